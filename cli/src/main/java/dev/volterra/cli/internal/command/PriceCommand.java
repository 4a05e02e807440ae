package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.input.Flag;
import dev.volterra.cli.internal.input.Settings;
import dev.volterra.cli.internal.model.EquationReader;
import dev.volterra.cli.internal.model.SimulationReader;
import dev.volterra.cli.internal.output.Cells;
import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.internal.Words;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.OptionPrices;
import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.pricing.Quote;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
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
              Flag.ACCURACY,
              Flag.METHOD,
              Flag.MAX_WORK,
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

  private static final String DEFAULT_ACCURACY = "0.0005";

  /** Each of these asks for one grid's price. */
  private static final List<Flag> OF_A_GRID = List.of(Flag.STEPS, Flag.PATHS, Flag.SCHEME);

  private final EquationReader equations;
  private final SimulationReader reader;
  private final MonteCarlo monteCarlo;

  @Inject
  PriceCommand(EquationReader equations, SimulationReader reader, MonteCarlo monteCarlo) {
    this.equations = equations;
    this.reader = reader;
    this.monteCarlo = monteCarlo;
  }

  @Override
  public List<Column> columns(Settings settings) {
    return Stream.of(
            Column.all(
                "maturity,strike,type,price,standard_error,bias_estimate,implied_vol,se_implied_vol"),
            Stream.of("bias_standard_error", "log_strike", "steps").map(Column::detail).toList(),
            Column.all("method,reached_target"),
            List.of(Column.detail("paths")))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Job prepare(Settings settings) {
    Equation equation = equations.equation(settings);
    Asset asset = asset(settings);
    boolean heston =
        VolterraHeston.recognise(equation)
            .filter(model -> model.isVolatility(asset.volatility()))
            .isPresent();
    PricingMethod method = method(settings, heston);
    boolean toAccuracy = method == PricingMethod.FOURIER || isToAccuracy(settings);
    Scheme scheme =
        heston && !settings.isGiven(Flag.SCHEME)
            ? reader.ivi(settings)
            : settings.read(Flag.SCHEME, reader::scheme);
    Simulation simulation =
        toAccuracy ? reader.unsized(settings, scheme) : reader.simulation(settings, scheme);
    OptionPrices listed = study(asset, settings).withMethod(method);
    OptionPrices study = toAccuracy ? aimed(listed, settings) : listed;
    return results -> {
      OptionPrices.Result result = study.run(simulation, monteCarlo);
      StudyRemarks.pass(results, settings, simulation, result.remarks());
      if (result.quotes().stream().anyMatch(quote -> Double.isNaN(quote.price().standardError()))) {
        results.note(
            "one path, or one antithetic pair, has no standard error, so it is left empty");
      }
      results.add(Rows.of(result.quotes(), (quote, cells) -> fill(quote, toAccuracy, cells)));
      results.chart(() -> smiles(result.quotes()));
    };
  }

  /** An accuracy wins over steps and paths, unless they are flags and it is the model file's. */
  private static boolean isToAccuracy(Settings settings) {
    return settings.has(Flag.ACCURACY)
        ? settings.isTyped(Flag.ACCURACY)
            || !(settings.isTyped(Flag.STEPS) || settings.isTyped(Flag.PATHS))
        : OF_A_GRID.stream().noneMatch(settings::isGiven);
  }

  /**
   * The method that is meant. It is recorded, as a rerun names the scheme, which would change it.
   */
  private static PricingMethod method(Settings settings, boolean heston) {
    List<String> names = Stream.of(PricingMethod.values()).map(PriceCommand::spelling).toList();
    PricingMethod method =
        settings
            .find(
                Flag.METHOD,
                text ->
                    PricingMethod.valueOf(
                        Settings.toChoice(text, names).replace('-', '_').toUpperCase(Locale.ROOT)))
            .orElse(PricingMethod.AUTO);
    if (method == PricingMethod.AUTO
        && heston
        && isToAccuracy(settings)
        && !settings.isGiven(Flag.SCHEME)) {
      settings.chose(Flag.METHOD, spelling(PricingMethod.FOURIER));
      return PricingMethod.FOURIER;
    }
    return method == PricingMethod.AUTO ? PricingMethod.MONTE_CARLO : method;
  }

  private static String spelling(PricingMethod method) {
    return Settings.spelling(method).replace('_', '-');
  }

  private static OptionPrices aimed(OptionPrices study, Settings settings) {
    if (!settings.has(Flag.ACCURACY)) {
      settings.chose(Flag.ACCURACY, DEFAULT_ACCURACY);
    }
    OptionPrices usual = study.withAccuracy(Double.parseDouble(DEFAULT_ACCURACY));
    return settings.apply(
        Flag.MAX_WORK,
        settings.apply(Flag.ACCURACY, usual, OptionPrices::withAccuracy),
        OptionPrices::withMostWork);
  }

  private static Asset asset(Settings settings) {
    Asset asset = Asset.of(settings.read(Flag.VOLATILITY, settings::toFormula));
    asset = settings.apply(Flag.CORRELATION, asset, Asset::withCorrelation);
    asset = settings.apply(Flag.SPOT, asset, Asset::withSpot);
    asset = settings.apply(Flag.RATE, asset, Asset::withRate);
    return settings.apply(Flag.DIVIDEND, asset, Asset::withDividend);
  }

  private static OptionPrices study(Asset asset, Settings settings) {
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

  private static void fill(Quote quote, boolean toAccuracy, Cells cells) {
    cells
        .number(quote.maturity())
        .number(quote.strike())
        .text(Settings.spelling(quote.type()))
        .estimate(quote.price())
        .number(quote.bias().map(Estimate::value).orElse(Double.NaN))
        .estimate(quote.impliedVolatility())
        .number(quote.bias().map(Estimate::standardError).orElse(Double.NaN))
        .number(quote.logStrike())
        .integer(quote.steps())
        .text(spelling(quote.method()));
    if (toAccuracy) {
      cells.text(String.valueOf(quote.reachedTarget()));
    } else {
      cells.number(Double.NaN);
    }
    cells.integer(quote.paths());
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
