package dev.volterra.pricing.calibration;

import dev.volterra.InvalidInputException;
import dev.volterra.pricing.internal.Black;
import dev.volterra.studies.internal.fitting.Linearisation;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How much each quote counts in a calibration. */
public enum Weights {
  /** A point of volatility counts alike at every quote. */
  EQUAL,
  /** A miss counts in units of the quote's spread, so tight quotes count most. */
  SPREAD,
  /** A miss counts as the price that it stands for, so long options near the money count most. */
  VEGA;

  /**
   * A locked quote would take all the weight, so no spread counts below this share of the median.
   */
  private static final double TIGHTEST = 0.2;

  /** What multiplies each quote's miss. Over these quotes its root mean square is 1. */
  ToDoubleFunction<MarketQuote> among(List<MarketQuote> quotes) {
    ToDoubleFunction<MarketQuote> raw =
        switch (this) {
          case EQUAL -> quote -> 1;
          case SPREAD -> inverseSpread(quotes);
          case VEGA -> Weights::vega;
        };
    double usual = Linearisation.rms(quotes.stream().mapToDouble(raw).toArray());
    return quote -> raw.applyAsDouble(quote) / usual;
  }

  private static ToDoubleFunction<MarketQuote> inverseSpread(List<MarketQuote> quotes) {
    double[] spreads =
        quotes.stream()
            .mapToDouble(quote -> quote.ask() - quote.bid())
            .filter(spread -> spread > 0)
            .sorted()
            .toArray();
    if (spreads.length == 0) {
      throw new InvalidInputException(
          "weights by the spread need a bid and an ask, but each quote has one value; weight them"
              + " equally or by vega");
    }
    double least = TIGHTEST * spreads[spreads.length / 2];
    return quote -> 1 / Math.max(least, quote.ask() - quote.bid());
  }

  private static double vega(MarketQuote quote) {
    double root = Math.sqrt(quote.maturity());
    return root * Math.exp(Black.logVega(quote.logStrike(), quote.mid() * root));
  }
}
