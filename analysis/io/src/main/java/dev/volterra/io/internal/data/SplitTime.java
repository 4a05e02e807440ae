package dev.volterra.io.internal.data;

import dev.volterra.internal.Words;
import dev.volterra.io.internal.table.Dates;
import dev.volterra.io.internal.table.Kind;
import dev.volterra.io.internal.table.NumberColumn;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins a time that is split over columns: a date and a time of day, or a year and its parts. */
final class SplitTime {
  private static final String YEAR = "year|yr|yyyy|jahr|ann[e\u00e9]e|a\u00f1o";
  private static final String MONTH = "month|mon|mo|mm|monat|mois|mes|period";
  private static final Pattern NUMBERED = Pattern.compile("[MQWmqw]?(\\d{1,9})(?:\\.0++)?");

  private SplitTime() {}

  static boolean holdsClocks(Table table, int column) {
    return table.kind(column) == Kind.DATE
        && Dates.isClock(table.sample(column).get(0).cell(column));
  }

  static boolean holdsYears(Table table, int column) {
    double[] numbers = Trend.numbers(table, column);
    return numbers.length > 0
        && Arrays.stream(numbers)
            .allMatch(year -> year >= 1700 && year < 2200 && year == Math.rint(year));
  }

  /** Nothing unless the column is a year that repeats, and others divide it. */
  static Optional<Clock> fromYear(Table table, int year, List<Integer> others) {
    List<Row> rows = table.sample();
    boolean bare = !table.hasHeader() && holdsYears(table, year);
    if (!(bare || isNamed(table, year, YEAR))
        || rows.stream().map(row -> row.cell(year)).distinct().count() == rows.size()) {
      return Optional.empty();
    }
    int month =
        bare
            ? counting(table, others, year + 1, 12)
            : named(table, others, MONTH + "|quarter|qtr|quartal");
    int day =
        bare
            ? (month < 0 ? -1 : counting(table, others, year + 2, 31))
            : named(table, others, "day|dd|dy|doy|tag|jour|week");
    if (month < 0 && day < 0) {
      return Optional.empty();
    }
    boolean quarters =
        month >= 0 && (isNamed(table, month, "q.*") || rows.get(0).cell(month).startsWith("Q"));
    boolean weeks = day >= 0 && isNamed(table, day, "week");
    boolean withinYear = month < 0 || quarters || weeks || (day >= 0 && isNamed(table, day, "doy"));
    ToDoubleFunction<Row> reading =
        row -> {
          int years = whole(row.cell(year));
          int days = day < 0 ? 1 : whole(row.cell(day));
          if (years < 0 || days < 0) {
            return Double.NaN;
          }
          if (day >= 0 && withinYear) {
            return Dates.seconds(years, 1, 1) + Dates.DAY * (weeks ? 7 : 1) * (days - 1.0);
          }
          int part = Math.max(whole(row.cell(month)), Dates.month(row.cell(month)));
          return Dates.seconds(years, quarters ? 3 * Math.min(part, 5) - 2 : part, days);
        };
    List<Integer> columns = Stream.of(year, month, day).filter(column -> column >= 0).toList();
    return Optional.of(withTimeOfDay(table, Clock.ofDates(columns, List.of(reading)), others));
  }

  /** The dates with the time of day from other columns, if there are such and the dates need it. */
  static Clock withTimeOfDay(Table table, Clock dates, List<Integer> all) {
    List<Integer> others =
        all.stream().filter(column -> !dates.columns().contains(column)).toList();
    if (dates.distinct(table.sample()) == table.sample().size()) {
      return dates;
    }
    for (int column : others) {
      if (holdsClocks(table, column)) {
        return plus(
            dates, column, cell -> Dates.isClock(cell) ? Dates.seconds(cell, true) : Double.NaN);
      }
    }
    int time = named(table, others, "time|hhmm|hhmmss");
    if (time >= 0 && table.kind(time) == Kind.NUMBER) {
      return digits(dates, time, Trend.numbers(table, time));
    }
    Clock clock = dates;
    int seconds = 3600;
    for (String part : List.of("hour|hr|hh", "minute", "second|sec|ss")) {
      int column = named(table, others, part);
      double unit = seconds;
      if (column >= 0 && divides(table, dates, column, unit)) {
        clock = plus(clock, column, cell -> whole(cell) < 0 ? Double.NaN : unit * whole(cell));
      }
      seconds /= 60;
    }
    return clock;
  }

