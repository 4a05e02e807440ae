package dev.volterra.io.internal.table;

import dev.volterra.internal.Words;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns dates and times of day into seconds since 1970. A time with no zone is taken as UTC. */
public final class Dates {
  public static final double DAY = 86_400;

  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:^|[T ,_]++)(\\d{1,2}):(\\d\\d)(?::(\\d\\d(?:[.,]\\d++)?))? ?([AP]M)?"
              + " ?(?:Z|UTC|GMT|[A-Z]{1,3}T|Uhr)? ?(?:([+-])(\\d\\d):?(\\d\\d)?)?$",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern COMPACT =
      Pattern.compile(
          "(\\d{4})(\\d\\d)(?:(\\d\\d)(?:[T _-]?([01]\\d|2[0-4])([0-5]\\d)(?:([0-5]\\d)[."
              + " ]?(\\d{1,9})?)?Z?)?)?");
  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(\\d{4})(?:(?:[-/\u5e74]|\\. ?)(\\d{1,2})(?:[-/\u6708]|\\. ?)(\\d{1,2})[.\u65e5]?"
              + "|(?:[-/\u5e74]|[- ]?[Mm])(\\d{1,2})\u6708?|[- :]?[Qq]([1-4])|[- ]?W([0-5]\\d))");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d\\d)");
  private static final Pattern PERIOD_FIRST =
      Pattern.compile("(?:(\\d{1,2})[-/]|Q([1-4])[-/ ]?)(\\d{4})");
  private static final Pattern NAMED_MONTH =
      Pattern.compile(
          "(?:(?i:mon|tue|wed|thu|fri|sat|sun)\\p{Alpha}*+,? )?(?:(\\d{1,2})(?:st|nd|rd|th)?[-./"
              + " ]*+)?(\\p{Alpha}{3,9}+)[-./ ]*+(?:(\\d{1,2})(?:st|nd|rd|th)?(?:, ?|[-/"
              + " ]))?(\\d{4}|\\d\\d)");
  private static final Pattern YEAR_THEN_NAME =
      Pattern.compile("(\\d{4})[-/ ](\\p{Alpha}{3,9}+)(?:[-/ ](\\d{1,2}))?");
  private static final int LONGEST = 60;

  private Dates() {}

  static boolean isDate(String cell) {
    return !Words.isDecimal(cell)
        && (!Double.isNaN(seconds(cell, true)) || !Double.isNaN(seconds(cell, false)));
  }

  /** Whether it is a time of day with no date. */
  public static boolean isClock(String cell) {
    return cell.length() <= LONGEST && CLOCK.matcher(cell).matches();
  }

  /**
   * NaN if it is no date when 01/02/2024 is read with the day first, or with the month first.
   * Digits alone are read as 202105, 20210521 or 20210521180000.
   */
  public static double seconds(String cell, boolean dayFirst) {
    if (cell.length() > LONGEST) {
      return Double.NaN;
    }
    if (cell.indexOf(':') < 0) {
      return date(cell, dayFirst);
    }
    Matcher clock = CLOCK.matcher(cell);
    if (!clock.find()) {
      return date(cell, dayFirst);
    }
    int hour = number(clock, 1);
    if (clock.group(4) != null) {
      hour = hour % 12 + (clock.group(4).equalsIgnoreCase("PM") ? 12 : 0);
    }
    double time =
        3600.0 * hour
            + 60 * number(clock, 2)
            + (clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3).replace(',', '.')));
    double offset =
        ("-".equals(clock.group(5)) ? -1 : 1) * (3600.0 * number(clock, 6) + 60 * number(clock, 7));
    return time
        - offset
        + (clock.start() == 0 ? 0 : date(cell.substring(0, clock.start()), dayFirst));
  }

  /** The start of the day, or NaN if the calendar has no such day. */
  public static double seconds(int year, int month, int day) {
    boolean valid =
        Math.abs(year) <= 9999
            && month >= 1
            && month <= 12
            && YearMonth.of(year, month).isValidDay(day);
    return valid ? DAY * (double) LocalDate.of(year, month, day).toEpochDay() : Double.NaN;
  }

  /** The month from 1, by its English name or the first three or more letters of it; or else 0. */
  public static int month(String name) {
    String start = name.toLowerCase(Locale.ROOT);
    for (int month = 0; month < MONTHS.size() && start.length() >= 3; month++) {
      if (MONTHS.get(month).startsWith(start)) {
        return month + 1;
      }
    }
    return 0;
  }

  private static double date(String text, boolean dayFirst) {
    Matcher match = YEAR_FIRST.matcher(text);
    if (match.matches()) {
      if (match.group(6) != null) {
        return seconds(number(match, 1), 1, 1) + 7 * DAY * (number(match, 6) - 1);
      }
      int month =
          match.group(5) == null ? number(match, 2) + number(match, 4) : 3 * number(match, 5) - 2;
      return seconds(number(match, 1), month, day(match, 3));
    }
    if (match.usePattern(YEAR_LAST).matches()) {
      return seconds(
          year(match, 4), number(match, dayFirst ? 3 : 1), number(match, dayFirst ? 1 : 3));
    }
    if (match.usePattern(COMPACT).matches()) {
      return seconds(number(match, 1), number(match, 2), day(match, 3))
          + 3600 * number(match, 4)
          + 60 * number(match, 5)
          + number(match, 6)
          + (match.group(7) == null ? 0 : Double.parseDouble("0." + match.group(7)));
    }
    if (match.usePattern(PERIOD_FIRST).matches()) {
      return seconds(
          number(match, 3),
          match.group(2) == null ? number(match, 1) : 3 * number(match, 2) - 2,
          1);
    }
    if (match.usePattern(NAMED_MONTH).matches()) {
      return seconds(
          year(match, 4), namedMonth(match.group(2)), day(match, match.group(1) == null ? 3 : 1));
    }
    if (match.usePattern(YEAR_THEN_NAME).matches()) {
      return seconds(number(match, 1), namedMonth(match.group(2)), day(match, 3));
    }
    return Double.NaN;
  }

  /** Three letters also find many months of other languages, such as Januar and septembre. */
  private static int namedMonth(String name) {
    return month(name.substring(0, 3));
  }

  /** Years of two digits are taken from 1950 to 2049. */
  private static int year(Matcher match, int group) {
    int year = number(match, group);
    return year + (match.group(group).length() > 2 ? 0 : year < 50 ? 2000 : 1900);
  }

  private static int day(Matcher match, int group) {
    return match.group(group) == null ? 1 : number(match, group);
  }

  private static int number(Matcher match, int group) {
    return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
  }
}
