package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Figures;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Grids;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.model.ModelReader;
import dev.volterra.sde.Equation;
import dev.volterra.studies.HolderRatio;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The Hölder ratio of the last increment. */
public final class HolderCommand implements Command {
  static final Description DESCRIPTION =
      Description.ofStudy(
          HolderCommand.class,
          "holder",
          "Test the roughness: the last increment's mean square over h^(2 exponent).",
          "holder --kernel fractional:hurst=0.1 --exponent 0.1,0.4",
          List.of(Flag.EXPONENT, Flag.PROCESS),
          Map.of(Flag.STEPS, "250,500,1000"));

  private final ModelReader reader;
  private final MonteCarlo monteCarlo;

  @Inject
  HolderCommand(ModelReader reader, MonteCarlo monteCarlo) {
    this.reader = reader;
    this.monteCarlo = monteCarlo;
  }

  @Override
  public List<Column> columns(Settings settings) {
    return Stream.concat(
            Column.all(
                "scheme,steps,exponent,ratio,standard_error",
                "implied_exponent,implied_standard_error")
                .stream(),
            Stream.of(Column.of("process")).filter(column -> !settings.system().isEmpty()))
        .toList();
  }

  @Override
  public Job prepare(Settings settings) {
    List<Simulation> simulations = reader.simulations(settings);
    HolderRatio asked =
        settings.read(Flag.STEPS, text -> HolderRatio.onGrids(Grids.parse(text, settings)));
    HolderRatio study = settings.isGiven(Flag.STEPS) ? asked : asked.refinedIfNeeded();
    List<Double> exponents =
        settings
            .find(
                Flag.EXPONENT,
                text ->
                    Arrays.stream(settings.toNumbers(text))
                        .map(value -> Checks.between("an exponent", value, 0, 2))
                        .boxed()
                        .toList())
            .orElse(List.of());
    List<Variables.Variable> processes =
        settings
            .find(Flag.PROCESS, text -> Variables.chosen(text, List.of("x"), settings))
            .orElseGet(() -> Variables.all("x", settings));
    Equation equation = simulations.get(0).equation();
    return results -> {
      List<String> drawn = Variables.drawn(processes, results);
      List<List<HolderRatio.Result>> bySchemes =
          simulations.stream().map(each -> study.runAll(each, monteCarlo)).toList();
      for (Variables.Variable process : processes) {
        String component = process.component();
        int index = equation.isSystem() ? equation.componentNames().indexOf(component) : 0;
        double hurst = equation.components().get(index).hurst();
        Chart chart =
            Chart.logLog(
                "Hölder ratio" + process.owner() + ": flat only at the true exponent",
                "steps",
                "ratio");
        results.about(process.name());
        int colour = 0;
        for (Simulation simulation : simulations) {
          HolderRatio.Result result = bySchemes.get(simulations.indexOf(simulation)).get(index);
          StudyRemarks.passWithErrors(results, settings, simulation, result.remarks());
          String scheme = simulation.scheme().name();
          result
              .impliedExponent()
              .ifPresent(
                  implied ->
                      results.found(
                          process.name()
                              + " has the Hölder exponent "
                              + Figures.withError(implied)
                              + " under "
                              + scheme));
          for (double exponent : exponents.isEmpty() ? List.of(hurst) : exponents) {
            results.add(rows(scheme, process, exponent, result));
            chart.add(
                scheme + ", exponent " + Words.rounded(exponent, 4),
                Chart.Style.MARKERS,
                colour++,
                result.grids().stream()
                    .map(steps -> Chart.Point.of(steps, result.ratio(steps, exponent)))
                    .toList());
          }
        }
        if (drawn.contains(component)) {
          results.chart(() -> chart);
        }
      }
    };
  }

  private static Rows rows(
      String scheme, Variables.Variable process, double exponent, HolderRatio.Result result) {
    return Rows.of(
        result.grids(),
        (steps, cells) -> {
          cells
              .text(scheme)
              .integer(steps)
              .number(exponent)
              .estimate(result.ratio(steps, exponent))
              .estimate(result.impliedExponent());
          if (!process.component().isEmpty()) {
            cells.text(process.name());
          }
        });
  }
}
