package dev.volterra.studies.internal.moments;

import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.LinearMean;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.sde.internal.engine.Plan;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Moments;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.Covariances;
import dev.volterra.studies.internal.EffectivePaths;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.resolution.Dependence;
import dev.volterra.studies.internal.resolution.Refinement;
import dev.volterra.studies.internal.sampling.BlockSampler;
import dev.volterra.studies.internal.sampling.Mergeable;
import dev.volterra.studies.internal.sampling.Points;
import dev.volterra.studies.internal.sampling.Recorder;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a study of moments, and reads its sums. */
public final class MomentsResult implements Moments.Result {
  private record Law(Estimate mean, Estimate variance, OptionalDouble exactMean)
      implements Moments.Marginal {}

  /** What one block gathers. */
  private record Sums(CentralMoments process, CentralMoments memory, Histograms counts)
      implements Mergeable<Sums> {
    @Override
    public void merge(Sums next) {
      process.merge(next.process);
      memory.merge(next.memory);
      counts.merge(next.counts);
    }
  }

  private final Points points;
  private final Sums sums;
  private final Quantiles quantiles;
  private final LinearMean exact;
  private final boolean hasMemory;
  private final Remarks remarks;

  private MomentsResult(
      Points points,
      Sums sums,
      Quantiles quantiles,
      Simulation simulation,
      RemarksBuilder remarks) {
    this.points = points;
    this.sums = sums;
    this.quantiles = quantiles;
    exact =
        new LinearMean(
            simulation.equation(),
            points.grid(),
            IntStream.range(0, points.count()).map(points::gridPoint).toArray());
    hasMemory = simulation.equation().hasMemory();
    this.remarks = remarks.build();
  }

  public static Moments.Result compute(
      Simulation asked, MonteCarlo monteCarlo, Output output, double[] levels) {
    RemarksBuilder remarks = new RemarksBuilder(asked, output);
    Refinement refinement = Refinement.of(asked, Dependence.STATE, remarks);
    Simulation simulation = refinement.simulation();
    Points points = refinement.points(output);
    long bytes =
        2 * CentralMoments.BYTES_PER_POINT * points.count() + Quantiles.bytes(points, levels);
    // One batch needs one set of sums; more need the merged set beside it.
    Limits.requireHeap(
        (simulation.paths() > BlockSampler.FEWEST_LANES ? 2 : 1) * bytes
            + Plan.bytesToBuild(simulation.equation(), simulation.grid().steps(), output) / 2,
        "the moments of " + simulation.grid().steps() + " steps");

    BlockSampler sampler = BlockSampler.of(simulation, monteCarlo, output, 0, remarks);
    Quantiles quantiles = new Quantiles(points, levels, sampler, simulation.paths(), remarks);
    Histograms.Layout bins = quantiles.firstLayout();
    boolean hasMemory = simulation.equation().hasMemory();
    Recorder<Sums> recorder =
        Recorder.of(
            bytes
                - Quantiles.bytes(points, levels)
                + Math.max(Quantiles.bytes(points, levels), bins.bytes()),
            () ->
                new Sums(
                    new CentralMoments(points.count()),
                    new CentralMoments(points.count()),
                    new Histograms(bins)),
            (batch, first, count, into) -> {
              double[] scratch = new double[count];
              batch.run(
                  first,
                  count,
                  (point, due) -> {
                    int index = points.indexOf(point);
                    if (index >= 0) {
                      into.process.add(index, batch.process(0), count);
                      if (hasMemory) {
                        into.memory.add(index, batch.memory(0), count);
                      }
                      into.counts.add(point, batch.process(0), count, scratch);
                    }
                  });
              into.process.finishBatch(count);
              into.memory.finishBatch(count);
            });
    Sums sums = sampler.fold(recorder, simulation.paths());
    if (!sums.process.isFinite() || !sums.memory.isFinite()) {
      throw remarks.explained(Covariances.overflow());
    }
    quantiles.complete(sums.counts);
    EffectivePaths.fewest(
            Stream.of(sums.process, sums.memory)
                .flatMap(each -> IntStream.range(0, points.count()).mapToObj(each::effectivePaths)))
        .ifPresent(fewest -> remarks.judge(fewest, "a variance"));
    return new MomentsResult(points, sums, quantiles, simulation, remarks);
  }

  @Override
  public int points() {
    return points.count();
  }

  @Override
  public double time(int point) {
    return points.time(point);
  }

  @Override
  public Moments.Marginal process(int point) {
    return new Law(sums.process.mean(point), sums.process.variance(point), exact.process(point));
  }

  @Override
  public Optional<Moments.Marginal> memory(int point) {
    return hasMemory
        ? Optional.of(
            new Law(sums.memory.mean(point), sums.memory.variance(point), exact.memory(point)))
        : Optional.empty();
  }

  @Override
  public List<Estimate> quantiles(int point) {
    return quantiles.at(points.gridPoint(point));
  }

  @Override
  public Remarks remarks() {
    return remarks;
  }
}
