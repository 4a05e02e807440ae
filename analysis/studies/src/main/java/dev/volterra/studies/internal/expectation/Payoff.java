package dev.volterra.studies.internal.expectation;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.engine.Batch;
import dev.volterra.sde.internal.engine.Level;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.studies.Functional;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.SamplePath;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.Bias;
import dev.volterra.studies.internal.Covariances;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.resolution.Dependence;
import dev.volterra.studies.internal.resolution.Resolution;
import dev.volterra.studies.internal.sampling.BlockSampler;
import dev.volterra.studies.internal.sampling.PathRecorder;
import dev.volterra.studies.internal.sampling.Recorder;
import dev.volterra.studies.internal.sampling.StoredPath;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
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
  boolean isRandom(Resolution resolution) {
    return resolution.isRandom() && (ofEnd == null || ofEnd.readsProcess() || ofEnd.readsMemory());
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

  /**
   * The covariances of the finest level's value, then of each level's less the next one's, on grids
   * that halve from the given steps.
   */
  Sample sample(
      Simulation simulation, MonteCarlo monteCarlo, int steps, int levels, RemarksBuilder remarks) {
    if (ofEnd != null && ofEnd.readsMemory()) {
      RemarksBuilder.requireMemory(simulation.equation(), "a formula cannot read y");
    }
    List<Level> coupled =
        IntStream.range(0, levels)
            .mapToObj(level -> new Level(simulation.scheme(), steps >> level))
            .toList();
    long stored = ofEnd != null ? 0 : 4L * Double.BYTES * steps;
    BlockSampler sampler =
        BlockSampler.of(simulation, monteCarlo, coupled, output(), remarks).storing(stored);
    List<TimeGrid> grids =
        coupled.stream().map(level -> simulation.withSteps(level.steps()).grid()).toList();
    Recorder<Covariances> recorder =
        Recorder.of(
            0,
            () -> new Covariances(levels),
            (batch, first, count, into) -> {
              double[][] values = values(batch, first, count, grids);
              for (int level = levels - 1; level > 0; level--) {
                Lanes.scaleAdd(values[level], -1, values[level], values[level - 1], count);
              }
              into.add(values, count);
            });
    return (firstPath, paths) -> sampler.from(firstPath).fold(recorder, paths);
  }

  /** Draws so many paths from the given index on. */
  @FunctionalInterface
  interface Sample {
    Covariances draw(long firstPath, long paths);
  }

  private double[][] values(Batch batch, long first, int count, List<TimeGrid> grids) {
    double[][] values = new double[grids.size()][count];
    if (ofEnd != null) {
      batch.run(first, count, Batch.Observer.NONE);
      StateFunction.Evaluator evaluator = ofEnd.evaluator(count);
      for (int level = 0; level < values.length; level++) {
        evaluator.evaluate(
            grids.get(0).horizon(),
            batch.process(level),
            batch.memory(level),
            values[level],
            count);
        batch.requireFinite(
            level, () -> "the function " + Words.quote(ofEnd.toString()), values[level]);
      }
    } else if (ofPath != null) {
      List<List<StoredPath>> paths = PathRecorder.runLevels(batch, first, count, grids);
      for (int level = 0; level < values.length; level++) {
        values[level] =
            paths.get(level).stream().mapToDouble(path -> apply(ofPath, path)).toArray();
        batch.requireFinite(level, () -> "the function of the path", values[level]);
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
