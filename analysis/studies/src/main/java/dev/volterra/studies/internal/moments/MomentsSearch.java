package dev.volterra.studies.internal.moments;

import dev.volterra.sde.Equation;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.LinearMean;
import dev.volterra.sde.internal.engine.Level;
import dev.volterra.sde.internal.engine.Plan;
import dev.volterra.sde.internal.formula.Body;
import dev.volterra.sde.internal.formula.Scope;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Moments;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Quantity;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Sampler;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.EffectivePaths;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.Taming;
import dev.volterra.studies.internal.estimation.FinerGrid;
import dev.volterra.studies.internal.estimation.GridSearch;
import dev.volterra.studies.internal.estimation.Method;
import dev.volterra.studies.internal.estimation.Outcome;
import dev.volterra.studies.internal.estimation.Problem;
import dev.volterra.studies.internal.estimation.Reading;
import dev.volterra.studies.internal.sampling.BlockSampler;
import dev.volterra.studies.internal.sampling.Needs;
import dev.volterra.studies.internal.sampling.Points;
import dev.volterra.studies.internal.sampling.PreparedSampler;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a study of moments: all paths give the moments, and a few on finer grids their biases. */
public final class MomentsSearch extends GridSearch {
  private static final int ORIGIN_PATHS = 256;

  /** The means and variances of a single equation have their biases at up to so many points. */
  private static final int BIAS_POINTS = 1024;

  /** Quantiles, and the covariances of a few components, are checked at so many points. */
  private static final int CHECKED_POINTS = 4;

  private static final int FEW_COMPONENTS = 8;

  private final double[] levels;
  private final boolean covariances;
  private Points points;
  private final List<Equation> components;
  private Problem problem;
  private List<MomentTerms.Term> terms = List.of();
  private @Nullable MomentsResult moments;

  private MomentsSearch(Problem problem, double[] levels, boolean covariances) {
    super(problem);
    this.problem = problem;
    this.levels = levels;
    this.covariances = covariances;
    points = Points.of(problem.simulation().grid(), problem.needs().output());
    components = problem.simulation().equation().components();
  }

  public static Moments.Result run(
      Simulation simulation,
      MonteCarlo monteCarlo,
      Needs needs,
      Method method,
      double[] levels,
      boolean covariances) {
    int count = simulation.equation().components().size();
    Points points = Points.of(simulation.grid(), needs.output());
    // One batch needs one set of sums; more need the merged set beside it.
    Limits.requireHeap(
        (simulation.paths() > BlockSampler.FEWEST_LANES ? 2 : 1)
                * (sumBytes(points, count, covariances) + Quantiles.bytes(points, count, levels))
            + Plan.bytesToBuild(simulation.grid().steps(), needs.output()) * count / 2,
        "the moments of " + simulation.grid().steps() + " steps");
    Quantity none = new MomentTerms(List.of(), points.grid(), List.of());
    return Taming.run(
        simulation,
        chosen ->
            new MomentsSearch(
                    Problem.of(none, needs, chosen, monteCarlo, method), levels, covariances)
                .result(),
        found -> found.with(found.biases(), Remarks.none().with(Taming.NOTE)));
  }

  private MomentsResult result() {
    Outcome outcome = run();
    Map<MomentTerms.Term, Estimate> biases = new HashMap<>();
    for (int index = 0; index < terms.size(); index++) {
      MomentTerms.Term term = terms.get(index);
      outcome.bias(index).ifPresent(bias -> biases.put(term, bias));
    }
    return Objects.requireNonNull(moments).with(biases, outcome.remarks());
  }

  @Override
  protected Problem problem() {
    return problem;
  }

  @Override
  protected List<Reading> read() {
    MomentsResult found = sample();
    moments = found;
    terms = terms(found);
    problem =
        problem.of(
            new MomentTerms(
                terms, points.grid(), Scope.variablesOf(sized().equation().componentNames())));
    List<Reading> plain =
        terms.stream().map(term -> Reading.of(found.estimate(term), Optional.empty())).toList();
    // Early on, a bias that no one would see beside the later values can outweigh a tiny standard
    // error.
    Map<MomentTerms.Series, Double> largest = new HashMap<>();
    IntStream.range(0, terms.size())
        .forEach(
            index ->
                largest.merge(terms.get(index).series(), plain.get(index).tolerable(), Math::max));
    List<Reading> readings =
        problem
            .indices()
            .mapToObj(
                index ->
                    plain
                        .get(index)
                        .tolerating(largest.getOrDefault(terms.get(index).series(), 0.0)))
            .toList();
    return problem.method().withBias() && paths() > 1
        ? FinerGrid.addBias(problem, steps(), paths(), readings)
        : readings;
  }

