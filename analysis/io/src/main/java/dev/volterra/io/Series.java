package dev.volterra.io;

import dev.volterra.studies.Remarks;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;

/** Evenly spaced observations, oldest first. There are at least two, and all are finite. */
public interface Series {
  /** Returns the name of their column. */
  String name();

  /** Returns a copy of the values. */
  double[] values();

  /** Returns the time from the first value to the last, if numeric times or {@code dt} give it. */
  OptionalDouble span();

  /** Returns the time between two values, which is 1 if there is no {@link #span}. */
  double step();

  /**
   * Returns the time of a value, counted from 0. The first is the file's numeric time, or else 0.
   */
  double time(int index);

  /**
   * Returns the date of each value, or none if the file has no dates. One with no zone is in UTC.
   */
  List<Instant> dates();

  /** Returns how many of the values were missing, and are filled in. */
  int interpolated();

  /** Returns what was left out or turned round, and any reasons to doubt the series. */
  Remarks remarks();
}
