package dev.volterra.studies.internal.expectation;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.BatchView;
import dev.volterra.sde.Equation;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.studies.Bias;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Functional;
import dev.volterra.studies.SamplePath;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.Statistic;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.resolution.Dependence;
import dev.volterra.studies.internal.sampling.CovarianceStatistic;
import dev.volterra.studies.internal.sampling.PathCollector;
import dev.volterra.studies.internal.sampling.StoredPath;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What stands behind a {@link Functional}: how its value is read off a batch of paths. */
public final class Payoff implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String BY_TIME = "read the path by time, as in path.processAt(0.5)";

  private final @Nullable StateFunction ofEnd;
  private final Functional.@Nullable OfPath ofPath;

  private Payoff(@Nullable StateFunction ofEnd, Functional.@Nullable OfPath ofPath) {
    this.ofEnd = ofEnd;
    this.ofPath = ofPath;
  }

  public static Payoff atEndpoint(StateFunction function) {
    return new Payoff(Objects.requireNonNull(function), null);
  }

  public static Payoff ofPath(Functional.OfPath function) {
    return new Payoff(null, Objects.requireNonNull(function));
  }

  Output output() {
    return ofEnd != null ? Output.ENDPOINT : Output.PATH;
  }

  /** Whether paths may differ in it, so that a sample in which they do not has missed something. */
  boolean isRandom(boolean randomPaths) {
    return randomPaths && (ofEnd == null || ofEnd.readsProcess() || ofEnd.readsMemory());
  }

  Dependence dependence(TimeGrid grid) {
    return ofEnd != null
        ? new Dependence(false, false, List.of(ofEnd), List.of())
        : new Dependence(
            probe(grid).filter(PathProbe::readsMemory).isPresent(), true, List.of(), List.of());
  }

  /** Says so if a function of the path reads one point on every grid alike, which is a mistake. */
  Optional<String> fixedPoint(TimeGrid grid) {
    return probe(grid)
        .flatMap(PathProbe::fixedPoint)
        .map(
            point ->
                "the function of the path reads point "
                    + point
                    + ", which is another time on each grid; "
                    + BY_TIME);
  }

  /** The weak order to assume where the sample does not show one. */
  double assumedOrder(Simulation simulation) {
    if (ofEnd != null && !ofEnd.readsProcess() && !simulation.equation().isClassical()) {
      return 1;
    }
    // A maximum or a barrier feels the path's movement between the points of the grid.
    return Math.min(
        Bias.assumedOrder(simulation), ofEnd != null ? 1 : simulation.equation().hurst());
  }

  /** What the batches must show, for a function that is first tried on this grid. */
  Sampling sampling(TimeGrid grid) {
    if (ofEnd != null) {
      return Sampling.ofEndpoints().readingOnly(ofEnd);
    }
    Sampling paths = Sampling.ofPaths().withEveryStep();
    return dependence(grid).memory() ? paths : paths.readingOnly();
  }

  /** The value on the finest of so many grids that halve, then each grid's less the next one's. */
  Statistic<Covariances> statistic(int steps, int levels) {
    return new CovarianceStatistic(
        levels,
        ofEnd != null ? 0 : 4L * Double.BYTES * steps,
        batch -> {
          double[][] values = values(batch);
          for (int level = levels - 1; level > 0; level--) {
            Lanes.scaleAdd(values[level], -1, values[level], values[level - 1], batch.paths());
          }
          return values;
        });
  }

  void requireReadable(Equation equation) {
    if (ofEnd != null && ofEnd.readsMemory()) {
      RemarksBuilder.requireMemory(equation, "a formula cannot read y");
    }
  }

  private double[][] values(PathBatch batch) {
    List<BatchView> grids = batch.grids();
    double[][] values = new double[grids.size()][];
    if (ofEnd != null) {
      batch.advance();
      Arrays.setAll(values, level -> grids.get(level).evaluate(ofEnd));
    } else if (ofPath != null) {
      List<List<StoredPath>> paths = PathCollector.onEveryGrid(batch);
      for (int level = 0; level < values.length; level++) {
        values[level] =
            paths.get(level).stream().mapToDouble(path -> apply(ofPath, path)).toArray();
        grids.get(level).requireFinite("the function of the path", values[level]);
      }
    }
    return values;
  }

  private Optional<PathProbe> probe(TimeGrid grid) {
    return Optional.ofNullable(ofPath).map(function -> new PathProbe(function, grid));
  }

  private static double apply(Functional.OfPath function, SamplePath path) {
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
