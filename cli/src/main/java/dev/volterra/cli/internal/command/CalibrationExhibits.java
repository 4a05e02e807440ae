package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Figures;
import dev.volterra.cli.internal.output.Highlight;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.quotes.Chain;
import dev.volterra.pricing.calibration.Calibration;
import dev.volterra.pricing.calibration.FittedParameter;
import dev.volterra.sde.Curve;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a report shows of a calibration. Volatilities are fractions, as in the columns. */
record CalibrationExhibits(Calibration.Result result, Chain chain, Optional<Chain> vixChain) {
  void addTo(Results results) {
    results.found(
        "The model fits "
            + Words.count(result.quotes().size(), "quote")
            + " with an RMSE of "
            + Words.rounded(result.rmse(), 2)
            + " in implied volatility");
    for (FittedParameter parameter : result.parameters()) {
      results.highlight(
          new Highlight(
              parameter.name(),
              Figures.withError(parameter.estimate()),
              CalibrationOutput.status(result, parameter)));
    }
    MarketExhibits asset = new MarketExhibits("", result.quotes(), chain);
    asset.highlight(results);
    results.chart(asset::misses);
    asset.skew().ifPresent(skew -> results.chart(() -> skew));
    asset.addSmiles(results);
    vixChain
        .filter(read -> !result.vixQuotes().isEmpty())
        .ifPresent(read -> addVix(new MarketExhibits("VIX ", result.vixQuotes(), read), results));
    result.curve().ifPresent(curve -> results.chart(() -> chart(curve)));
  }

  private void addVix(MarketExhibits vix, Results results) {
    results.found(
        "It fits the VIX's volatilities with "
            + Words.rounded(result.vixRmse(), 2)
            + ", and its futures with "
            + Words.rounded(result.futuresRmse(), 2));
    vix.highlight(results);
    results.chart(vix::misses);
    results.chart(
        () ->
            new Chart("The VIX's futures", "maturity", "future")
                .add(
                    "market",
                    Chart.Style.DOTS,
                    0,
                    result.futures().stream()
                        .map(future -> new Chart.Point(future.maturity(), future.market()))
                        .toList())
                .add(
                    "model",
                    Chart.Style.MARKERS,
                    -1,
                    result.futures().stream()
                        .map(future -> Chart.Point.of(future.maturity(), future.model()))
                        .toList()));
    vix.addSmiles(results);
  }

  private static Chart chart(Curve curve) {
    List<Chart.Point> corners = new ArrayList<>();
    double start = 0;
    for (double end : curve.times()) {
      corners.add(new Chart.Point(start, curve.value(end)));
      corners.add(new Chart.Point(end, curve.value(end)));
      start = end;
    }
    return new Chart("The fitted curve " + curve.name(), "t", "forward variance")
        .add(curve.name(), Chart.Style.LINE, 0, corners);
  }
}
