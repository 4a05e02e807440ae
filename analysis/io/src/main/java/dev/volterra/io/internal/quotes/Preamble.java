package dev.volterra.io.internal.quotes;

import dev.volterra.io.internal.table.Dates;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What the lines above a chain's header say.
 *
 * @param date the day of the quotes, as it is written
 * @param expiry the one expiry of all the options, likewise
 * @param putsFirst whether they name the puts before the calls
 */
record Preamble(
    Optional<String> date, Optional<String> expiry, OptionalDouble spot, boolean putsFirst) {
  private static final Pattern DATE =
      Pattern.compile(
          "(?<![\\w.])(?:\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?|\\d\\d?([-/.])\\d\\d?\\1(?:\\d{4}|\\d\\d)|\\d\\d?(?:st|nd|rd|th)?[-."
              + " ]*+\\p{Alpha}{3,9}+[-. ]*+(?:\\d{4}|\\d\\d(?![, ]++\\d{4}))|\\p{Alpha}{3,9}+\\.?"
              + " \\d\\d?(?:st|nd|rd|th)?,? \\d{4}|(?:19|20)\\d{6})(?!\\d)");

  private static final Pattern OF_EXPIRY = Pattern.compile("(?i)(?:expir|maturity)[^\\d]{0,16}+$");
  private static final String NUMBER =
      "(\\d{1,3}(?:,\\d{3})++\\.\\d++|\\d++(?:\\.\\d++)?)(?![\\d:%])";

  /** The likeliest first. In Cboe's older files the spot follows the index's name unlabelled. */
  private static final List<String> SPOT_LABELS =
      List.of(
          "(?:spot|underlying)[a-z _]{0,16}",
          "last[a-z _]{0,12}",
          "(?:close|price|level)",
          "underlying index: \\p{Alpha}++",
          "\\A[^,\\n]*\\)");

  static Preamble of(List<String> lines) {
    // Where semicolons part the cells, a comma within a number is its decimal mark.
    String text =
        lines.stream()
            .map(
                line ->
                    line.contains(";")
                        ? line.replaceAll("(?<=\\d),(?=\\d++(?![.\\d]))", ".")
                        : line)
            .collect(Collectors.joining("\n"));
    List<String> dates = new ArrayList<>();
    List<String> expiries = new ArrayList<>();
    StringBuilder undated = new StringBuilder(text);
    Matcher match = DATE.matcher(text);
    for (int from = 0; match.find(from); ) {
      String date = match.group();
      if (Double.isNaN(Dates.seconds(date, true)) && Double.isNaN(Dates.seconds(date, false))) {
        from = match.start() + 1;
        continue;
      }
      String before = text.substring(text.lastIndexOf('\n', match.start()) + 1, match.start());
      (OF_EXPIRY.matcher(before).find() ? expiries : dates).add(date);
      undated.replace(match.start(), match.end(), "?".repeat(date.length()));
      from = match.end();
    }
    String words = text.toLowerCase(Locale.ROOT);
    return new Preamble(
        dates.stream().findFirst(),
        expiries.stream().findFirst(),
        spot(undated.toString()),
        words.contains("puts") && words.indexOf("puts") < words.indexOf("calls"));
  }

  private static OptionalDouble spot(String text) {
    return SPOT_LABELS.stream()
        .map(
            label ->
                Pattern.compile("(?i)" + label + "[\\h:=,;|\"\\p{Sc}]++" + NUMBER).matcher(text))
        .filter(Matcher::find)
        .mapToDouble(match -> Double.parseDouble(match.group(1).replace(",", "")))
        .filter(spot -> spot > 0)
        .findFirst();
  }
}
