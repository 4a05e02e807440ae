package dev.volterra.pricing.calibration;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * The quotes of one maturity, by rising log-strike.
 *
 * @param deviation σ√T at the money
 * @param swap the total variance that a variance swap would pay, from all of the expiry's quotes
 * @param weights what multiplies each quote's miss
 */
record Expiry(
    double maturity,
    List<MarketQuote> quotes,
    double deviation,
    double swap,
    List<Double> weights) {
  static Expiry of(List<MarketQuote> unsorted) {
    List<MarketQuote> quotes =
        unsorted.stream()
            .sorted(
                Comparator.comparingDouble(MarketQuote::logStrike)
                    .thenComparingDouble(MarketQuote::mid))
            .toList();
    double maturity = quotes.get(0).maturity();
    return new Expiry(
        maturity,
        quotes,
        midAt(quotes, 0) * Math.sqrt(maturity),
        maturity * swapRate(quotes),
        Collections.nCopies(quotes.size(), 1.0));
  }

  static int count(List<Expiry> expiries) {
    return expiries.stream().mapToInt(expiry -> expiry.quotes.size()).sum();
  }

  /** How many of its own deviations a quote lies out of the money. */
  static double distance(MarketQuote quote) {
    double own = quote.mid() * Math.sqrt(quote.maturity());
    return Math.abs(quote.logStrike()) / own + (quote.logStrike() > 0 ? own : -own) / 2;
  }

  Optional<Expiry> keeping(Predicate<MarketQuote> wanted) {
    List<MarketQuote> kept = quotes.stream().filter(wanted).toList();
    return kept.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Expiry(maturity, kept, deviation, swap, Collections.nCopies(kept.size(), 1.0)));
  }

  /** The expiries with weights on their quotes. */
  static List<Expiry> weighted(List<Expiry> expiries, Weights weights) {
    ToDoubleFunction<MarketQuote> weight =
        weights.among(expiries.stream().flatMap(expiry -> expiry.quotes.stream()).toList());
    return expiries.stream()
        .map(
            each ->
                new Expiry(
                    each.maturity,
                    each.quotes,
                    each.deviation,
                    each.swap,
                    each.quotes.stream().map(weight::applyAsDouble).toList()))
        .toList();
  }

  /** The mid volatility, linear between the quotes and flat beyond them. */
  double midAt(double logStrike) {
    return midAt(quotes, logStrike);
  }

  private static double midAt(List<MarketQuote> quotes, double logStrike) {
    MarketQuote left = quotes.get(0);
    for (MarketQuote right : quotes) {
      if (right.logStrike() >= logStrike) {
        double width = right.logStrike() - left.logStrike();
        return width == 0
            ? right.mid()
            : left.mid() + (right.mid() - left.mid()) * (logStrike - left.logStrike()) / width;
      }
      left = right;
    }
    return left.mid();
  }

  /**
   * The mean of σ² over Φ(d₂), flat beyond the quotes: Fukasawa, "The normalizing transformation of
   * the implied volatility smile" (arXiv:1008.5055).
   */
  private static double swapRate(List<MarketQuote> quotes) {
    List<MarketQuote> rising =
        quotes.stream().sorted(Comparator.comparingDouble(Expiry::exerciseProbability)).toList();
    double sum = 0;
    double reached = 0;
    double variance = Math.pow(rising.get(0).mid(), 2);
    for (MarketQuote quote : rising) {
      double probability = exerciseProbability(quote);
      double next = quote.mid() * quote.mid();
      sum += (probability - reached) * (variance + next) / 2;
      reached = probability;
      variance = next;
    }
    return sum + (1 - reached) * variance;
  }

  private static double exerciseProbability(MarketQuote quote) {
    double own = quote.mid() * Math.sqrt(quote.maturity());
    return Erfc.value((quote.logStrike() / own + own / 2) / Math.sqrt(2)) / 2;
  }
}
