package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.input.Flag;
import dev.volterra.cli.internal.input.Settings;
import dev.volterra.cli.internal.model.SimulationReader;
import dev.volterra.cli.internal.output.Cells;
import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.internal.Words;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.OptionPrices;
import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.Quote;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** European options and their implied volatilities. */
public final class PriceCommand implements Command {
  static final Description DESCRIPTION =
      Description.ofStudy(
          PriceCommand.class,
          "price",
          "Price European options on an asset whose volatility is driven by the process.",
          "price --kernel fractional:hurst=0.1 --volatility '0.2*exp(0.5*x)' --correlation -0.7"
              + " --strikes 0.9,1,1.1",
          List.of(
              Flag.VOLATILITY,
              Flag.CORRELATION,
              Flag.SPOT,
              Flag.RATE,
              Flag.DIVIDEND,
              Flag.STRIKES,
              Flag.LOG_STRIKES,
              Flag.MATURITIES,
              Flag.TYPE,
              Flag.NO_BIAS),
          Map.of(
              Flag.PATHS,
              "100000",
              Flag.CORRELATION,
              "0",
              Flag.SPOT,
              "1",
              Flag.RATE,
              "0",
              Flag.DIVIDEND,
              "0",
              Flag.LOG_STRIKES,
              "0",
              Flag.TYPE,
              "call"));

  private final SimulationReader reader;
  private final MonteCarlo monteCarlo;

  @Inject
  PriceCommand(SimulationReader reader, MonteCarlo monteCarlo) {
    this.reader = reader;
    this.monteCarlo = monteCarlo;
  }

  @Override
  public List<Column> columns(Settings settings) {
    return Stream.concat(
            Column.all(
                "maturity,strike,type,price,standard_error,bias_estimate,implied_vol,se_implied_vol")
                .stream(),
            Stream.of("bias_standard_error", "log_strike", "steps").map(Column::detail))
        .toList();
  }

  @Override
  public Job prepare(Settings settings) {
    Simulation simulation = reader.simulation(settings);
    OptionPrices study = study(settings);
    return results -> {
      OptionPrices.Result result = study.run(simulation, monteCarlo);
      StudyRemarks.pass(results, settings, simulation, result.remarks());
      if (simulation.paths() <= 2) {
        results.note("one antithetic pair has no standard error, so it is left empty");
      }
      results.add(Rows.of(result.quotes(), PriceCommand::fill));
      results.chart(() -> smiles(result.quotes()));
    };
  }

  private static OptionPrices study(Settings settings) {
    Asset asset = Asset.of(settings.read(Flag.VOLATILITY, settings::toFormula));
    asset = settings.apply(Flag.CORRELATION, asset, Asset::withCorrelation);
    asset = settings.apply(Flag.SPOT, asset, Asset::withSpot);
    asset = settings.apply(Flag.RATE, asset, Asset::withRate);
    asset = settings.apply(Flag.DIVIDEND, asset, Asset::withDividend);
    OptionPrices typed =
        OptionPrices.of(asset)
            .withType(settings.read(Flag.TYPE, text -> Settings.toChoice(text, OptionType.class)));
    Flag strikes = settings.either(Flag.STRIKES, Flag.LOG_STRIKES);
    OptionPrices struck =
        settings.read(
            strikes,
            text ->
                strikes == Flag.STRIKES
                    ? typed.withStrikes(settings.toNumbers(text))
                    : typed.withLogStrikes(settings.toNumbers(text)));
    OptionPrices study =
        settings
            .find(Flag.MATURITIES, text -> struck.withMaturities(settings.toNumbers(text)))
            .orElse(struck);
    return settings.isOn(Flag.NO_BIAS) ? study.withoutBias() : study;
  }

  private static void fill(Quote quote, Cells cells) {
    cells
        .number(quote.maturity())
        .number(quote.strike())
        .text(Settings.spelling(quote.type()))
        .estimate(quote.price())
        .number(quote.bias().map(Estimate::value).orElse(Double.NaN))
        .estimate(quote.impliedVolatility())
        .number(quote.bias().map(Estimate::standardError).orElse(Double.NaN))
        .number(quote.logStrike())
        .integer(quote.steps());
  }

  private static Chart smiles(List<Quote> quotes) {
    Chart chart =
        new Chart(
            "Smiles, with two standard errors", "log(strike / forward)", "implied volatility");
    List<Double> maturities = quotes.stream().map(Quote::maturity).distinct().toList();
    for (double maturity : maturities) {
      List<Chart.Point> smile =
          quotes.stream()
              .filter(quote -> quote.maturity() == maturity)
              .sorted(Comparator.comparingDouble(Quote::logStrike))
              .flatMap(
                  quote ->
                      quote
                          .impliedVolatility()
                          .map(implied -> Chart.Point.of(quote.logStrike(), implied))
                          .stream())
              .toList();
      String name = "T = " + Words.rounded(maturity, 4);
      int colour = maturities.indexOf(maturity);
      chart
          .add(name, Chart.Style.BAND, colour, smile)
          .add(name, Chart.Style.MARKERS, colour, smile);
    }
    return chart;
  }
}
