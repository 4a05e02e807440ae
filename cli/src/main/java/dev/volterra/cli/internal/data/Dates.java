package dev.volterra.cli.internal.data;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns dates and times of day into numbers that sort as they do. Only their order is used. */
final class Dates {
  private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec";
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:^|[T ,]++)(\\d{1,2}):(\\d\\d)(?::(\\d\\d(?:\\.\\d++)?))? ?([AP]M)?"
              + " ?(?:Z|UTC|([+-])(\\d\\d):?(\\d\\d))?$",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})(?:([-/.])(\\d{1,2})\\2(\\d{1,2})|[-/M](\\d\\d)|[- ]?Q([1-4]))");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d\\d)");
  private static final Pattern NAMED_MONTH =
      Pattern.compile(
          "(?:\\p{Alpha}++, )?(?:(\\d{1,2})[-. ]++)?(\\p{Alpha}{3})\\p{Alpha}*+[-."
              + " ]++(?:(\\d{1,2}),? )?(\\d{4}|\\d\\d)");
  private static final int LONGEST = 60;
  private static final double DAY = 86_400;

  private Dates() {}

  static boolean isDate(String cell) {
    return !Double.isNaN(seconds(cell, true)) || !Double.isNaN(seconds(cell, false));
  }

  /** NaN if it is no date when 01/02/2024 is read with the day first, or with the month first. */
  static double seconds(String cell, boolean dayFirst) {
    if (cell.length() > LONGEST) {
      return Double.NaN;
    }
    Matcher clock = CLOCK.matcher(cell);
    if (cell.indexOf(':') < 0 || !clock.find()) {
      return DAY * day(cell, dayFirst);
    }
    int hour = Integer.parseInt(clock.group(1));
    if (clock.group(4) != null) {
      hour = hour % 12 + (clock.group(4).equalsIgnoreCase("PM") ? 12 : 0);
    }
    double time =
        3600.0 * hour
            + 60 * number(clock, 2)
            + (clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3)));
    double offset =
        ("-".equals(clock.group(5)) ? -1 : 1) * (3600.0 * number(clock, 6) + 60 * number(clock, 7));
    return time
        - offset
        + (clock.start() == 0 ? 0 : DAY * day(cell.substring(0, clock.start()), dayFirst));
  }

  private static double day(String text, boolean dayFirst) {
    Matcher match = YEAR_FIRST.matcher(text);
    if (match.matches()) {
      return day(
          match.group(1),
          number(match, 3) + number(match, 5) + 3 * number(match, 6),
          match.group(4) == null ? 1 : number(match, 4));
    }
    match = YEAR_LAST.matcher(text);
    if (match.matches()) {
      return day(match.group(4), number(match, dayFirst ? 3 : 1), number(match, dayFirst ? 1 : 3));
    }
    match = NAMED_MONTH.matcher(text);
    if (match.matches()) {
      int at = MONTHS.indexOf(match.group(2).toLowerCase(Locale.ROOT));
      return day(
          match.group(4),
          at < 0 ? 0 : at / 4 + 1,
          Math.max(1, number(match, 1) + number(match, 3)));
    }
    return Double.NaN;
  }

  /** Years of two digits are taken from 1950 to 2049. */
  private static double day(String yearText, int month, int day) {
    int year = Integer.parseInt(yearText);
    year += yearText.length() > 2 ? 0 : year < 50 ? 2000 : 1900;
    boolean valid = month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day);
    return valid ? (double) LocalDate.of(year, month, day).toEpochDay() : Double.NaN;
  }

  private static int number(Matcher match, int group) {
    return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
  }
}
