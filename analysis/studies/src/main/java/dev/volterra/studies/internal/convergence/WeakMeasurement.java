package dev.volterra.studies.internal.convergence;

import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.engine.Level;
import dev.volterra.sde.internal.formula.PathAccumulator;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Quantity;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.WeakError;
import dev.volterra.studies.internal.EffectivePaths;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.Requirements;
import dev.volterra.studies.internal.expectation.OfStoredPath;
import dev.volterra.studies.internal.resolution.Refinement;
import dev.volterra.studies.internal.resolution.Resolution;
import dev.volterra.studies.internal.sampling.CovarianceStatistic;
import dev.volterra.studies.internal.sampling.Needs;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of a weak-error study: the mean differences of a quantity between coupled grids. */
public final class WeakMeasurement {
  private record Grid(int steps, Estimate error) implements WeakError.GridError {
    @Override
    public String toString() {
      return error + " at " + Words.count(steps, "step");
    }
  }

  private record Outcome(
      List<WeakError.GridError> errors,
      Optional<Estimate> order,
      List<Integer> fittedSteps,
      double expectedOrder,
      Remarks remarks)
      implements WeakError.Result {
    @Override
    public String toString() {
      return order.map(fitted -> "weak order " + fitted).orElse("no order")
          + ", errors "
          + errors
          + "; "
          + remarks;
    }
  }

  private final Quantity quantity;
  private final Needs needs;
  private final ErrorSettings settings;
  private final Simulation simulation;
  private final Resolution resolution;
  private final RemarksBuilder remarks;

  public WeakMeasurement(
      Quantity quantity, Needs needs, ErrorSettings asked, Simulation simulation) {
    this.quantity = quantity;
    this.needs = needs;
    this.simulation =
        simulation.withTolerance(
            Math.min(simulation.tolerance(), ErrorMeasurement.LOOSEST_TOLERANCE));
    Requirements.requireBrownianPath(simulation, "a study of weak errors on coupled grids");
    PathAccumulator.requireOnGrid(quantity.dates(), asked.grids[0]);
    remarks = needs.begin(simulation);
    resolution = new Resolution(simulation, needs.dependence());
    int finest = Math.max(asked.finest(), asked.referenceSteps);
    settings =
        new ErrorSettings(
            asked,
            asked.refinable
                ? Refinement.factor(resolution, asked.grids[0], finest, simulation.paths(), remarks)
                : 1);
    OfStoredPath.mistakeOf(quantity)
        .ifPresent(mistake -> remarks.warn("the errors mean nothing: " + mistake));
  }

  public WeakError.Result run(MonteCarlo monteCarlo) {
    List<Level> own =
        Arrays.stream(settings.grids)
            .mapToObj(steps -> new Level(simulation.scheme(), steps))
            .toList();
    List<Level> references = own.stream().map(this::reference).toList();
    List<Level> levels =
        Stream.concat(references.stream(), own.stream())
            .distinct()
            .sorted(Comparator.comparingInt(Level::steps).reversed())
            .toList();
    Covariances sums =
        needs
            .plan(simulation, monteCarlo, levels, remarks)
            .gather(
                new CovarianceStatistic(
                    own.size() + 1,
                    levels.stream().mapToLong(level -> quantity.bytesPerPath(level.steps())).sum(),
                    differences(
                        quantity,
                        own.stream().mapToInt(levels::indexOf).toArray(),
                        references.stream().mapToInt(levels::indexOf).toArray())),
                0,
                simulation.paths());
    if (quantity.isRandom(0, resolution.isRandom())) {
      remarks.judge(EffectivePaths.of(sums, own.size()), "the expectation");
    }
    FittedOrder order =
        new WeakOrderFit(
                settings,
                sums,
                resolution,
                remarks,
                simulation.scheme().name(),
                quantity.weakOrder(simulation))
            .order();
    return new Outcome(
        IntStream.range(0, own.size())
            .<WeakError.GridError>mapToObj(
                grid -> new Grid(settings.grids[grid], sums.estimate(grid)))
            .toList(),
        order.value(),
        order.steps(),
        quantity.weakOrder(simulation),
        remarks.build());
  }

  private Level reference(Level level) {
    return settings.referenceSteps > 0
        ? new Level(
            Objects.requireNonNullElse(settings.referenceScheme, simulation.scheme()),
            settings.referenceSteps)
        : new Level(
            simulation.scheme(),
            (int)
                Checks.count(
                    "the steps that a grid is compared on",
                    2L * level.steps(),
                    1,
                    Limits.MOST_STEPS));
  }

  /** Each level's value less its reference's, and last the finest level's value itself. */
  private static CovarianceStatistic.Reading differences(
      Quantity quantity, int[] levels, int[] references) {
    return batch -> {
      Quantity.Values read = quantity.read(batch);
      double[][] values =
          IntStream.range(0, batch.grids().size())
              .mapToObj(grid -> read.of(0, grid))
              .toArray(double[][]::new);
      double[][] rows = new double[levels.length + 1][batch.paths()];
      for (int pair = 0; pair < levels.length; pair++) {
        Lanes.scaleAdd(
            rows[pair], -1, values[references[pair]], values[levels[pair]], batch.paths());
      }
      rows[levels.length] = values[0];
      return rows;
    };
  }
}
