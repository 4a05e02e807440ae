package dev.volterra.io.internal.data;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.volterra.internal.Words;
import dev.volterra.io.Series;
import dev.volterra.studies.Remarks;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A series as it was read.
 *
 * @param start the first numeric time, or 0
 * @param seconds each value's date in seconds since 1970, or none
 */
record Observed(
    String name,
    double[] values,
    double start,
    OptionalDouble span,
    double[] seconds,
    int interpolated,
    Remarks remarks)
    implements Series {
  Observed with(Remarks said) {
    return new Observed(name, values, start, span, seconds, interpolated, said);
  }

  @Override
  public double[] values() {
    return values.clone();
  }

  @Override
  public double step() {
    return span.isPresent() ? span.getAsDouble() / (values.length - 1) : 1;
  }

  @Override
  public double time(int index) {
    return start + index * step();
  }

  @Override
  public List<Instant> dates() {
    // Today's dates are known to about a microsecond in a double.
    return Lists.transform(
        Doubles.asList(seconds),
        each -> Instant.EPOCH.plus(Math.round(each * 1e6), ChronoUnit.MICROS));
  }

  @Override
  public String toString() {
    return Words.count(values.length, "value") + " of " + Words.quote(name) + "; " + remarks;
  }
}
