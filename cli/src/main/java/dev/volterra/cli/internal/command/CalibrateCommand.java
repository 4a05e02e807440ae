package dev.volterra.cli.internal.command;

import dev.volterra.InvalidInputException;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.cli.internal.output.Terminal;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.data.DataFlags;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.ModelWriter;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.model.DataSource;
import dev.volterra.io.internal.model.Model;
import dev.volterra.io.internal.model.ModelReader;
import dev.volterra.io.internal.quotes.Chain;
import dev.volterra.io.internal.quotes.QuoteReader;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.pricing.calibration.AssetModel;
import dev.volterra.pricing.calibration.Calibration;
import dev.volterra.pricing.calibration.FittedParameter;
import dev.volterra.sde.Curve;
import dev.volterra.studies.MonteCarlo;
import jakarta.inject.Inject;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fits a model's parameters and curve to option quotes. */
public final class CalibrateCommand implements Command {
  static final Description DESCRIPTION =
      Description.ofStudy(
          CalibrateCommand.class,
          "calibrate",
          "Fit a model's parameters, and its forward variance, to option quotes.",
          "price --kernel fractional:hurst=0.1 --diffusion '0.3*sqrt(x)' --initial 0.04"
              + " --volatility 'sqrt(x)' --maturities 0.1,1 --log-strikes -0.1,0,0.1 --format csv |"
              + " volterra calibrate --quotes - --kernel fractional:hurst=H --diffusion"
              + " 'nu*sqrt(x)' --initial 0.04 --volatility 'sqrt(x)' --param H=0.3 --param nu=0.5"
              + " --fit H,nu",
          Stream.of(
                  Flag.ASSET,
                  QuoteReader.FLAGS,
                  DataFlags.TABLE,
                  List.of(
                      Flag.FIT,
                      Flag.FIT_CURVE,
                      Flag.BOUNDS,
                      Flag.MATURITY_RANGE,
                      Flag.MONEYNESS_RANGE,
                      Flag.WEIGHTS,
                      Flag.VIX_QUOTES,
                      Flag.VIX_WINDOW,
                      Flag.VIX_STRIKE_RANGE,
                      Flag.VIX_WEIGHT,
                      Flag.FUTURES_WEIGHT,
                      Flag.ACCURACY,
                      Flag.SAVE))
              .flatMap(List::stream)
              .toList(),
          Map.of(Flag.CORRELATION, "0"));

  private final ModelReader reader;

  private final Terminal terminal;
  private final MonteCarlo monteCarlo;

  /** A sweep reads the quotes once, as they may come from standard input. */
  private final Map<Flag, Chain> read = new EnumMap<>(Flag.class);

  @Inject
  CalibrateCommand(ModelReader reader, Terminal terminal, MonteCarlo monteCarlo) {
    this.monteCarlo = monteCarlo;
    this.reader = reader;

    this.terminal = terminal;
  }

  @Override
  public List<Column> columns(Settings settings) {
    return Column.all("name,value");
  }

  @Override
  public Job prepare(Settings settings) {

    CalibrationFlags fit = new CalibrationFlags(settings);
    Settings first = fit.atStart();
    // The user's own steps and paths are taken, unless an accuracy is asked for.
    boolean sized =
        !settings.has(Flag.ACCURACY)
            && (settings.isGiven(Flag.STEPS) || settings.isGiven(Flag.PATHS));
    Model start = reader.model(first);
    priced(start, sized);
    String file = settings.read(Flag.QUOTES, name -> name);
    Optional<String> vixFile = settings.find(Flag.VIX_QUOTES, name -> name);
    if (file.equals("-") && vixFile.equals(Optional.of("-"))) {
      throw new InvalidInputException(
          "--quotes and --vix-quotes cannot both come from standard input");
    }
    return results -> {
      InputStream input = results.standardInput();
      Chain chain =
          read.computeIfAbsent(Flag.QUOTES, flag -> new DataSource(file, input, first).quotes());
      Optional<Chain> vix =
          vixFile.map(
              name ->
                  read.computeIfAbsent(
                      Flag.VIX_QUOTES, flag -> new DataSource(name, input, first).vixQuotes()));
      read.values().forEach(each -> results.remarks(each.remarks()));
      Calibration plain =
          Calibration.of(
              chain.list(),
              (values, curves) -> priced(start.withParameters(values, curves), sized));
      Calibration.Result result =
          fit.apply(
                  vix.map(each -> CalibrationFlags.withVix(plain, each.list(), first))
                      .orElse(plain),
                  first,
                  results.messages())
              .withMonteCarlo(monteCarlo)
              .withProgress(this::showProgress)
              .run();
      settings.adopt(first);
      if (result.method() == PricingMethod.FOURIER) {
        Stream.of(Flag.SCHEME, Flag.STEPS, Flag.PATHS, Flag.SEED, Flag.TOLERANCE)
            .forEach(settings::discard);
        results.note("the model is Volterra Heston, and is priced by Fourier inversion");
      } else if (!settings.isGiven(Flag.TOLERANCE)) {
        settings.chose(Flag.TOLERANCE, Settings.AUTOMATIC);
      }
      new CalibrationOutput(result, chain.terms()).show(results);
      if (results.wantsCharts()) {
        new CalibrationExhibits(result, chain, vix).addTo(results);
      }
      save(result, chain.terms().applyTo(settings), results);
    };
  }

  private static AssetModel priced(Model model, boolean sized) {
    return new AssetModel(sized ? model.simulation() : model.unsized(), model.asset());
  }

  private static void save(Calibration.Result result, Settings settings, Results results) {
    Map<String, Double> values =
        result.parameters().stream()
            .collect(
                Collectors.toMap(FittedParameter::name, parameter -> parameter.estimate().value()));
    String heading =
        "Fitted to %s, with an RMSE of %s in implied volatility."
            .formatted(
                Words.count(result.quotes().size(), "quote"), Words.rounded(result.rmse(), 3));
    results.fitted(
        ModelWriter.fitted(
            settings.withValues(values, result.curve().stream().toArray(Curve[]::new))),
        heading,
        result.remarks());
  }

  private void showProgress(Map<String, Double> values, double rmse) {
    if (terminal.showsProgress()) {
      terminal.say(
          "fitting",
          "rmse "
              + Words.rounded(rmse, 3)
              + values.entrySet().stream()
                  .map(value -> ", " + value.getKey() + " = " + Words.rounded(value.getValue(), 4))
                  .collect(Collectors.joining()));
    }
  }
}
