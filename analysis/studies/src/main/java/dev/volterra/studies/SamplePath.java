package dev.volterra.studies;

import dev.volterra.internal.PathTimes;

/** One simulated path, at its points from 0 to {@code points() - 1}. */
public interface SamplePath {
  /** Returns the path's index, from 0. With the seed it determines the path. */
  long index();

  /** Returns the number of points: the steps plus one, or one for an endpoint. */
  int points();

  /** Returns the time of a point. */
  double time(int point);

  /** Returns the process X at a point. */
  double process(int point);

  /** Returns the memory Y at a point, or NaN if the equation has none. */
  double memory(int point);

  /**
   * Returns X at a time from 0 to the horizon, linear between points. Unlike a point, a time means
   * the same on every grid.
   */
  default double processAt(double time) {
    return PathTimes.interpolate(this::process, points(), this::time, time);
  }

  /** Returns Y at a time, as {@link #processAt} does. */
  default double memoryAt(double time) {
    return PathTimes.interpolate(this::memory, points(), this::time, time);
  }
}
