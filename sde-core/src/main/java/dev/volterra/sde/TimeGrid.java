package dev.volterra.sde;

import dev.volterra.internal.Words;
import dev.volterra.sde.internal.Limits;
import java.io.Serializable;

/**
 * Evenly spaced times from 0 to exactly the horizon.
 *
 * @param horizon the last time, T
 * @param steps the number of cells, n, from 1 to 2^24
 */
public record TimeGrid(double horizon, int steps) implements Serializable {
  /** The most steps that a grid may have: 2^24. */
  public static final int MOST_STEPS = Limits.MOST_STEPS;

  /** Checks the horizon and the steps. */
  public TimeGrid {
    Limits.horizon(horizon);
    Limits.steps(steps);
  }

  /** Returns the length of a cell, h. */
  public double step() {
    return horizon / steps;
  }

  /** Returns the time of the point with the given index, from 0 to {@link #steps}. */
  public double time(int index) {
    return index == steps ? horizon : horizon * index / steps;
  }

  @Override
  public String toString() {
    return Words.count(steps, "step") + " up to " + Words.number(horizon);
  }
}
