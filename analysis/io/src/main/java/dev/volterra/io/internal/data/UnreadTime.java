package dev.volterra.io.internal.data;

import dev.volterra.internal.Words;
import dev.volterra.io.internal.table.Kind;
import dev.volterra.io.internal.table.Messages;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Table;
import java.util.List;

/** Where no time was found, warns of a column that could be one and speaks against the order. */
final class UnreadTime {
  private static final int LEAST_ROWS = 4;

  private final Table table;
  private final List<Integer> unused;
  private final int counter;
  private double last = Double.NaN;
  private long firstFall;

  UnreadTime(Table table, List<Integer> unused) {
    this.table = table;
    this.unused = unused;
    counter = unused.stream().filter(this::couldBeTime).findFirst().orElse(-1);
  }

  private boolean couldBeTime(int column) {
    Trend trend = Trend.of(table, column);
    return trend.isCounter()
        || (Clocks.isTimeLike(table.name(column))
            && trend.steps() >= LEAST_ROWS
            && trend.isSorted())
        || (column == 0 && trend.steps() >= 2 * LEAST_ROWS && trend.isStrict());
  }

  void add(Row row) {
    if (counter >= 0 && firstFall == 0) {
      String cell = row.cell(counter).replace(',', '.');
      double time = Words.isDecimal(cell) ? Double.parseDouble(cell) : last;
      firstFall = time < last ? row.line() : 0;
      last = time;
    }
  }

  void check(Messages messages) {
    if (firstFall > 0) {
      messages.warn(
          "the rows are taken as one series, oldest first, but "
              + Words.quote(table.name(counter))
              + " falls on line "
              + firstFall
              + "; if it is the time, give --time "
              + (counter + 1)
              + ", and otherwise --time none");
      return;
    }
    unused.stream()
        .filter(this::couldBeDates)
        .findFirst()
        .ifPresent(
            column ->
                messages.warn(
                    "the rows are taken oldest first, since "
                        + Words.quote(table.sample().get(0).cell(column))
                        + " is not understood as a date; write"
                        + " dates as 2024-02-01, or give --time none if that order is right"));
  }

  /** Text that differs from row to row, and has a year or two numbers in it, or a time's name. */
  private boolean couldBeDates(int column) {
    List<String> cells = table.sample().stream().map(row -> row.cell(column)).toList();
    String mark =
        Clocks.isTimeLike(table.name(column)) ? ".*\\d.*" : ".*(?:(?:19|20)\\d\\d|\\d[-/:.]\\d).*";
    return table.kind(column) == Kind.TEXT
        && 2
                * cells.stream()
                    .filter(cell -> cell.length() < 60 && cell.matches(mark))
                    .distinct()
                    .count()
            > cells.size();
  }
}
