package dev.volterra.cli.internal.command;

import com.google.common.collect.Maps;
import dev.volterra.InvalidInputException;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Figures;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.internal.Words;
import dev.volterra.io.Series;
import dev.volterra.io.internal.data.DataFlags;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.ModelWriter;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.model.DataSource;
import dev.volterra.io.internal.model.Model;
import dev.volterra.io.internal.model.ModelReader;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.SeriesFit;
import jakarta.inject.Inject;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fits an equation's parameters to an observed series. */
public final class FitCommand implements Command {
  static final Description DESCRIPTION =
      Description.ofEquation(
          FitCommand.class,
          "fit",
          "Fit an equation's parameters to an observed series.",
          "simulate --kernel fractional:hurst=0.2 --drift '-2*y' --horizon 20 --steps 2000 --format"
              + " csv | volterra fit --series - --kernel fractional:hurst=H --drift '-lambda*y'"
              + " --diffusion sigma --param H=0.3 --param lambda=1 --param sigma=0.5 --fit"
              + " H,lambda,sigma",
          DataFlags.between(
              List.of(Flag.SERIES),
              List.of(
                  Flag.LOG,
                  Flag.FIT,
                  Flag.BOUNDS,
                  Flag.NO_BIAS,
                  Flag.SEED,
                  Flag.SWEEP,
                  Flag.SAVE)));

  private static final Pattern TIME = Pattern.compile("(?<![\\p{L}\\p{N}_])t(?![\\p{L}\\p{N}_])");

  private final ModelReader reader;

  /** A sweep reads the series once, as it may come from standard input. */
  private final Map<String, Series> read = new HashMap<>();

  @Inject
  FitCommand(ModelReader reader) {
    this.reader = reader;
  }

  @Override
  public List<Column> columns(Settings settings) {
    return Column.all("name,value,standard_error");
  }

  @Override
  public Job prepare(Settings settings) {

    if (!settings.system().isEmpty()) {
      throw new InvalidInputException(
          "a series is fitted by a single equation, and this model is a system");
    }
    Model model = reader.model(settings);
    model.equation();
    UnknownFlags unknowns = new UnknownFlags(settings, List.of("log_likelihood", "aic", "points"));
    if (unknowns.isEmpty()) {
      throw new InvalidInputException("name the parameters to fit, as in --fit H,lambda");
    }
    String file = settings.read(Flag.SERIES, name -> name);
    if (file.equals("-") && settings.operand().equals(Optional.of("-"))) {
      throw new InvalidInputException(
          "the model and --series cannot both come from standard input");
    }
    return results -> {
      Series series =
          read.computeIfAbsent(
              file, name -> new DataSource(name, results.standardInput(), settings).series());
      results.remarks(series.remarks());
      if (series.span().isEmpty()) {
        results.note("the rows are taken as one unit of time apart; --dt sets their spacing");
      }
      HurstCommand.warnOfInterpolation(series, results);
      SeriesFit plain =
          SeriesFit.of(
                  series.step(), series.values(), values -> model.withParameters(values).equation())
              .withSeed(settings.read(Flag.SEED, settings::toLong));
      SeriesFit.Result fit =
          unknowns
              .addTo(
                  settings.isOn(Flag.NO_BIAS) ? plain.withoutBiasCorrection() : plain,
                  SeriesFit::withParameter,
                  settings,
                  results.messages())
              .run();
      show(fit, results);
      new FitCharts(series, (settings.isOn(Flag.LOG) ? "log " : "") + series.name(), fit)
          .addTo(results);
      save(fit, series, settings, results);
    };
  }

  private static void show(SeriesFit.Result fit, Results results) {
    results.remarks(fit.remarks());
    List<Map.Entry<String, Estimate>> parameters = List.copyOf(fit.parameters().entrySet());
    results.found(
        "The series gives "
            + parameters.stream()
                .map(each -> each.getKey() + " = " + Figures.withError(each.getValue()))
                .collect(Collectors.joining(", ")));
    results.add(
        Rows.of(parameters, (each, cells) -> cells.text(each.getKey()).estimate(each.getValue())));
    results.add(
        new Rows(
            1,
            (row, cells) ->
                cells.text("log_likelihood").number(fit.logLikelihood()).number(Double.NaN)));
    results.add(
        new Rows(1, (row, cells) -> cells.text("aic").number(fit.aic()).number(Double.NaN)));
    results.add(
        new Rows(1, (row, cells) -> cells.text("points").integer(fit.points()).number(Double.NaN)));
    results.append(
        "parameters",
        Stream.of("parameter", "value", "standard_error").map(Column::detail).toList(),
        Rows.of(parameters, (each, cells) -> cells.text(each.getKey()).estimate(each.getValue())));
  }

  /**
   * A history ends at t = 0, so coefficients that read the time are moved on by the series' length.
   */
  private static void save(
      SeriesFit.Result fit, Series series, Settings settings, Results results) {
    Map<Flag, String> settled = new EnumMap<>(Flag.class);
    String length = Words.number(series.step() * (fit.points() - 1));
    for (Flag flag : List.of(Flag.DRIFT, Flag.DIFFUSION)) {
      Matcher time = TIME.matcher(settings.read(flag, text -> text));
      if (time.find()) {
        settled.put(flag, time.replaceAll("(t + " + length + ")"));
        results.note(
            "t counts from the series' first row. The fitted model reads t + "
                + length
                + " in its place, so that it goes on from the last row");
      }
    }
    results.fitted(
        ModelWriter.ofSeries(
            settings.withValues(Maps.transformValues(fit.parameters(), Estimate::value)),
            DataFlags.between(List.of(), List.of(Flag.LOG)),
            settled),
        "Fitted to %s that lie %s apart, with a log-likelihood of %s."
            .formatted(
                Words.count(fit.points(), "value"),
                Words.rounded(series.step(), 6),
                Words.rounded(fit.logLikelihood(), 7)),
        fit.remarks());
  }
}
