package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Cells;
import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.quotes.TermStructure;
import dev.volterra.pricing.calibration.Calibration;
import dev.volterra.pricing.calibration.FittedParameter;
import dev.volterra.pricing.calibration.FittedQuote;
import dev.volterra.pricing.calibration.MarketQuote;
import dev.volterra.sde.Curve;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A calibration's tables and charts. */
record CalibrationOutput(Calibration.Result result, TermStructure terms) {
  private static final String QUOTE_COLUMNS =
      "maturity,strike,forward,log_strike,bid,ask,mid,model,model_error";

  void show(Results results) {
    results.remarks(result.remarks());
    results.found(
        "The model fits "
            + Words.count(result.quotes().size(), "quote")
            + " with an RMSE of "
            + Words.rounded(100 * result.rmse(), 2)
            + " volatility points"
            + (result.futures().isEmpty()
                ? ""
                : ", the VIX's volatilities with "
                    + Words.rounded(100 * result.vixRmse(), 2)
                    + " and its futures with "
                    + Words.rounded(100 * result.futuresRmse(), 2)));
    results.add(
        Rows.of(
            result.parameters(),
            (parameter, cells) ->
                cells.text(parameter.name()).number(parameter.estimate().value())));
    results.add(new Rows(1, (row, cells) -> cells.text("rmse").number(result.rmse())));
    results.add(new Rows(1, (row, cells) -> cells.text("quotes").integer(result.quotes().size())));
    if (!result.futures().isEmpty()) {
      showVix(results);
    }
    if (!result.parameters().isEmpty()) {
      results.append(
          "parameters",
          Column.all("parameter,value,standard_error,lower,upper,status"),
          Rows.of(result.parameters(), this::fill));
    }
    result
        .curve()
        .ifPresent(
            curve -> {
              double[] times = curve.times();
              results.append(
                  "curve",
                  details("t,value"),
                  new Rows(
                      times.length,
                      (row, cells) -> cells.number(times[row]).number(curve.value(times[row]))));
              results.chart(() -> chart(curve));
            });
    results.append(
        "quotes",
        details(QUOTE_COLUMNS + ",discount"),
        Rows.of(
            result.quotes(),
            (quote, cells) ->
                fill(quote, cells).number(terms.discount(quote.market().maturity()))));
    chartSmiles(results, "", result.quotes());
  }

  private void showVix(Results results) {
    results.add(new Rows(1, (row, cells) -> cells.text("vix_rmse").number(result.vixRmse())));
    results.add(
        new Rows(1, (row, cells) -> cells.text("futures_rmse").number(result.futuresRmse())));
    results.add(
        new Rows(1, (row, cells) -> cells.text("vix_quotes").integer(result.vixQuotes().size())));
    results.append(
        "vix_quotes", details(QUOTE_COLUMNS), Rows.of(result.vixQuotes(), CalibrationOutput::fill));
    results.append(
        "futures",
        details("maturity,market,model,model_error"),
        Rows.of(
            result.futures(),
            (future, cells) ->
                cells.number(future.maturity()).number(future.market()).estimate(future.model())));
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
                        .map(future -> new Chart.Point(future.maturity(), future.model().value()))
                        .toList()));
    chartSmiles(results, "VIX, ", result.vixQuotes());
  }

  private static void chartSmiles(Results results, String market, List<FittedQuote> all) {
    all.stream()
        .collect(
            Collectors.groupingBy(
                quote -> quote.market().maturity(), TreeMap::new, Collectors.toList()))
        .forEach((maturity, quotes) -> results.chart(() -> chart(market, maturity, quotes)));
  }

  private void fill(FittedParameter parameter, Cells cells) {
    cells
        .text(parameter.name())
        .estimate(parameter.estimate())
        .number(Double.isFinite(parameter.lower()) ? parameter.lower() : Double.NaN)
        .number(Double.isFinite(parameter.upper()) ? parameter.upper() : Double.NaN)
        .text(
            !result.converged()
                ? "not converged"
                : parameter.isOnBound()
                    ? "on a bound"
                    : parameter.isDetermined() ? "fitted" : "not determined");
  }

  private static Cells fill(FittedQuote quote, Cells cells) {
    MarketQuote market = quote.market();
    return cells
        .number(market.maturity())
        .number(market.strike())
        .number(market.forward())
        .number(market.logStrike())
        .number(market.bid())
        .number(market.ask())
        .number(market.mid())
        .estimate(quote.volatility());
  }

  private static List<Column> details(String names) {
    return Column.all(names).stream().map(column -> Column.detail(column.name())).toList();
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

  private static Chart chart(String market, double maturity, List<FittedQuote> quotes) {
    double square =
        quotes.stream()
            .mapToDouble(quote -> Math.pow(quote.volatility().value() - quote.market().mid(), 2))
            .average()
            .orElseThrow();
    return new Chart(
            market
                + "T = "
                + Words.rounded(maturity, 4)
                + ", RMSE "
                + Words.rounded(Math.sqrt(square), 2),
            "log(strike / forward)",
            "implied volatility")
        .add("bid", Chart.Style.DOTS, 0, points(quotes, quote -> quote.market().bid()))
        .add("ask", Chart.Style.DOTS, 1, points(quotes, quote -> quote.market().ask()))
        .add(
            "model",
            quotes.size() > 1 ? Chart.Style.LINE : Chart.Style.DOTS,
            -1,
            points(quotes, quote -> quote.volatility().value()));
  }

  private static List<Chart.Point> points(
      List<FittedQuote> quotes, ToDoubleFunction<FittedQuote> height) {
    return quotes.stream()
        .map(quote -> new Chart.Point(quote.market().logStrike(), height.applyAsDouble(quote)))
        .toList();
  }
}
