package dev.volterra.io.internal.quotes;

import dev.volterra.io.internal.table.Dates;
import dev.volterra.pricing.OptionType;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What an option's symbol says of it.
 *
 * @param expiry in seconds since 1970
 * @param onDeribit whether it expires at 08:00 UTC, and may be priced in the coin itself
 */
record Symbol(String root, double expiry, OptionType type, double strike, boolean onDeribit) {
  /** SPXW220207C04500000, also with spaces or a prefix; and .SPXW220207C4500. */
  private static final Pattern OCC =
      Pattern.compile(
          "(?:O:|[.-])?([A-Z][A-Z0-9.]{0,5}?)("
              + " *+)(\\d\\d)(\\d\\d)(\\d\\d)([CP])(\\d{1,8}(?:\\.\\d++)?)");

  /** BTC-29MAR24-60000-C, and XRP_USDC-5APR24-0d625-P. */
  private static final Pattern DERIBIT =
      Pattern.compile("([A-Z_]++)-(\\d\\d?)([A-Z]{3})(\\d\\d)-(\\d++(?:d\\d++)?)-([CP])");

  /** Cboe's older form, as in "11 Jan 1075.00 (SPXW1128A1075-E)". A to L are calls' months. */
  private static final Pattern CBOE =
      Pattern.compile("[^(]*+\\(([A-Z]++)(\\d\\d)(\\d\\d)([A-X])(\\d++(?:\\.\\d++)?)(?:-\\w)?\\)");

  private static final int MONTHS = 12;
  private static final double DERIBIT_HOUR = 8 * 3600;

  static Optional<Symbol> parse(String cell) {
    return read(cell).filter(symbol -> !Double.isNaN(symbol.expiry));
  }

  private static Optional<Symbol> read(String cell) {
    Matcher match = OCC.matcher(cell);
    if (match.matches()) {
      boolean thousandths = match.group(7).matches("\\d{8}") || !match.group(2).isEmpty();
      return Optional.of(
          new Symbol(
              match.group(1),
              day(match.group(3), Integer.parseInt(match.group(4)), match.group(5)),
              type(match.group(6).equals("C")),
              Double.parseDouble(match.group(7)) / (thousandths ? 1000 : 1),
              false));
    }
    if (match.usePattern(DERIBIT).matches()) {
      return Optional.of(
          new Symbol(
              match.group(1),
              day(match.group(4), Dates.month(match.group(3)), match.group(2)) + DERIBIT_HOUR,
              type(match.group(6).equals("C")),
              Double.parseDouble(match.group(5).replace('d', '.')),
              true));
    }
    if (match.usePattern(CBOE).matches()) {
      int letter = match.group(4).charAt(0) - 'A';
      return Optional.of(
          new Symbol(
              match.group(1),
              day(match.group(2), letter % MONTHS + 1, match.group(3)),
              type(letter < MONTHS),
              Double.parseDouble(match.group(5)),
              false));
    }
    return Optional.empty();
  }

  private static double day(String year, int month, String day) {
    return Dates.seconds(2000 + Integer.parseInt(year), month, Integer.parseInt(day));
  }

  private static OptionType type(boolean call) {
    return call ? OptionType.CALL : OptionType.PUT;
  }
}
