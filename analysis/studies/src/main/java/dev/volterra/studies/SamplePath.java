package dev.volterra.studies;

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
}
