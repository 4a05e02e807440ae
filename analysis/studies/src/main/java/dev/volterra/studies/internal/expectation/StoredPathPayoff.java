package dev.volterra.studies.internal.expectation;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.Equation;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.studies.Bias;
import dev.volterra.studies.Functional;
import dev.volterra.studies.SamplePath;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.resolution.Dependence;
import dev.volterra.studies.internal.sampling.PathCollector;
import dev.volterra.studies.internal.sampling.StoredPath;
import java.util.List;
import java.util.Optional;

/** A Java function of the whole path, which is stored for it. */
final class StoredPathPayoff extends Payoff {
  private static final long serialVersionUID = 1L;

  private static final String BY_TIME = "read the path by time, as in path.processAt(0.5)";

  private final Functional.OfPath function;

  StoredPathPayoff(Functional.OfPath function) {
    this.function = function;
  }

  @Override
  public Output output() {
    return Output.PATH;
  }

  @Override
  public boolean isRandom(boolean randomPaths) {
    return randomPaths;
  }

  @Override
  public Dependence dependence(TimeGrid grid) {
    return new Dependence(new PathProbe(function, grid).readsMemory(), true, List.of(), List.of());
  }

  /** A maximum or a barrier feels the path's movement between the points of the grid. */
  @Override
  public double assumedOrder(Simulation simulation) {
    return Math.min(Bias.assumedOrder(simulation), simulation.equation().hurst());
  }

  @Override
  public double[][] values(PathBatch batch) {
    List<List<StoredPath>> paths = PathCollector.onEveryGrid(batch);
    double[][] values = new double[paths.size()][];
    for (int level = 0; level < values.length; level++) {
      values[level] = paths.get(level).stream().mapToDouble(this::apply).toArray();
      batch.grids().get(level).requireFinite("the function of the path", values[level]);
    }
    return values;
  }

  @Override
  public Optional<String> fixedPoint(TimeGrid grid) {
    return new PathProbe(function, grid)
        .fixedPoint()
        .map(
            point ->
                "the function of the path reads point "
                    + point
                    + ", which is another time on each grid; "
                    + BY_TIME);
  }

  @Override
  public long bytesPerPath(Equation equation, int steps) {
    return 4L * Double.BYTES * steps * equation.components().size();
  }

  private double apply(SamplePath path) {
    try {
      return function.apply(path);
    } catch (IndexOutOfBoundsException e) {
      throw new InvalidInputException(
          "the function of the path failed on a grid of "
              + Words.count(path.points() - 1, "step")
              + " ("
              + e.getMessage()
              + "). Bias estimates and multilevel runs call it on grids of several sizes; "
              + BY_TIME,
          e);
    }
  }
}