  private MomentsResult sample() {
    Simulation simulation = sized();
    BlockSampler blocks =
        problem
            .needs()
            .plan(
                simulation,
                problem.monteCarlo(),
                List.of(new Level(simulation.scheme(), steps())),
                problem.remarks());
    Sampler sampler =
        new PreparedSampler(
            simulation,
            problem.resolution().isRandom(),
            blocks.stoppingEvery(blocks.stride() * steps() / problem.simulation().grid().steps()),
            Optional.empty());
    points = Points.of(sampler.grid(), problem.needs().output());
    RemarksBuilder remarks = new RemarksBuilder();
    Quantiles quantiles = new Quantiles(points, levels, sampler, remarks);
    Histograms.Layout bins = quantiles.firstLayout();
    int count = components.size();
    boolean[] hasMemory = new boolean[count];
    IntStream.range(0, count)
        .forEach(index -> hasMemory[index] = components.get(index).hasMemory());
    long sumBytes = sumBytes(points, count, covariances);
    double[][] origins = covariances && count > 1 ? firstMeans(sampler, sumBytes) : new double[0][];
    MomentsStatistic.Sums sums =
        sampler.gather(
            new MomentsStatistic(
                points,
                hasMemory,
                bins,
                origins,
                sumBytes + Math.max(Quantiles.bytes(points, count, levels), bins.bytes())));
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
        simulation, points, sums, quantiles, exact, Map.of(), remarks.build(), 0);
  }

  /** The terms whose biases are found, in the order of their points. */
  private List<MomentTerms.Term> terms(MomentsResult found) {
    List<MomentTerms.Term> all = new ArrayList<>();
    Points withBias = points.thinned(Math.max(CHECKED_POINTS, BIAS_POINTS / components.size()));
    Points checked = points.thinned(CHECKED_POINTS);
    for (int index = 0; index < points.count(); index++) {
      int point = points.gridPoint(index);
      for (int slot = 0; slot < 2 * components.size() && withBias.indexOf(point) >= 0; slot++) {
        if (slot % 2 == Body.PROCESS || components.get(slot / 2).hasMemory()) {
          all.add(new MomentTerms.Term(MomentTerms.Series.mean(slot), point, 0));
          all.add(new MomentTerms.Term(MomentTerms.Series.covariance(slot, slot), point, 0));
        }
      }
      for (int own = 0; own < components.size() && checked.indexOf(point) >= 0; own++) {
        List<Estimate> quantiles = found.found().at(own, point);
        for (int level = 0; level < quantiles.size(); level++) {
          Estimate quantile = quantiles.get(level);
          // At an atom of the law, the share below the quantile says nothing of its bias.
          all.add(
              new MomentTerms.Term(
                  new MomentTerms.Series(
                      MomentTerms.Kind.SHARE_BELOW, 2 * own, 2 * own, levels[level]),
                  point,
                  quantile.standardError() > 0 ? quantile.value() : Double.NEGATIVE_INFINITY));
        }
        for (int other = 0;
            other < own && covariances && components.size() <= FEW_COMPONENTS;
            other++) {
          all.add(
              new MomentTerms.Term(MomentTerms.Series.covariance(2 * other, 2 * own), point, 0));
        }
      }
    }
    return all;
  }

  private static long sumBytes(Points points, int components, boolean covariances) {
    return 2 * CentralMoments.BYTES_PER_POINT * points.count() * components
        + (covariances ? CrossMoments.bytes(points.count(), components) : 0);
  }

  /** The processes' means over the first paths, by point and component. */
  private double[][] firstMeans(Sampler sampler, long bytes) {
    MomentsStatistic plain =
        new MomentsStatistic(
            points,
            new boolean[components.size()],
            new Histograms.Layout(points, Map.of()),
            new double[0][],
            bytes);
    List<CentralMoments> first =
        sampler.gather(plain, 0, Math.min(paths(), ORIGIN_PATHS)).processes();
    return IntStream.range(0, points.count())
        .mapToObj(point -> first.stream().mapToDouble(each -> each.mean(point).value()).toArray())
        .toArray(double[][]::new);
  }
}
