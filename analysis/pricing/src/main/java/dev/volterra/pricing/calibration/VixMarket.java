package dev.volterra.pricing.calibration;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.studies.internal.fitting.Range;
import java.util.List;
import java.util.function.Consumer;

/**
 * The quotes on the VIX, as fractions, and what they count beside the asset's.
 *
 * @param strikes those to fit, as multiples of the future
 * @param weight what a point of their RMSE counts beside one of the asset's
 * @param futuresWeight likewise
 */
record VixMarket(
    List<MarketQuote> quotes, double window, Range strikes, double weight, double futuresWeight) {
  static final VixMarket NONE = new VixMarket(List.of(), 30 / 365.0, new Range(0.9, 2), 0.1, 0.5);

  /** No VIX has been near 200%, or near 2 points. */
  private static final double LEAST_POINTS = 2;

  /**
   * Weekly options are at times quoted 60% to 200%. The middle of that is noise, which the curve
   * would bend to.
   */
  private static final double WIDEST_SPREAD = 0.5;

  /** The quotes whose middle says something. */
  List<MarketQuote> narrow(Consumer<String> notes) {
    List<MarketQuote> narrow =
        quotes.stream()
            .filter(quote -> quote.ask() - quote.bid() <= WIDEST_SPREAD * quote.mid())
            .toList();
    if (narrow.isEmpty()) {
      throw new InvalidInputException(
          "every VIX quote has a spread of more than half its volatility; check the columns of the"
              + " bid and the ask, or give one volatility for each quote");
    }
    if (narrow.size() < quotes.size()) {
      notes.accept(
          "left out "
              + Words.count(quotes.size() - narrow.size(), "VIX quote")
              + " with a spread of more than half the volatility");
    }
    return narrow;
  }

  VixMarket with(List<MarketQuote> given) {
    List<MarketQuote> fractions =
        given.stream()
            .map(
                quote ->
                    quote.forward() > LEAST_POINTS
                        ? new MarketQuote(
                            quote.maturity(),
                            quote.strike() / 100,
                            quote.forward() / 100,
                            quote.bid(),
                            quote.ask())
                        : quote)
            .toList();
    return new VixMarket(fractions, window, strikes, weight, futuresWeight);
  }
}
