package dev.volterra.studies;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.PathTimes;
import dev.volterra.sde.Equation;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One simulated path, at its points from 0 to {@code points() - 1}. For a system, the process and
 * the memory are those of the first {@link #component}.
 */
public interface SamplePath {
  /** Returns the path's index, from 0. With the seed it determines the path. */
  long index();

  /**
   * Returns the number of points: the steps plus one, fewer if not all are kept, or one for an
   * endpoint.
   */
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

  /** Returns the times of all points, in a new array. */
  default double[] times() {
    return IntStream.range(0, points()).mapToDouble(this::time).toArray();
  }

  /** Returns X at all points, in a new array. */
  default double[] processes() {
    return IntStream.range(0, points()).mapToDouble(this::process).toArray();
  }

  /** Returns Y at all points, in a new array. */
  default double[] memories() {
    return IntStream.range(0, points()).mapToDouble(this::memory).toArray();
  }

  /**
   * Returns W at a point, for the Brownian motion of that index among the equation's {@link
   * Equation#motions motions}.
   *
   * @throws InvalidInputException unless {@link SamplePaths#withBrownianMotions} asked for it
   */
  default double brownian(int motion, int point) {
    throw new InvalidInputException(
        "this path holds no Brownian motion; ask for it with withBrownianMotions");
  }

  /** Returns the number of components, which is 1 for a single equation. */
  default int components() {
    return 1;
  }

  /** Returns the path of one component of a system, counted from 0. */
  default SamplePath component(int index) {
    Objects.checkIndex(index, 1);
    return this;
  }
}
