package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Axis;
import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Highlight;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.quotes.Chain;
import dev.volterra.pricing.calibration.FittedQuote;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * What a report shows of the fit to one market's options.
 *
 * @param market "VIX " or nothing, to stand before a noun
 */
record MarketExhibits(String market, List<FittedQuote> quotes, Chain chain) {
  private static final Axis DAYS = Axis.log("days to expiry");
  private static final double DAYS_IN_A_YEAR = 365;

  void highlight(Results results) {
    List<FittedQuote> twoSided =
        quotes.stream().filter(quote -> quote.market().ask() > quote.market().bid()).toList();
    long within =
        twoSided.stream()
            .filter(
                quote ->
                    quote.market().bid() <= FittedSmile.model(quote)
                        && FittedSmile.model(quote) <= quote.market().ask())
            .count();
    if (!twoSided.isEmpty()) {
      results.highlight(
          new Highlight(
              "within their spread",
              Words.rounded(100.0 * within / twoSided.size(), 3) + "%",
              within + " of " + Words.count(twoSided.size(), market + "quote")));
    }
    FittedQuote worst =
        Collections.max(
            quotes, Comparator.comparingDouble(quote -> Math.abs(FittedSmile.miss(quote))));
    double miss = FittedSmile.miss(worst);
    results.highlight(
        new Highlight(
            "worst " + market + "miss",
            Words.rounded(Math.abs(miss), 2) + (miss < 0 ? " too low" : " too high"),
            "strike "
                + Words.rounded(worst.market().strike(), 6)
                + ", "
                + chain.name(worst.market().maturity())));
  }

  Chart misses() {
    List<Chart.Point> places = new ArrayList<>();
    List<Double> misses = new ArrayList<>();
    for (FittedSmile smile : FittedSmile.all(quotes)) {
      double deviation = smile.deviation();
      for (FittedQuote quote : smile.quotes()) {
        places.add(
            new Chart.Point(
                quote.market().logStrike() / deviation, DAYS_IN_A_YEAR * smile.maturity()));
        misses.add(FittedSmile.miss(quote));
      }
    }
    return new Chart(
            "Where the model misses the " + market + "volatilities",
            Axis.linear("log(strike / forward), in units of σ√T"),
            DAYS)
        .addShaded("model less mid", places, misses);
  }

  /** There is none unless an expiry has strikes on both sides of the money. */
  Optional<Chart> skew() {
    List<Chart.Point> quoted = skews(FittedSmile::mid);
    return quoted.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Chart(
                    "Skew at the money",
                    DAYS,
                    Axis.linear("slope of the volatility in log(strike)"))
                .add("market", Chart.Style.DOTS, 0, quoted)
                .add(
                    "model",
                    quoted.size() > 1 ? Chart.Style.LINE : Chart.Style.DOTS,
                    -1,
                    skews(FittedSmile::model)));
  }

  void addSmiles(Results results) {
    for (FittedSmile smile : FittedSmile.all(quotes)) {
      results.chart(
          () ->
              new Chart(
                      market
                          + chain.name(smile.maturity())
                          + ", RMSE "
                          + Words.rounded(smile.rmse(), 2),
                      "log(strike / forward)",
                      "implied volatility")
                  .foldedUnder("The " + market + "smile of each expiry")
                  .add("bid", Chart.Style.DOTS, 0, points(smile, quote -> quote.market().bid()))
                  .add("ask", Chart.Style.DOTS, 1, points(smile, quote -> quote.market().ask()))
                  .add(
                      "model",
                      smile.quotes().size() > 1 ? Chart.Style.LINE : Chart.Style.DOTS,
                      -1,
                      points(smile, FittedSmile::model)));
    }
  }

  private List<Chart.Point> skews(ToDoubleFunction<FittedQuote> volatility) {
    return FittedSmile.all(quotes).stream()
        .map(smile -> new Chart.Point(DAYS_IN_A_YEAR * smile.maturity(), smile.skew(volatility)))
        .filter(point -> !Double.isNaN(point.y()))
        .toList();
  }

  private static List<Chart.Point> points(FittedSmile smile, ToDoubleFunction<FittedQuote> height) {
    return smile.quotes().stream()
        .map(quote -> new Chart.Point(quote.market().logStrike(), height.applyAsDouble(quote)))
        .toList();
  }
}
