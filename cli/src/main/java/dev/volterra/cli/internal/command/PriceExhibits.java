package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Figures;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.internal.Words;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.Price;
import dev.volterra.pricing.Quote;
import dev.volterra.studies.Estimate;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What a report says of prices. Volatilities are fractions, as in the columns and the flags. */
final class PriceExhibits {
  private PriceExhibits() {}

  static void ofPayoffs(List<Price> prices, Results results) {
    results.found(finding(prices));
    if (prices.size() > 1) {
      results.chart(
          () ->
              byMaturity(
                  new Chart("Prices, with twice their error", "strike", "price"),
                  prices,
                  price -> Optional.of(Chart.Point.of(price.strike(), total(price)))));
    }
  }

  static void ofOptions(List<Quote> quotes, Asset asset, Results results) {
    DoubleSummaryStatistics implied =
        quotes.stream()
            .flatMap(quote -> quote.impliedVolatility().stream())
            .mapToDouble(Estimate::value)
            .summaryStatistics();
    results.found(
        implied.getCount() > 1 ? "Implied volatilities " + range(implied) : finding(quotes));
    if (quotes.size() == 1) {
      return;
    }
    results.chart(
        () ->
            byMaturity(
                new Chart(
                    "Smiles, with twice their error",
                    "log(strike / forward)",
                    "implied volatility"),
                quotes,
                quote ->
                    volatility(quote, asset).map(each -> Chart.Point.of(quote.logStrike(), each))));
  }

  private static String finding(List<? extends Price> prices) {
    return prices.size() == 1
        ? "The price is " + Figures.withError(total(prices.get(0)))
        : "Prices "
            + range(
                prices.stream().mapToDouble(price -> price.price().value()).summaryStatistics());
  }

  private static String range(DoubleSummaryStatistics values) {
    return "run from "
        + Words.rounded(values.getMin(), 3)
        + " to "
        + Words.rounded(values.getMax(), 3);
  }

  private static Estimate total(Price price) {
    return Figures.total(price.price(), price.bias());
  }

  /** With its total error: Black's vega turns the price's bias into the volatility's. */
  private static Optional<Estimate> volatility(Quote quote, Asset asset) {
    return quote
        .impliedVolatility()
        .map(
            implied -> {
              double root = Math.sqrt(quote.maturity());
              double deviation = implied.value() * root;
              double distance = quote.logStrike() / deviation + deviation / 2;
              double vega =
                  asset.discount(quote.maturity())
                      * quote.strike()
                      * root
                      * Math.exp(-distance * distance / 2)
                      / Math.sqrt(2 * Math.PI);
              return Figures.total(
                  implied,
                  quote
                      .bias()
                      .map(bias -> new Estimate(bias.value() / vega, bias.standardError() / vega)));
            });
  }

  private static <P extends Price> Chart byMaturity(
      Chart chart, List<P> prices, Function<P, Optional<Chart.Point>> point) {
    List<Double> maturities = prices.stream().map(Price::maturity).distinct().toList();
    for (double maturity : maturities) {
      List<Chart.Point> curve =
          prices.stream()
              .filter(price -> price.maturity() == maturity)
              .sorted(Comparator.comparingDouble(Price::strike))
              .flatMap(price -> point.apply(price).stream())
              .toList();
      String name = "T = " + Words.rounded(maturity, 4);
      int colour = maturities.indexOf(maturity);
      chart
          .add(name, Chart.Style.BAND, colour, curve)
          .add(name, Chart.Style.MARKERS, colour, curve);
    }
    return chart;
  }
}
