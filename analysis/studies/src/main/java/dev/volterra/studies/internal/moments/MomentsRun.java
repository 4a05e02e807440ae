package dev.volterra.studies.internal.moments;

import dev.volterra.sde.Equation;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.LinearMean;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.sde.internal.engine.Plan;
import dev.volterra.studies.Moments;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Sampler;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.EffectivePaths;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.sampling.BlockSampler;
import dev.volterra.studies.internal.sampling.Points;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Runs a study of moments. */
public final class MomentsRun {
  private static final int ORIGIN_PATHS = 256;

  private MomentsRun() {}

  public static Moments.Result run(
      Simulation asked,
      MonteCarlo monteCarlo,
      Output output,
      double[] levels,
      boolean covariances) {
    List<Equation> components = asked.equation().components();
    int count = components.size();
    Points asksFor = Points.of(asked.grid(), output);
    long sumBytes =
        2 * CentralMoments.BYTES_PER_POINT * asksFor.count() * count
            + (covariances ? CrossMoments.bytes(asksFor.count(), count) : 0);
    long binBytes = Quantiles.bytes(asksFor, count, levels);
    // One batch needs one set of sums; more need the merged set beside it.
    Limits.requireHeap(
        (asked.paths() > BlockSampler.FEWEST_LANES ? 2 : 1) * (sumBytes + binBytes)
            + Plan.bytesToBuild(asked.grid().steps(), output) * count / 2,
        "the moments of " + asked.grid().steps() + " steps");
    Sampler sampler =
        (output == Output.PATH ? Sampling.ofPaths() : Sampling.ofEndpoints())
            .prepare(asked, monteCarlo);
    Points points = Points.of(sampler.grid(), output);
    RemarksBuilder remarks = new RemarksBuilder();
    Quantiles quantiles = new Quantiles(points, levels, sampler, remarks);
    Histograms.Layout bins = quantiles.firstLayout();
    boolean[] hasMemory = new boolean[count];
    IntStream.range(0, count)
        .forEach(index -> hasMemory[index] = components.get(index).hasMemory());
    double[][] origins =
        covariances && count > 1 ? firstMeans(sampler, points, count, sumBytes) : new double[0][];
    MomentsStatistic.Sums sums =
        sampler.gather(
            new MomentsStatistic(
                points, hasMemory, bins, origins, sumBytes + Math.max(binBytes, bins.bytes())));
    quantiles.complete(sums.counts());
    EffectivePaths.fewest(
            sums.all()
                .flatMap(each -> IntStream.range(0, points.count()).mapToObj(each::effectivePaths)))
        .ifPresent(fewest -> remarks.judge(fewest, "a variance"));
    if (sums.all().anyMatch(CentralMoments::underflows)) {
      remarks.warn(
          "the paths vary too little for the standard errors to be represented, which may then show"
              + " as 0; rescale the model");
    }
    int[] gridPoints = IntStream.range(0, points.count()).map(points::gridPoint).toArray();
    List<LinearMean> exact =
        components.stream().map(each -> new LinearMean(each, points.grid(), gridPoints)).toList();
    return new MomentsResult(
        sampler.simulation(),
        points,
        sums,
        quantiles,
        exact,
        sampler.remarks().and(remarks.build()),
        0);
  }

  /** The processes' means over the first paths, by point and component. */
  private static double[][] firstMeans(Sampler sampler, Points points, int components, long bytes) {
    MomentsStatistic plain =
        new MomentsStatistic(
            points,
            new boolean[components],
            new Histograms.Layout(points, Map.of()),
            new double[0][],
            bytes);
    List<CentralMoments> first =
        sampler.gather(plain, 0, Math.min(sampler.simulation().paths(), ORIGIN_PATHS)).processes();
    return IntStream.range(0, points.count())
        .mapToObj(point -> first.stream().mapToDouble(each -> each.mean(point).value()).toArray())
        .toArray(double[][]::new);
  }
}
