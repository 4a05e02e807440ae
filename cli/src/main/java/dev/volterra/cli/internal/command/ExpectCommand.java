package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Figures;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.model.ModelReader;
import dev.volterra.sde.Curve;
import dev.volterra.sde.internal.formula.PathFormula;
import dev.volterra.sde.internal.formula.Scope;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Expectation;
import dev.volterra.studies.Functional;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Multilevel;
import dev.volterra.studies.Simulation;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The expectation of a formula of the path, on one grid or on many. */
public final class ExpectCommand implements Command {
  static final Description DESCRIPTION =
      Description.ofStudy(
          ExpectCommand.class,
          "expect",
          "Estimate the expectation of a formula of the path, with its bias.",
          "expect --kernel fractional:hurst=0.1 --drift '2 - 1.2*y' --of 'max(x - 1, 0)' --rmse"
              + " 0.01",
          List.of(Flag.OF, Flag.DATES, Flag.NO_BIAS, Flag.RMSE, Flag.COARSEST, Flag.MAX_WORK),
          Map.of(Flag.PATHS, "100000"));

  private static final List<Column> LEVELS =
      Column.all("level,steps,paths,mean,standard_error,variance");

  private final ModelReader reader;
  private final MonteCarlo monteCarlo;

  @Inject
  ExpectCommand(ModelReader reader, MonteCarlo monteCarlo) {
    this.reader = reader;
    this.monteCarlo = monteCarlo;
  }

  @Override
  public List<Column> columns(Settings settings) {
    Stream<Column> reached =
        settings.has(Flag.RMSE) ? Stream.of(Column.of("reached_target")) : Stream.empty();
    return Stream.of(
            Column.all("value,standard_error,bias_estimate,bias_standard_error").stream(),
            reached,
            Stream.of(new Column("total_error", Figures.ERROR_DIGITS)))
        .flatMap(Function.identity())
        .toList();
  }

  @Override
  public Job prepare(Settings settings) {
    Functional functional = functional(settings);
    if (settings.has(Flag.RMSE)) {
      return multilevel(functional, settings);
    }
    settings.refuse("is for a multilevel run; give --rmse", Flag.COARSEST, Flag.MAX_WORK);
    Simulation simulation = reader.model(settings).simulation();
    Expectation study =
        settings.isOn(Flag.NO_BIAS)
            ? Expectation.of(functional).withoutBiasCheck()
            : Expectation.of(functional);
    return results -> {
      Expectation.Result result = study.run(simulation, monteCarlo);
      StudyRemarks.passWithErrors(results, settings, simulation, result.remarks());
      results.found(finding(settings, result));
      if (result.extrapolation() != 0) {
        StudyRemarks.choseSizes(settings);
      }
      results.add(
          new Rows(
              1,
              (row, cells) ->
                  cells
                      .estimate(result.value())
                      .estimate(result.bias())
                      .number(result.totalError())));
      results.chart(
          () -> single(result, firstSteps(settings, simulation) * result.remarks().substeps()));
    };
  }

  private static String finding(Settings settings, Expectation.Result result) {
    return "The mean of "
        + settings.read(Flag.OF, Words::quote)
        + " is "
        + Figures.withError(Figures.total(result.value(), result.bias()));
  }

  /** The formula of --of, on the dates of --dates. */
  static Functional functional(Settings settings) {
    Scope scope = settings.scope();
    boolean readsPath =
        settings.read(Flag.OF, text -> !PathFormula.parse(text, scope).aggregates().isEmpty());
    Functional functional =
        settings.read(
            Flag.OF,
            text ->
                Functional.formula(
                    text, scope.parameters(), scope.curves().values().toArray(Curve[]::new)));
    if (!readsPath) {
      settings.refuse("is for a formula with average, highest or lowest", Flag.DATES);
      return functional;
    }
    return settings
        .find(Flag.DATES, text -> functional.onDates(settings.toInt(text)))
        .orElse(functional);
  }

  private Job multilevel(Functional functional, Settings settings) {
    Simulation simulation = reader.model(settings).unsized();
    Multilevel plain =
        settings.read(Flag.RMSE, text -> Multilevel.of(functional, settings.toNumber(text)));
    Multilevel started =
        settings.find(Flag.COARSEST, text -> plain.fromSteps(settings.toInt(text))).orElse(plain);
    Multilevel study = settings.apply(Flag.MAX_WORK, started, Multilevel::withMostWork);
    return results -> {
      Multilevel.Result result = study.run(simulation, monteCarlo);
      StudyRemarks.pass(results, settings, simulation, result.remarks());
      results.found(finding(settings, result));
      results.add(
          new Rows(
              1,
              (row, cells) ->
                  cells
                      .estimate(result.value())
                      .estimate(result.bias())
                      .text(String.valueOf(result.reachedTarget()))
                      .number(result.totalError())));
      List<Multilevel.Term> terms = result.terms();
      results.append(
          "levels",
          LEVELS,
          new Rows(
              terms.size(),
              (level, cells) -> {
                Multilevel.Term term = terms.get(level);
                cells
                    .integer(level)
                    .integer(term.steps())
                    .integer(term.paths())
                    .estimate(term.mean())
                    .number(term.variance());
              }));
      results.chart(
          () ->
              Chart.logLog("The terms of the sum", "steps", "size")
                  .add(
                      "|mean|",
                      Chart.Style.MARKERS,
                      0,
                      terms.stream()
                          .map(
                              term ->
                                  Chart.Point.of(
                                      term.steps(),
                                      new Estimate(
                                          Math.abs(term.mean().value()),
                                          term.mean().standardError())))
                          .toList())
                  .add(
                      "variance",
                      Chart.Style.MARKERS,
                      1,
                      terms.stream()
                          .map(term -> new Chart.Point(term.steps(), term.variance()))
                          .toList()));
      results.chart(
          () ->
              Chart.logLog("Where the paths went", "steps", "paths")
                  .add(
                      "paths",
                      Chart.Style.MARKERS,
                      2,
                      terms.stream()
                          .map(term -> new Chart.Point(term.steps(), (double) term.paths()))
                          .toList()));
    };
  }

  /** The steps before a fast model cuts them: the default ones are rounded up to hold the dates. */
  private static int firstSteps(Settings settings, Simulation simulation) {
    int steps = simulation.grid().steps();
    if (simulation.hasFixedSteps() || !settings.used().containsKey(Flag.DATES)) {
      return steps;
    }
    int unit = settings.read(Flag.DATES, settings::toInt) * (settings.isOn(Flag.NO_BIAS) ? 1 : 4);
    return (steps + unit - 1) / unit * unit;
  }

  private static Chart single(Expectation.Result result, int steps) {
    Estimate value = result.value();
    Chart chart =
        new Chart("The estimate, with twice its error", "steps", "value")
            .add(
                result.extrapolation() == 0 ? "on this grid" : "extrapolated",
                Chart.Style.MARKERS,
                0,
                List.of(Chart.Point.of(steps, Figures.total(value, result.bias()))));
    result
        .bias()
        .ifPresent(
            bias ->
                chart.add(
                    "less its bias",
                    Chart.Style.DOTS,
                    1,
                    List.of(new Chart.Point(steps, value.value() - bias.value()))));
    return chart;
  }
}
