package dev.volterra.io.internal.data;

import dev.volterra.io.internal.table.Row;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * How the rows of a table tell the time.
 *
 * @param columns the main column first, and then any others that the time is split over
 * @param readings the ways to read a row, such as with the day or the month first; NaN if it is no
 *     time
 * @param secondsPerUnit what turns a reading into seconds since 1970; NaN if the times are no dates
 */
record Clock(
    List<Integer> columns,
    List<ToDoubleFunction<Row>> readings,
    double secondsPerUnit,
    Spacing spacing) {
  /** Whether the times give the step. */
  enum Spacing {
    MUST_BE_EVEN,
    IF_EVEN,
    ORDER_ONLY
  }

  static Clock ofDates(List<Integer> columns, List<ToDoubleFunction<Row>> readings) {
    return new Clock(columns, readings, 1, Spacing.ORDER_ONLY);
  }

  boolean isDated() {
    return !Double.isNaN(secondsPerUnit);
  }

  String text(Row row) {
    return columns.stream().map(row::cell).collect(Collectors.joining(" "));
  }

  /** How many different times the rows have. */
  long distinct(List<Row> rows) {
    return rows.stream().map(this::text).distinct().count();
  }
}
