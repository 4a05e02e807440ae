package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Axis;
import dev.volterra.io.Series;
import java.time.Instant;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Where a chart puts the rows of a series.
 *
 * @param dated whether at their dates, and not at their times
 */
record SeriesTime(Series series, boolean dated) {
  Axis axis() {
    return dated
        ? Axis.dates("date")
        : Axis.linear(series.span().isPresent() ? "t" : "observation");
  }

  /** By row. */
  IntToDoubleFunction places() {
    List<Instant> dates = series.dates();
    return dated ? row -> dates.get(row).toEpochMilli() / 1e3 : series::time;
  }
}
