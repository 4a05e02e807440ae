package dev.volterra.io.internal.data;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Evenly spaced observations, oldest first. There are at least two, and all are finite.
 *
 * @param start the first numeric time, or 0
 * @param span the time from the first value to the last, if --dt or numeric times give it
 * @param dates each value's date in seconds since 1970, if the file has dates
 * @param interpolated how many of the values were missing and are filled in
 */
public record Series(
    String name,
    double[] values,
    double start,
    OptionalDouble span,
    Optional<double[]> dates,
    int interpolated) {
  /** The time between two values; 1 if there is no {@link #span}. */
  public double step() {
    return span.isPresent() ? span.getAsDouble() / (values.length - 1) : 1;
  }

  public double time(int index) {
    return start + index * step();
  }
}
