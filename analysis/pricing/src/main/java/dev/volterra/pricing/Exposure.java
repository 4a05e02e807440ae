package dev.volterra.pricing;

import dev.volterra.internal.Words;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.engine.Batch;
import java.util.List;
import java.util.stream.IntStream;

/** One level's volatility, and its integrals against dW and of its square, over a batch. */
final class Exposure {
  final double[] volatility;
  final double[] shock;
  final double[] variance;

  private final Batch batch;
  private final int level;
  private final TimeGrid grid;
  private final StateFunction.Evaluator evaluator;
  private int point = -1;

  Exposure(Asset asset, Batch batch, int level, TimeGrid grid, int count) {

    this.batch = batch;
    this.level = level;
    this.grid = grid;
    evaluator = asset.volatility().evaluator(count);
    volatility = new double[count];
    shock = new double[count];
    variance = new double[count];
  }

  /** Runs the batch again, to name the step at which the volatility is not finite. */
  static SimulationException failure(
      Asset asset, Batch batch, long first, int count, List<TimeGrid> grids) {
    List<Exposure> exposures = forLevels(asset, batch, grids, count);
    batch.run(
        first,
        count,
        (point, due) -> {
          for (Exposure exposure : exposures.subList(0, due)) {
            exposure.advance();
            batch.requireFinite(
                exposure.level,
                () -> "the volatility " + Words.quote(asset.volatility().toString()),
                exposure.volatility);
          }
        });
    return new SimulationException(
        "the volatility "
            + Words.quote(asset.volatility().toString())
            + " is so large that the asset overflows");
  }

  static List<Exposure> forLevels(Asset asset, Batch batch, List<TimeGrid> grids, int count) {
    return IntStream.range(0, grids.size())
        .mapToObj(level -> new Exposure(asset, batch, level, grids.get(level), count))
        .toList();
  }

  /** Takes in the cell that ends at the level's next point, and freezes the volatility anew. */
  void advance() {
    int count = volatility.length;
    if (++point > 0) {
      Lanes.addProduct(shock, Math.sqrt(grid.step()), volatility, batch.normal(level), count);
      Lanes.addProduct(variance, grid.step(), volatility, volatility, count);
    }
    if (point < grid.steps()) {
      evaluator.evaluate(
          grid.time(point), batch.process(level), batch.memory(level), volatility, count);
    }
  }
}
