package dev.volterra.io.internal.quotes;

import dev.volterra.io.internal.table.Dates;
import dev.volterra.io.internal.table.Row;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Tells the rows that are older than the rest of a file, by their times or their volumes. */
final class Staleness {
  private Staleness() {}

  /** A bid and an ask are live whenever the option last traded, but a last price is not. */
  static Predicate<Row> of(List<Row> rows, Roles roles, Slot bid) {
    Predicate<Row> stale =
        older(rows, roles, Slot.of(Role.TIMESTAMP), seconds -> seconds - Dates.DAY);
    if (bid.role() != Role.LAST) {
      return stale;
    }
    stale = stale.or(older(rows, roles, bid.with(Role.LAST_TRADE), QuoteDay::startOfDay));
    if (!roles.has(bid.with(Role.VOLUME))) {
      return stale;
    }
    ToDoubleFunction<Row> volume = roles.numbers(bid.with(Role.VOLUME));
    Predicate<Row> traded = row -> volume.applyAsDouble(row) > 0;
    return rows.stream().anyMatch(traded) ? stale.or(traded.negate()) : stale;
  }

  /** The limit gives, for the latest time in the column, the earliest that is still fresh. */
  private static Predicate<Row> older(
      List<Row> rows, Roles roles, Slot slot, DoubleUnaryOperator limit) {
    if (!roles.has(slot)) {
      return row -> false;
    }
    int column = roles.column(slot);
    // Trades lie days apart, so the order of day and month that spans less time is the true one.
    return Stream.of(true, false)
        .<ToDoubleFunction<Row>>map(dayFirst -> row -> QuoteDay.seconds(row.cell(column), dayFirst))
        .min(
            Comparator.<ToDoubleFunction<Row>>comparingLong(time -> -range(rows, time).getCount())
                .thenComparingDouble(
                    time -> range(rows, time).getMax() - range(rows, time).getMin()))
        .<Predicate<Row>>map(
            time -> {
              double earliest = limit.applyAsDouble(range(rows, time).getMax());
              return row -> time.applyAsDouble(row) < earliest;
            })
        .orElseThrow();
  }

  private static DoubleSummaryStatistics range(List<Row> rows, ToDoubleFunction<Row> time) {
    return rows.stream().mapToDouble(time).filter(Double::isFinite).summaryStatistics();
  }
}