  /**
   * Whether the column counts within the dates' own steps. Beside seconds, "hr" is a heart rate.
   */
  private static boolean divides(Table table, Clock dates, int column, double unit) {
    double[] times =
        table.sample().stream()
            .mapToDouble(dates.readings().get(0))
            .filter(Double::isFinite)
            .sorted()
            .distinct()
            .toArray();
    double step =
        IntStream.range(1, times.length)
            .mapToDouble(k -> times[k] - times[k - 1])
            .min()
            .orElse(Dates.DAY);
    // A day may have 23 hours or 25, and they may be counted from 1.
    return Arrays.stream(Trend.numbers(table, column))
        .allMatch(count -> (count - 2) * unit <= step);
  }

  /**
   * Nothing unless the numbers are years with a month or a quarter after the point, as 1871.01 or
   * 1871.4. Then the last period of a year is followed by the first of the next.
   */
  static Optional<Clock> yearAndPeriod(Table table, int column) {
    double[] sample = Trend.numbers(table, column);
    for (int periods : new int[] {12, 4}) {
      DoubleUnaryOperator seconds =
          number -> {
            double period = number % 1 * (periods == 12 ? 100 : 10);
            return number >= 1000
                    && number < 2200
                    && Math.abs(period - Math.rint(period)) < 1e-6
                    && Math.rint(period) >= 1
                ? Dates.seconds((int) number, ((int) Math.rint(period) - 1) * 12 / periods + 1, 1)
                : Double.NaN;
          };
      if (Arrays.stream(sample).map(seconds).allMatch(Double::isFinite)
          && Arrays.stream(sample).map(Math::floor).distinct().count() > 1
          && !Trend.of(sample).isEven()) {
        NumberColumn numbers = table.numbers(column);
        return Optional.of(
            Clock.ofDates(
                List.of(column), List.of(row -> seconds.applyAsDouble(numbers.read(row)))));
      }
    }
    return Optional.empty();
  }

  /** A time of day as 9, 930 or 93000, or else as seconds since midnight. */
  private static Clock digits(Clock dates, int column, double[] sample) {
    double most = Arrays.stream(sample).max().orElse(Double.NaN);
    if (!(most <= 240_000)) {
      return dates;
    }
    boolean sexagesimal =
        Arrays.stream(sample)
            .allMatch(time -> time % 1 == 0 && time % 100 < 60 && time % 10_000 < 6000);
    int padding = most <= 24 ? 10_000 : most <= 2400 ? 100 : 1;
    return plus(
        dates,
        column,
        cell -> {
          double time = Words.isDecimal(cell) ? Double.parseDouble(cell) : Double.NaN;
          double full = time * padding;
          return sexagesimal
              ? 3600 * Math.floor(full / 10_000) + 60 * Math.floor(full % 10_000 / 100) + full % 100
              : time;
        });
  }

  private static Clock plus(Clock dates, int column, ToDoubleFunction<String> seconds) {
    return Clock.ofDates(
        Stream.concat(dates.columns().stream(), Stream.of(column)).toList(),
        dates.readings().stream()
            .<ToDoubleFunction<Row>>map(
                date -> row -> date.applyAsDouble(row) + seconds.applyAsDouble(row.cell(column)))
            .toList());
  }

  /** The column if it is not the last and counts from 1 to at most the limit; or else -1. */
  private static int counting(Table table, List<Integer> others, int column, int limit) {
    return others.contains(column)
            && column < table.width() - 1
            && table.sample().stream()
                .mapToInt(row -> whole(row.cell(column)))
                .allMatch(part -> part >= 1 && part <= limit)
        ? column
        : -1;
  }

  private static int named(Table table, List<Integer> columns, String names) {
    return columns.stream().filter(column -> isNamed(table, column, names)).findFirst().orElse(-1);
  }

  private static boolean isNamed(Table table, int column, String names) {
    return table.name(column).matches("(?iu)\\W*+(?:" + names + ")\\W*+");
  }

  /** The number in 7, 7.0, M07 or Q3; or else -1. */
  private static int whole(String cell) {
    Matcher match = NUMBERED.matcher(cell);
    return match.matches() ? Integer.parseInt(match.group(1)) : -1;
  }
}
