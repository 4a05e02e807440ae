package dev.volterra.io.internal.quotes;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.table.Dates;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The day of the quotes, from which dated expiries count, and how the file writes its dates.
 *
 * @param seconds since 1970. Only an exchange that never closes has a time of day.
 * @param source how it is known, for a note
 */
record QuoteDay(double seconds, boolean dayFirst, String source) {
  static final double DAYS_IN_A_YEAR = 365;
  private static final String FLAG = Flag.VALUATION_DATE.option();

  /**
   * What a file says of the day, the surest first.
   *
   * @param given the seconds of --valuation-date
   * @param column the date that every row has
   * @param above a date above the header, where a weekend stands for the Friday before
   * @param stamps the times of the quotes or of their last trades, of which the latest counts
   */
  record Clues(
      Optional<Double> given,
      Optional<String> column,
      Optional<String> above,
      List<String> stamps) {}

  /**
   * Settles the day.
   *
   * @param expiries those that are written as dates
   * @param roundTheClock whether the options trade at all hours and expire at a known one
   */
  static QuoteDay of(Clues clues, Collection<String> expiries, boolean roundTheClock) {
    List<String> dated =
        clues.given.isPresent()
            ? List.of()
            : clues.column.or(clues::above).map(List::of).orElse(clues.stamps);
    if (clues.given.isEmpty() && dated.isEmpty()) {
      throw new InvalidInputException(
          "the expiries are dates; give the day of the quotes, as in " + FLAG + " 2023-02-15");
    }
    List<QuoteDay> readings =
        Stream.of(true, false)
            .filter(
                dayFirst ->
                    Stream.concat(dated.stream(), expiries.stream())
                        .noneMatch(cell -> Double.isNaN(seconds(cell, dayFirst))))
            .map(dayFirst -> read(clues, dated, dayFirst, roundTheClock))
            .toList();
    if (readings.isEmpty()) {
      throw new InvalidInputException(
          unreadable(Stream.concat(dated.stream(), expiries.stream()).toList()));
    }
    Optional<String> open =
        Stream.concat(dated.stream(), expiries.stream())
            .filter(cell -> seconds(cell, true) != seconds(cell, false))
            .filter(cell -> !cell.matches("\\d+\\. ?\\d+\\..*"))
            .findFirst();
    if (readings.size() == 1 || open.isEmpty()) {
      return readings.get(0);
    }
    List<QuoteDay> likely = readings.stream().filter(each -> each.suits(expiries)).toList();
    if (likely.size() != 1) {
      throw new InvalidInputException(
          "the date "
              + Words.quote(open.get())
              + " may have the day or the month first; write the dates as 2023-02-15");
    }
    QuoteDay day = likely.get(0);
    return new QuoteDay(
        day.seconds,
        day.dayFirst,
        day.source
            + ", with the "
            + (day.dayFirst ? "day" : "month")
            + " first, as only then is every expiry a weekday to come");
  }

  /** The seconds since 1970 of a date that cannot be misread. */
  static double parse(String text) {
    double seconds = Dates.seconds(text.strip(), true);
    double other = Dates.seconds(text.strip(), false);
    if (Double.isNaN(seconds) ? Double.isNaN(other) : !Double.isNaN(other) && seconds != other) {
      throw new InvalidInputException(
          "expected a date such as 2023-02-15, but found " + Words.quote(text));
    }
    return Double.isNaN(seconds) ? other : seconds;
  }

  /**
   * A date, or a count of seconds, milliseconds or finer units since 1970. NaN if it is neither.
   */
  static double seconds(String cell, boolean dayFirst) {
    return cell.matches("1\\d{9}(?:\\d{3}){0,3}+")
        ? Double.parseDouble(cell) / Math.pow(10, cell.length() - 10)
        : Dates.seconds(cell, dayFirst);
  }

  double yearsTo(double expiry) {
    return (expiry - seconds) / Dates.DAY / DAYS_IN_A_YEAR;
  }

  double yearsTo(String date) {
    return yearsTo(startOfDay(seconds(date, dayFirst)));
  }

  /** The date that lies so many years on. */
  String dateAfter(double years) {
    return date(Math.rint(seconds + years * DAYS_IN_A_YEAR * Dates.DAY)).toString();
  }

  /** A date as 2023-02-15, or as it is written if its day and month could be swapped. */
  static String spelling(String cell) {
    double[] readings =
        DoubleStream.of(seconds(withoutClock(cell), true), seconds(withoutClock(cell), false))
            .filter(Double::isFinite)
            .distinct()
            .toArray();
    return readings.length == 1 ? date(readings[0]).toString() : cell;
  }

  static double startOfDay(double seconds) {
    return Math.floor(seconds / Dates.DAY) * Dates.DAY;
  }

  @Override
  public String toString() {
    return date(seconds) + " (" + source + ")";
  }

  private static QuoteDay read(
      Clues clues, List<String> dated, boolean dayFirst, boolean roundTheClock) {
    double seconds =
        clues.given.orElseGet(
            () ->
                dated.stream()
                    .mapToDouble(
                        cell -> seconds(roundTheClock ? cell : withoutClock(cell), dayFirst))
                    .max()
                    .orElseThrow());
    double day = roundTheClock ? seconds : startOfDay(seconds);
    if (clues.given.isPresent() || clues.column.isPresent()) {
      return new QuoteDay(day, dayFirst, clues.given.isPresent() ? "as given" : "from its column");
    }
    if (clues.above.isEmpty()) {
      return new QuoteDay(day, dayFirst, "that of the latest quote or trade");
    }
    int sinceFriday = roundTheClock ? 0 : sinceFriday(day);
    return new QuoteDay(
        day - sinceFriday * Dates.DAY,
        dayFirst,
        (sinceFriday > 0 ? "the Friday before the date" : "the date") + " above the header");
  }

  /** The day as it is written: in UTC an evening in New York would be the next. */
  static String withoutClock(String cell) {
    return cell.replaceFirst("[T ,]+\\d{1,2}:.*", "");
  }

  private boolean suits(Collection<String> expiries) {
    return expiries.stream()
        .allMatch(cell -> yearsTo(cell) >= 0 && sinceFriday(seconds(cell, dayFirst)) == 0);
  }

  /** 1 on a Saturday, 2 on a Sunday, and else 0. */
  private static int sinceFriday(double seconds) {
    return switch (date(seconds).getDayOfWeek()) {
      case SATURDAY -> 1;
      case SUNDAY -> 2;
      default -> 0;
    };
  }

  private static LocalDate date(double seconds) {
    return LocalDate.ofEpochDay((long) Math.floor(seconds / Dates.DAY));
  }

  private static String unreadable(List<String> cells) {
    return cells.stream()
        .filter(cell -> Double.isNaN(seconds(cell, true)) && Double.isNaN(seconds(cell, false)))
        .map(cell -> Words.quote(cell) + " is not a date")
        .findFirst()
        .orElse("some dates have the day first and others the month; write them as 2023-02-15");
  }
}
