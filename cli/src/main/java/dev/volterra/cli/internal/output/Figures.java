package dev.volterra.cli.internal.output;

import dev.volterra.internal.Words;
import dev.volterra.studies.Estimate;
import java.math.BigDecimal;
import java.util.Optional;

/** Numbers for people, with the digits that their errors support. */
public final class Figures {
  public static final int ERROR_DIGITS = 2;
  static final int MOST_DIGITS = 6;

  /**
   * Beside an error, fewer digits could move a value further than that error. Beyond these it is
   * rounding.
   */
  private static final int MOST_SUPPORTED = 12;

  private Figures() {}

  /** Such as "0.5304 ± 0.0061". */
  public static String withError(Estimate estimate) {
    return supported(estimate.value(), estimate.standardError())
        + (estimate.standardError() > 0
            ? " ± " + supported(estimate.standardError(), estimate.standardError())
            : "");
  }

  /** The value alone, with the digits that its error supports. */
  public static String supported(Estimate estimate) {
    return supported(estimate.value(), estimate.standardError());
  }

  /** The value with its total error in the place of its standard error. */
  public static Estimate total(Estimate value, Optional<Estimate> bias) {
    return new Estimate(value.value(), value.totalError(bias));
  }

  /** The value down to the place of its error's second digit, or in full if it has no error. */
  static String supported(double value, double error) {
    if (!(error > 0) || !Double.isFinite(value + error)) {
      return Words.rounded(value, MOST_DIGITS);
    }
    int place = leadingPlace(error) + 1 - ERROR_DIGITS;
    int digits = value == 0 ? 0 : leadingPlace(value) + 1 - place;
    if (digits > MOST_DIGITS || place < -MOST_DIGITS - 1 || place > 0) {
      return Words.rounded(value, Math.max(1, Math.min(digits, MOST_SUPPORTED)));
    }
    // Zeros at the end are digits that were measured.
    return BigDecimal.valueOf(Math.round(value * Math.pow(10, -place)), -place).toPlainString();
  }

  private static int leadingPlace(double value) {
    return (int) Math.floor(Math.log10(Math.abs(value)));
  }
}
