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
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Functional;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.WeakError;
import jakarta.inject.Inject;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What converge does with --of: weak errors and their orders. */
final class WeakConvergence {
  /** A weak error is far smaller than its noise on one path, so it needs more than a strong one. */
  private static final int USUAL_PATHS = 100_000;

  private final ModelReader reader;
  private final MonteCarlo monteCarlo;

  @Inject
  WeakConvergence(ModelReader reader, MonteCarlo monteCarlo) {
    this.reader = reader;
    this.monteCarlo = monteCarlo;
  }

  static List<Column> columns(List<Column> strong) {
    return Stream.concat(strong.stream(), Stream.of(Column.detail("signed_error"))).toList();
  }

  Command.Job prepare(Settings settings) {
    settings.refuse(
        "is for the strong error, and --of asks for the weak one",
        Flag.NORM,
        Flag.PROCESS,
        Flag.P,
        Flag.R,
        Flag.INTERPOLATION,
        Flag.TIME_REGULARITY);
    List<Simulation> simulations =
        reader.simulations(settings).stream()
            .map(each -> each.hasFixedPaths() ? each : each.withMostPaths(USUAL_PATHS))
            .toList();
    if (!settings.isGiven(Flag.PATHS)) {
      settings.chose(Flag.PATHS, Integer.toString(USUAL_PATHS));
    }
    WeakError study = study(settings);
    String formula = settings.read(Flag.OF, String::strip);
    return results -> {
      OrderChart chart = new OrderChart("Weak error of " + formula, "|error|");
      for (Simulation simulation : simulations) {
        WeakError.Result result = study.run(simulation, monteCarlo);
        StudyRemarks.passWithErrors(results, settings, simulation, result.remarks());
        results.add(rows(simulation.scheme(), result));
        results.found(
            simulation.scheme().name()
                + result
                    .order()
                    .map(
                        order ->
                            " has the weak order "
                                + Figures.withError(order)
                                + OrderChart.on(result.fittedSteps()))
                    .orElse(" shows no weak order"));
        draw(chart, simulation.scheme(), result);
      }
      if (settings.used().containsKey(Flag.DATES)) {
        StudyRemarks.choseSizes(settings);
      }
      results.chart(chart::chart);
    };
  }

  private WeakError study(Settings settings) {
    Functional functional = ExpectCommand.functional(settings);
    WeakError asked =
        settings.read(
            Flag.STEPS,
            text -> WeakError.of(functional, onDates(Grids.parse(text, settings), settings)));
    WeakError grids =
        settings.isGiven(Flag.STEPS) || settings.isGiven(Flag.AGAINST)
            ? asked
            : asked.refinedIfNeeded();
    WeakError study = settings.read(Flag.FIT_LAST, text -> grids.fittingLast(settings.toInt(text)));
    if (!settings.has(Flag.AGAINST)) {
      settings.refuse("needs --against, the steps of its grid", Flag.AGAINST_SCHEME);
      return study;
    }
    Optional<Scheme> other = settings.find(Flag.AGAINST_SCHEME, reader::scheme);
    return settings.read(
        Flag.AGAINST,
        text ->
            other
                .map(scheme -> study.against(settings.toInt(text), scheme))
                .orElseGet(() -> study.against(settings.toInt(text))));
  }

  /** The default grids as multiples of the dates: over the same range, but at least three. */
  private static int[] onDates(int[] grids, Settings settings) {
    if (settings.isGiven(Flag.STEPS) || !settings.used().containsKey(Flag.DATES)) {
      return grids;
    }
    int dates = settings.read(Flag.DATES, settings::toInt);
    int coarsest = (grids[0] + dates - 1) / dates * dates;
    int finest = Math.max(grids[grids.length - 1], 4 * coarsest);
    return IntStream.iterate(coarsest, steps -> steps <= finest, steps -> 2 * steps).toArray();
  }

  private static Rows rows(Scheme scheme, WeakError.Result result) {
    return Rows.of(
        result.errors(),
        (grid, cells) ->
            cells
                .text(scheme.name())
                .text("of")
                .text("weak")
                .integer(grid.steps())
                .estimate(size(grid))
                .estimate(result.order())
                .number(result.expectedOrder())
                .text("heuristic")
                .number(grid.error().value()));
  }

  private static void draw(OrderChart chart, Scheme scheme, WeakError.Result result) {
    List<Chart.Point> points =
        result.errors().stream().map(grid -> Chart.Point.of(grid.steps(), size(grid))).toList();
    chart.addErrors(scheme.name(), points, result.order(), result.fittedSteps());
    if (result.order().isPresent()) {
      // The largest error has the least noise for its size.
      chart.addSlope(
          result.expectedOrder(),
          points,
          Collections.max(points, Comparator.comparingDouble(Chart.Point::y)));
    }
  }

  private static Estimate size(WeakError.GridError grid) {
    return new Estimate(Math.abs(grid.error().value()), grid.error().standardError());
  }
}
