package dev.volterra.io.internal.quotes;

import com.google.common.primitives.Doubles;
import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.table.Messages;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** Refuses numbers that do not look like what they were taken for, unless the user has said. */
final class Plausibility {
  /** A usual volatility above this is not taken for a fraction unasked. */
  static final double HIGHEST_VOLATILITY = 2;

  private static final double HIGHEST_OF_VIX = 5;

  /**
   * Across an expiry's strikes prices vary by more than this factor, and volatilities seldom do.
   */
  private static final double SPREAD_OF_PRICES = 4;

  private Plausibility() {}

  static void ofUnit(List<Option> options, QuoteValues values, boolean onVix) {
    double usual = Option.median(options, Option::mid);
    boolean tooHigh = !values.arePrices() && usual > (onVix ? HIGHEST_OF_VIX : HIGHEST_VOLATILITY);
    boolean otherShape =
        values.fitted().isPlain()
            && (values.arePrices()
                ? usual < HIGHEST_VOLATILITY && isEach(options, Plausibility::isLevel)
                : isEach(options, Plausibility::isSteep));
    if (values.isInferred() && (tooHigh || otherShape)) {
      throw new InvalidInputException(
          "the values of %s, about %s, do not look like %s; say what they are with %s fraction, percent or price"
              .formatted(
                  values.names(),
                  Words.rounded(usual, 3),
                  values.arePrices() ? "prices" : "volatilities as fractions",
                  QuoteValues.FLAG));
    }
  }

  static void ofVolatilities(List<Option> options, Messages messages) {
    double usual = Option.median(options, Option::mid);
    if (usual < 0.01 || usual > 5) {
      messages.warn(
          "the usual volatility is read as "
              + Words.rounded(100 * usual, 3)
              + "%; check "
              + QuoteValues.FLAG);
    }
  }

  private static boolean isEach(List<Option> options, Predicate<double[]> shape) {
    return Option.byMaturity(
            options.stream().sorted(Comparator.comparingDouble(Option::strike)).toList())
        .values()
        .stream()
        .allMatch(expiry -> shape.test(expiry.stream().mapToDouble(Option::mid).toArray()));
  }

  private static boolean isLevel(double[] mids) {
    return Doubles.max(mids) < SPREAD_OF_PRICES * Doubles.min(mids);
  }

  /**
   * Whether they rise or fall far from the first strike to the last, or peak between as prices out
   * of the money do.
   */
  private static boolean isSteep(double[] mids) {
    double first = mids[0];
    double last = mids[mids.length - 1];
    return Doubles.max(mids) > 2 * SPREAD_OF_PRICES * Math.min(first, last)
        && Math.min(first, last) == Doubles.min(mids);
  }
}
