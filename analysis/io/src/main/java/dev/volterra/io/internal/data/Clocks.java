package dev.volterra.io.internal.data;

import dev.volterra.io.internal.table.Dates;
import dev.volterra.io.internal.table.Kind;
import dev.volterra.io.internal.table.Names;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Finds the time among a table's columns, by their values and by their names. */
final class Clocks {
  private static final Pattern TIME_LIKE =
      Pattern.compile(
          "(?i).*(?:date|time|epoch|unix|datum|zeit|fecha|yyyy|caldt).*"
              + "|\\W*+(?:t|ts|dt|ds|(?:day|week|month|year|yr|period|step|second|sec|minute|hour)s?)(?:[\\W_].*)?");

  /** The years 1980 and 2100, in seconds since 1970. */
  private static final double FIRST_EPOCH = 3.15e8;

  private static final double LAST_EPOCH = 4.1e9;

  private final Table table;
  private final List<Integer> columns;
  private final int valueColumn;

  /** Looks among the given columns. That of the value is -1 if it is still to be found. */
  Clocks(Table table, List<Integer> columns, int valueColumn) {
    this.table = table;
    this.columns = columns;
    this.valueColumn = valueColumn;
  }

  static boolean isTimeLike(String name) {
    return TIME_LIKE.matcher(name).matches();
  }

  /** The time that --time names. */
  Clock of(int column) {
    return dates(column)
        .or(() -> SplitTime.fromYear(table, column, others()))
        .orElseGet(
            () ->
                numbers(
                    column,
                    isDayCount(column) ? Clock.Spacing.ORDER_ONLY : Clock.Spacing.MUST_BE_EVEN));
  }

  Optional<Clock> find() {
    List<Clock> sure = new ArrayList<>();
    List<Clock> likely = new ArrayList<>();
    others().stream()
        .sorted(Comparator.comparing(this::rank))
        .forEach(
            column -> {
              boolean named = table.width() > 1 && isTimeLike(table.name(column));
              if (table.kind(column) == Kind.DATE
                  || (named && (Names.isTime(table.name(column)) || dates(column).isPresent()))) {
                sure.add(of(column));
              } else if (hasOtherNumbers(column)) {
                Trend trend = Trend.of(table, column);
                dates(column)
                    .filter(clock -> trend.isSorted())
                    .or(() -> SplitTime.fromYear(table, column, others()))
                    .or(
                        () ->
                            trend.isStrict()
                                    && (named
                                        || (column == 0
                                            && SplitTime.holdsYears(table, column)
                                            && trend.isCounter()))
                                ? Optional.of(numbers(column, Clock.Spacing.ORDER_ONLY))
                                : Optional.empty())
                    .ifPresent(likely::add);
              }
            });
    likely.sort(Comparator.comparing(clock -> !clock.isDated()));
    // A date of issue is the same in each row, and a date is repeated beside a full time stamp.
    List<Row> rows = table.sample();
    Optional<Clock> first =
        Stream.concat(sure.stream(), likely.stream())
            .filter(clock -> clock.distinct(rows) > 1)
            .findFirst()
            .or(() -> sure.stream().findFirst());
    return first.map(
        clock ->
            Stream.concat(Stream.of(clock), sure.stream().filter(Clock::isDated))
                .filter(other -> other.distinct(rows) == rows.size())
                .findFirst()
                .orElse(clock));
  }

  /** Dates come before numbers, and a year or a day before a time of day. */
  private int rank(int column) {
    if (table.kind(column) == Kind.DATE) {
      return SplitTime.holdsClocks(table, column) ? 3 : 0;
    }
    return table.name(column).equalsIgnoreCase("t")
            || isCompact(column)
            || SplitTime.holdsYears(table, column)
        ? 1
        : 2;
  }

  private List<Integer> others() {
    return columns.stream().filter(column -> column != valueColumn).toList();
  }

  private boolean hasOtherNumbers(int column) {
    return valueColumn >= 0
        || columns.stream().anyMatch(other -> other != column && table.kind(other) == Kind.NUMBER);
  }

  private Optional<Clock> dates(int column) {
    if (table.kind(column) == Kind.DATE || isCompact(column)) {
      ToDoubleFunction<Row> dayFirst = row -> Dates.seconds(row.cell(column), true);
      ToDoubleFunction<Row> monthFirst = row -> Dates.seconds(row.cell(column), false);
      List<ToDoubleFunction<Row>> readings =
          table.sample().get(0).cell(column).matches("\\d{4}.*")
              ? List.of(dayFirst)
              : List.of(monthFirst, dayFirst);
      return Optional.of(
          SplitTime.holdsClocks(table, column)
              ? new Clock(List.of(column), List.of(dayFirst), Double.NaN, Clock.Spacing.ORDER_ONLY)
              : SplitTime.withTimeOfDay(table, Clock.ofDates(List.of(column), readings), others()));
    }
    double[] numbers = Trend.numbers(table, column);
    String name = table.name(column);
    Clock.Spacing spacing = Names.isTime(name) ? Clock.Spacing.IF_EVEN : Clock.Spacing.ORDER_ONLY;
    return DoubleStream.of(1, 1e-3, 1e-6, 1e-9)
        .filter(
            unit ->
                numbers.length > 0
                    && Arrays.stream(numbers)
                        .allMatch(time -> time * unit > FIRST_EPOCH && time * unit < LAST_EPOCH))
        .mapToObj(
            unit -> new Clock(List.of(column), List.of(table.numbers(column)::read), unit, spacing))
        .findFirst()
        .or(() -> SplitTime.yearAndPeriod(table, column));
  }

  /** As 202105, 20210521 or 20210521180000. */
  private boolean isCompact(int column) {
    return table.kind(column) == Kind.NUMBER
        && table.sample().stream()
            .map(row -> row.cell(column))
            .filter(cell -> !table.isMissing(cell))
            .allMatch(
                cell ->
                    cell.matches("(1[7-9]|2[01])\\d{4}(\\d\\d(\\d{4}(\\d\\d(\\d{3})?)?)?)?")
                        && !Double.isNaN(Dates.seconds(cell, true)));
  }

  /** Spreadsheets and statistics packages count days, each from an origin of its own. */
  private boolean isDayCount(int column) {
    return table.name(column).equalsIgnoreCase("date")
        && table.sample().stream().allMatch(row -> row.cell(column).matches("\\d{5,8}"));
  }

  private Clock numbers(int column, Clock.Spacing spacing) {
    return new Clock(List.of(column), List.of(table.numbers(column)::read), Double.NaN, spacing);
  }
}
