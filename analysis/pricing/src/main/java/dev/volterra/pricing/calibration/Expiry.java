package dev.volterra.pricing.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * The quotes of one maturity, by rising log-strike.
 *
 * @param deviation σ√T at the money
 * @param swap the total variance that a variance swap would pay, from all of the expiry's quotes
 * @param window that of the VIX if the options are on it, and else 0
 * @param weights what multiplies the miss of each of its {@link #targets}; none until they are set
 */
record Expiry(
    double maturity,
    List<MarketQuote> quotes,
    double deviation,
    double swap,
    double window,
    List<Double> weights) {
  static Expiry of(List<MarketQuote> quotes) {
    return of(quotes, 0);
  }

  static Expiry of(List<MarketQuote> unsorted, double window) {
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
        window,
        List.of());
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
        : Optional.of(new Expiry(maturity, kept, deviation, swap, window, List.of()));
  }

  boolean isOnVix() {
    return window > 0;
  }

  /** The last time at which the model matters to it. */
  double reach() {
    return maturity + window;
  }

  /** The forward of its middle quote. */
  double forward() {
    return quotes.get(quotes.size() / 2).forward();
  }

  /** What a model is to give: each quote's mid volatility, and for the VIX then the future. */
  double[] targets() {
    return DoubleStream.concat(
            quotes.stream().mapToDouble(MarketQuote::mid),
            DoubleStream.of(forward()).limit(isOnVix() ? 1 : 0))
        .toArray();
  }

  Expiry weighted(ToDoubleFunction<MarketQuote> ofQuote, double ofFuture) {
    List<Double> all =
        Stream.concat(
                quotes.stream().map(ofQuote::applyAsDouble),
                Stream.of(ofFuture).limit(isOnVix() ? 1 : 0))
            .toList();
    return new Expiry(maturity, quotes, deviation, swap, window, all);
  }

  static List<MarketQuote> quotes(List<Expiry> expiries) {
    return expiries.stream().flatMap(expiry -> expiry.quotes.stream()).toList();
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
