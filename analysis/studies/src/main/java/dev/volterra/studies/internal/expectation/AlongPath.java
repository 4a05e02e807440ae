package dev.volterra.studies.internal.expectation;

import dev.volterra.internal.Words;
import dev.volterra.sde.Equation;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.formula.PathAccumulator;
import dev.volterra.sde.internal.formula.PathFormula;
import dev.volterra.sde.internal.formula.PathReader;
import dev.volterra.sde.internal.formula.PathSchedule;
import dev.volterra.sde.internal.formula.Rounding;
import dev.volterra.studies.Quantity;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import java.util.List;

/**
 * A formula with functions of the path, which are gathered as the path advances.
 *
 * @param variables those of the state that it reads
 * @param noisy see {@link Rounding}
 */
public record AlongPath(PathSchedule schedule, List<StateFunction> variables, boolean noisy)
    implements Quantity {

  public static AlongPath of(PathFormula formula, Simulation simulation, int dates) {
    Equation equation = simulation.equation();
    return new AlongPath(
        PathSchedule.of(formula, simulation.grid().horizon(), dates),
        formula.stateRead(equation),
        Rounding.isNoisy(equation));
  }

  @Override
  public Values read(PathBatch batch) {
    Rounding rounding = new Rounding(batch, 0, noisy);
    List<PathReader> readers =
        batch.grids().stream().map(grid -> new PathReader(schedule, grid, rounding, null)).toList();
    while (batch.advance()) {
      for (PathReader reader : readers) {
        if (reader.isDue()) {
          reader.observe();
        }
      }
    }
    return (index, grid) -> {
      double[] values = readers.get(grid).value();
      batch
          .grids()
          .get(grid)
          .requireFinite(
              "over the path up to here, " + Words.quote(schedule.formula().outer().toString()),
              values);
      return values;
    };
  }

  @Override
  public Sampling sampling() {
    Sampling sampling = Sampling.ofPaths().readingOnly(variables.toArray(StateFunction[]::new));
    return schedule.dates() == PathAccumulator.ALL_OF_TIME ? sampling.withEveryStep() : sampling;
  }

  @Override
  public int dates() {
    return Math.max(1, schedule.dates());
  }

  @Override
  public double weakOrder(Simulation simulation) {
    return Math.min(
        AtEndpoint.orderOf(variables, simulation),
        schedule.formula().highestOrder(simulation.equation(), schedule.dates()));
  }

  @Override
  public boolean isRandom(int index, boolean randomPaths) {
    return randomPaths && !variables.isEmpty();
  }
}
