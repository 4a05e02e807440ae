package dev.volterra.io.internal.data;

import dev.volterra.internal.Words;
import dev.volterra.io.internal.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a column moves over the first rows.
 *
 * @param equal the most steps that have one size, to the rounding of printed times
 */
record Trend(int steps, int rises, int falls, int equal) {
  /** The column's numbers; none if a cell is no plain number. */
  static double[] numbers(Table table, int column) {
    List<String> cells =
        table.sample().stream()
            .map(row -> row.cell(column))
            .filter(cell -> !table.isMissing(cell))
            .map(cell -> cell.replace(',', '.'))
            .toList();
    return cells.stream().allMatch(Words::isDecimal)
        ? cells.stream().mapToDouble(Double::parseDouble).toArray()
        : new double[0];
  }

  static Trend of(Table table, int column) {
    return of(numbers(table, column));
  }

  static Trend of(double[] values) {
    double[] steps =
        IntStream.range(1, values.length)
            .mapToDouble(k -> values[k] - values[k - 1])
            .sorted()
            .toArray();
    double median = steps.length == 0 ? 0 : steps[steps.length / 2];
    return new Trend(
        steps.length,
        (int) Arrays.stream(steps).filter(step -> step > 0).count(),
        (int) Arrays.stream(steps).filter(step -> step < 0).count(),
        (int)
            Arrays.stream(steps)
                .filter(step -> Math.abs(step / median - 1) < Evenness.SLACK)
                .count());
  }

  boolean isStrict() {
    return steps > 0 && Math.max(rises, falls) == steps;
  }

  /** Times may repeat, and start again where another series begins. */
  boolean isSorted() {
    return rises + falls > 0 && 5 * Math.min(rises, falls) <= Math.max(rises, falls);
  }

  boolean isEven() {
    return equal == steps;
  }

  boolean isCounter() {
    return steps >= 2 && 5 * equal >= 4 * steps;
  }
}
