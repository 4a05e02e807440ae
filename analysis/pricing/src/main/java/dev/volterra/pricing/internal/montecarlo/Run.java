package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.sde.PathBatch;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Sampler;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.Statistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The paths drawn so far on one set of grids, to which more can be added. */
final class Run {
  static final int PILOT_PATHS = 512;

  /** The work of one payoff on one grid, in steps. */
  private static final int PAYOFF_WORK = 8;

  /** Paths of different families share no index. */
  private static final long FAMILY = 1L << 40;

  private final Claims claims;
  private final Estimator estimator;
  private final int steps;
  private final ControlledSums statistic;

  /** One for coupled grids, or else one for each grid. */
  private final List<Sampler> samplers;

  private final List<ControlledSums.Sums> sums;
  private long paths;

  Run(
      Claims claims,
      Simulation simulation,
      MonteCarlo monteCarlo,
      Estimator estimator,
      int steps,
      Controls controls) {
    this.claims = claims;
    this.estimator = estimator;
    this.steps = steps;
    boolean coupled = Design.isCoupled(simulation);
    statistic =
        new ControlledSums(
            claims,
            controls,
            coupled ? estimator.grids() : 1,
            coupled,
            IntStream.range(0, estimator.grids())
                .mapToLong(grid -> claims.bytesPerPath(steps / estimator.divisor(grid)))
                .sum());
    Sampling sampling =
        coupled
            ? claims
                .sampling()
                .withCoarserGrids(estimator.grids() - 1, estimator.ratio())
                .antithetic()
            : claims.sampling();
    Simulation spanning = simulation.withHorizon(claims.maturity());
    samplers =
        IntStream.range(0, coupled ? 1 : estimator.grids())
            .mapToObj(
                grid ->
                    sampling.prepare(
                        spanning.withSteps(steps / estimator.divisor(grid)), monteCarlo))
            .toList();
    sums = samplers.stream().map(sampler -> statistic.create()).toList();
  }

  /** Scales the controls by a few paths that no estimate uses. */
  static Controls pilot(
      Claims claims, Simulation simulation, MonteCarlo monteCarlo, int steps, int paths) {
    Sampler sampler =
        claims
            .sampling()
            .prepare(simulation.withHorizon(claims.maturity()).withSteps(steps), monteCarlo);
    return Controls.from(
        sampler.gather(new Pilot(claims, claims.bytesPerPath(steps)), 3 * FAMILY, paths));
  }

  /** The work of one path: its steps on all grids, and its payoffs. */
  static double work(Claims claims, Estimator estimator, double steps) {
    return IntStream.range(0, estimator.grids())
        .mapToDouble(grid -> steps / estimator.divisor(grid) + PAYOFF_WORK * claims.count())
        .sum();
  }

  int steps() {
    return steps;
  }

  long paths() {
    return paths;
  }

  /** An odd number is raised by one, if paths come in pairs. */
  void extendTo(long total) {
    int together = statistic.antithetic() ? 2 : 1;
    long more = (total - paths + together - 1) / together;
    for (int part = 0; part < samplers.size(); part++) {
      statistic.merge(
          sums.get(part),
          samplers.get(part).gather(statistic, part * FAMILY + paths / together, more));
    }
    paths += together * more;
  }

  /** The controls, less those that fail their tests on these paths. */
  Controls testedControls() {
    long dropped = 0;
    int count = statistic.controlCount();
    for (int index = 0; index < count * sums.size(); index++) {
      if (!Regression.isUsable(sums.get(index / count).groups().get(0), index % count)) {
        dropped |= 1L << index;
      }
    }
    return new Controls(statistic.controls().scale(), dropped);
  }

  Valuations valuations(Controls controls) {
    List<List<GridMeans>> parts =
        IntStream.range(0, sums.size()).mapToObj(part -> means(part, controls)).toList();
    List<Estimator.Reading> readings = new ArrayList<>();
    List<Support> supports = new ArrayList<>();
    ControlledSums.Sums finest = sums.get(0);
    for (int claim = 0; claim < claims.count(); claim++) {
      int index = claim;
      List<GridMeans> own = parts.stream().map(part -> part.get(index)).toList();
      readings.add(
          estimator.read(
              claim, own.size() == 1 ? own.get(0) : GridMeans.ofIndependent(own), steps));
      supports.add(new Support(finest.values().get(claim), 0, paths));
    }
    Covariances first = finest.groups().get(0);
    return new Valuations(
        readings,
        supports,
        new Design(estimator, steps, paths, controls),
        finest.variance().mean(0),
        claims.isCertain(finest.variance(), samplers.get(0).isRandom()),
        Regression.missesItsMean(first, Controls.ASSET)
            ? OptionalDouble.of(first.mean(Controls.ASSET) / controls.assetScale())
            : OptionalDouble.empty(),
        samplers.get(0).remarks());
  }

  private List<GridMeans> means(int part, Controls controls) {
    List<Covariances> groups = sums.get(part).groups();
    int count = statistic.controlCount();
    int[] kept =
        IntStream.range(0, count)
            .filter(control -> controls.keeps(part * count + control))
            .toArray();
    BiFunction<Covariances, int[], GridMeans> estimate =
        kept.length == 0 ? Regression::plain : new Regression(groups.get(0), kept)::controlled;
    return IntStream.range(0, claims.count())
        .mapToObj(
            claim ->
                estimate.apply(
                    groups.get(claim / ControlledSums.GROUP),
                    IntStream.range(variable(claim), variable(claim) + statistic.grids())
                        .toArray()))
        .toList();
  }

  private int variable(int claim) {
    return statistic.controlCount() + claim % ControlledSums.GROUP * statistic.grids();
  }

  /** The sums of I and √Q. */
  private record Pilot(Claims claims, long bytesPerPath) implements Statistic<Covariances> {
    @Override
    public Covariances create() {
      return new Covariances(2);
    }

    @Override
    public void observe(PathBatch batch, Covariances sums) {
      Claims.Settlement settlement = claims.settle(batch);
      sums.add(
          settlement.integral(0), Arrays.stream(settlement.variance(0)).map(Math::sqrt).toArray());
    }

    @Override
    public void merge(Covariances sums, Covariances next) {
      sums.merge(next);
    }
  }
}
