package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Cells;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.io.internal.quotes.TermStructure;
import dev.volterra.pricing.calibration.Calibration;
import dev.volterra.pricing.calibration.FittedParameter;
import dev.volterra.pricing.calibration.FittedQuote;
import dev.volterra.pricing.calibration.MarketQuote;
import java.util.List;

/** A calibration's tables. */
record CalibrationOutput(Calibration.Result result, TermStructure terms) {
  private static final String QUOTE_COLUMNS =
      "maturity,strike,forward,log_strike,bid,ask,mid,model,model_error";

  void show(Results results) {
    results.remarks(result.remarks());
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
            });
    results.append(
        "quotes",
        details(QUOTE_COLUMNS + ",discount"),
        Rows.of(
            result.quotes(),
            (quote, cells) ->
                fill(quote, cells).number(terms.discount(quote.market().maturity()))));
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
  }

  private void fill(FittedParameter parameter, Cells cells) {
    cells
        .text(parameter.name())
        .estimate(parameter.estimate())
        .number(Double.isFinite(parameter.lower()) ? parameter.lower() : Double.NaN)
        .number(Double.isFinite(parameter.upper()) ? parameter.upper() : Double.NaN)
        .text(status(result, parameter));
  }

  static String status(Calibration.Result result, FittedParameter parameter) {
    return !result.converged()
        ? "not converged"
        : parameter.isOnBound()
            ? "on a bound"
            : parameter.isDetermined() ? "fitted" : "not determined";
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
}
