package dev.volterra.internal;

import dev.volterra.InvalidInputException;
import java.util.function.IntToDoubleFunction;

/** Reads a path by time. */
public final class PathTimes {
  /** A time this close to a point, in steps, differs from it by rounding alone. */
  private static final double ROUNDING = 1e-8;

  private PathTimes() {}

  /**
   * From values at so many points, which are even but for the last; a single point is that time
   * alone.
   */
  public static double interpolate(
      IntToDoubleFunction values, int points, IntToDoubleFunction times, double time) {
    int last = points - 1;
    double horizon = times.applyAsDouble(last);
    double share = time / horizon;
    if (!(share <= 1 + ROUNDING && share >= (last == 0 ? 1 - ROUNDING : 0))) {
      throw new InvalidInputException(
          "the path has no value at t = "
              + Words.number(time)
              + ": it "
              + (last == 0 ? "is known only at " : "runs from 0 to ")
              + Words.number(horizon));
    }
    double position = Math.min(share, 1) * last;
    double spacing = times.applyAsDouble(Math.min(1, last));
    if (spacing * last > horizon * (1 + ROUNDING)) {
      double before = times.applyAsDouble(last - 1);
      position =
          time <= before
              ? time / spacing
              : last - 1 + Math.min(1, (time - before) / (horizon - before));
    }
    int below = (int) (position + ROUNDING);
    double start = values.applyAsDouble(below);
    return position - below <= ROUNDING
        ? start
        : start + (position - below) * (values.applyAsDouble(below + 1) - start);
  }
}
