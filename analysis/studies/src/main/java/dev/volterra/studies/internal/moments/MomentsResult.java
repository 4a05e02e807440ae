package dev.volterra.studies.internal.moments;

import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.LinearMean;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.sde.internal.engine.Plan;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Moments;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Sampler;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.EffectivePaths;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.sampling.BlockSampler;
import dev.volterra.studies.internal.sampling.Points;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a study of moments, and reads its sums. */
public final class MomentsResult implements Moments.Result {
  private record Law(Estimate mean, Estimate variance, OptionalDouble exactMean)
      implements Moments.Marginal {}

  private final Points points;
  private final MomentsStatistic.Sums sums;
  private final Quantiles quantiles;
  private final LinearMean exact;
  private final boolean hasMemory;
  private final Remarks remarks;

  private MomentsResult(
      Points points,
      MomentsStatistic.Sums sums,
      Quantiles quantiles,
      Simulation simulation,
      Remarks remarks) {
    this.points = points;
    this.sums = sums;
    this.quantiles = quantiles;
    exact =
        new LinearMean(
            simulation.equation(),
            points.grid(),
            IntStream.range(0, points.count()).map(points::gridPoint).toArray());
    hasMemory = simulation.equation().hasMemory();
    this.remarks = remarks;
  }

  public static Moments.Result compute(
      Simulation asked, MonteCarlo monteCarlo, Output output, double[] levels) {
    Points asksFor = Points.of(asked.grid(), output);
    long sumBytes = 2 * CentralMoments.BYTES_PER_POINT * asksFor.count();
    long binBytes = Quantiles.bytes(asksFor, levels);
    // One batch needs one set of sums; more need the merged set beside it.
    Limits.requireHeap(
        (asked.paths() > BlockSampler.FEWEST_LANES ? 2 : 1) * (sumBytes + binBytes)
            + Plan.bytesToBuild(asked.equation(), asked.grid().steps(), output) / 2,
        "the moments of " + asked.grid().steps() + " steps");
    Sampler sampler =
        (output == Output.PATH ? Sampling.ofPaths() : Sampling.ofEndpoints())
            .prepare(asked, monteCarlo);
    Points points = Points.of(sampler.grid(), output);
    RemarksBuilder remarks = new RemarksBuilder();
    Quantiles quantiles = new Quantiles(points, levels, sampler, remarks);
    Histograms.Layout bins = quantiles.firstLayout();
    MomentsStatistic.Sums sums =
        sampler.gather(
            new MomentsStatistic(
                points,
                asked.equation().hasMemory(),
                bins,
                sumBytes + Math.max(binBytes, bins.bytes())));
    quantiles.complete(sums.counts());
    EffectivePaths.fewest(
            Stream.of(sums.process(), sums.memory())
                .flatMap(each -> IntStream.range(0, points.count()).mapToObj(each::effectivePaths)))
        .ifPresent(fewest -> remarks.judge(fewest, "a variance"));
    return new MomentsResult(
        points, sums, quantiles, asked, sampler.remarks().and(remarks.build()));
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
    return new Law(
        sums.process().mean(point), sums.process().variance(point), exact.process(point));
  }

  @Override
  public Optional<Moments.Marginal> memory(int point) {
    return hasMemory
        ? Optional.of(
            new Law(sums.memory().mean(point), sums.memory().variance(point), exact.memory(point)))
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
