package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Figures;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Grids;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.model.ModelReader;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.StrongOrder;
import dev.volterra.sde.internal.Limits;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.StrongError;
import jakarta.inject.Inject;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Strong errors and their orders. */
public final class ConvergeCommand implements Command {
  static final Description DESCRIPTION =
      Description.ofStudy(
          ConvergeCommand.class,
          "converge",
          "Measure the strong or weak error on coupled grids, and fit its order.",
          "converge --kernel fractional:hurst=0.1 --drift '2 - 1.2*y' --diffusion 'sqrt(1 + y^2)'"
              + " --steps 16..256",
          List.of(
              Flag.NORM,
              Flag.PROCESS,
              Flag.P,
              Flag.R,
              Flag.INTERPOLATION,
              Flag.FIT_LAST,
              Flag.AGAINST,
              Flag.AGAINST_SCHEME,
              Flag.TIME_REGULARITY,
              Flag.OF,
              Flag.DATES),
          Map.of(
              Flag.STEPS,
              "16..1024",
              Flag.NORM,
              "endpoint",
              Flag.PROCESS,
              "x",
              Flag.P,
              "2",
              Flag.R,
              "2",
              Flag.INTERPOLATION,
              "none",
              Flag.FIT_LAST,
              "3"));

  /** One process in one norm. */
  private record Measure(Variables.Variable process, StrongError.Norm norm, StrongError study) {}

  private final ModelReader reader;
  private final MonteCarlo monteCarlo;
  private final WeakConvergence weak;

  @Inject
  ConvergeCommand(ModelReader reader, MonteCarlo monteCarlo, WeakConvergence weak) {
    this.reader = reader;
    this.monteCarlo = monteCarlo;
    this.weak = weak;
  }

  @Override
  public List<Column> columns(Settings settings) {
    List<Column> strong =
        Column.all(
            "scheme,process,norm,steps,error,standard_error",
            "order,order_standard_error,expected_order,basis");
    return settings.has(Flag.OF) ? WeakConvergence.columns(strong) : strong;
  }

  @Override
  public Job prepare(Settings settings) {
    if (settings.has(Flag.OF)) {
      return weak.prepare(settings);
    }
    List<Simulation> simulations = reader.simulations(settings);
    List<Measure> measures = measures(settings, study(settings));
    return results -> {
      List<String> drawn =
          Variables.drawn(measures.stream().map(Measure::process).toList(), results);
      Iterator<List<StrongError.Result>> all =
          StrongError.runAll(
                  measures.stream().map(Measure::study).toList(),
                  simulations.stream().map(Simulation::scheme).toList(),
                  simulations.get(0),
                  monteCarlo)
              .iterator();
      for (Measure measure : measures) {
        List<StrongError.Result> bySchemes = all.next();
        results.about(settings.system().isEmpty() ? "" : measure.process.name());
        String title =
            "Strong error of "
                + measure.process.symbol()
                + ", "
                + Settings.spelling(measure.norm)
                + " norm";
        OrderChart chart = new OrderChart(title, "error");
        for (Simulation simulation : simulations) {
          StrongError.Result result = bySchemes.get(simulations.indexOf(simulation));
          StudyRemarks.passWithErrors(results, settings, simulation, result.remarks());
          results.add(rows(simulation.scheme(), measure, result));
          String which =
              measures.size() > 1
                  ? " for "
                      + measure.process.name()
                      + " in the "
                      + Settings.spelling(measure.norm)
                      + " norm"
                  : "";
          results.found(
              simulation.scheme().name()
                  + result
                      .order()
                      .map(
                          order ->
                              " converges at order "
                                  + Figures.withError(order)
                                  + OrderChart.on(result.fittedSteps()))
                      .orElse(" shows no order")
                  + which);
          draw(chart, simulation.scheme(), result);
        }
        if (drawn.contains(measure.process.component())) {
          results.chart(chart::chart);
        }
      }
    };
  }

  private StrongError study(Settings settings) {
    StrongError asked =
        settings.read(Flag.STEPS, text -> StrongError.onGrids(Grids.parse(text, settings)));
    StrongError grids =
        settings.isGiven(Flag.STEPS) || settings.isGiven(Flag.AGAINST)
            ? asked
            : asked.refinedIfNeeded();
    StrongError fitted =
        settings.read(Flag.FIT_LAST, text -> grids.fittingLast(settings.toInt(text)));
    if (!settings.has(Flag.AGAINST)) {
      settings.refuse("needs --against, the steps of its grid", Flag.AGAINST_SCHEME);
    }
    Optional<Scheme> other =
        settings.has(Flag.AGAINST)
            ? settings.find(Flag.AGAINST_SCHEME, reader::scheme)
            : Optional.empty();
    StrongError study =
        settings
            .find(
                Flag.AGAINST,
                text -> {
                  int steps = Limits.steps(settings.toLong(text));
                  return other.isPresent()
                      ? fitted.against(steps, other.get())
                      : fitted.against(steps);
                })
            .orElse(fitted);
    study = settings.apply(Flag.P, study, StrongError::withPower);
    study = settings.apply(Flag.R, study, StrongError::withTimePower);
    study = settings.apply(Flag.TIME_REGULARITY, study, StrongError::withTimeRegularity);
    return study.withInterpolation(
        settings.read(
            Flag.INTERPOLATION, text -> Settings.toChoice(text, StrongError.Interpolation.class)));
  }

  private static List<Measure> measures(Settings settings, StrongError study) {
    List<StrongError.Norm> norms =
        settings.read(
            Flag.NORM,
            text ->
                Settings.toList(text).stream()
                    .map(name -> Settings.toChoice(name, StrongError.Norm.class))
                    .toList());
    if (norms.stream().allMatch(norm -> norm == StrongError.Norm.ENDPOINT)
        && !settings.read(Flag.INTERPOLATION, "none"::equalsIgnoreCase)) {
      settings.refuse(
          "changes nothing at the endpoint; choose --norm max, sup or integral",
          Flag.INTERPOLATION);
    }
    return settings
        .read(Flag.PROCESS, text -> Variables.chosen(text, Flag.PROCESS.choices(), settings))
        .stream()
        .flatMap(
            process ->
                norms.stream()
                    .map(norm -> new Measure(process, norm, of(process, study).withNorm(norm))))
        .toList();
  }

  private static StrongError of(Variables.Variable process, StrongError study) {
    StrongError own =
        process.component().isEmpty() ? study : study.ofComponent(process.component());
    return process.letter().equals("y") ? own.ofMemory() : own;
  }

  private static Rows rows(Scheme scheme, Measure measure, StrongError.Result result) {
    Optional<StrongOrder> expected = result.expectedOrder();
    return Rows.of(
        result.errors(),
        (grid, cells) ->
            cells
                .text(scheme.name())
                .text(measure.process.name())
                .text(Settings.spelling(measure.norm))
                .integer(grid.steps())
                .estimate(grid.error())
                .estimate(result.order())
                .number(expected.map(StrongOrder::value).orElse(Double.NaN))
                .text(expected.map(order -> order.proved() ? "proved" : "heuristic").orElse("")));
  }

  private static void draw(OrderChart chart, Scheme scheme, StrongError.Result result) {
    List<Chart.Point> points =
        result.errors().stream().map(grid -> Chart.Point.of(grid.steps(), grid.error())).toList();
    chart.addErrors(scheme.name(), points, result.order(), result.fittedSteps());
    result
        .expectedOrder()
        .ifPresent(slope -> chart.addSlope(slope.value(), points, points.get(points.size() - 1)));
  }
}
