package dev.volterra.studies.internal.estimation;

import dev.volterra.sde.internal.engine.Level;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Quantity;
import dev.volterra.studies.internal.EffectivePaths;
import dev.volterra.studies.internal.sampling.BlockSampler;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The paths drawn so far on one to three grids, to which more can be added. The grids share their
 * paths where the scheme allows that, and else each has its own.
 */
final class Sample {
  /** No sample has more grids, so each can take that many families of paths for itself. */
  private static final int MOST_GRIDS = 3;

  private final Problem problem;
  private final Grids grids;
  private final int family;
  private final QuantitySums statistic;

  /** One for coupled grids, or else one for each grid. */
  private final List<BlockSampler> samplers;

  private final List<QuantitySums.Sums> sums;
  private long paths;

  /** So many grids, each with the steps of the one before over the ratio. */
  record Grids(int steps, int count, int ratio) {}

  /** Samples of different families share no path. */
  Sample(Problem problem, Grids grids, int family, boolean controlled) {
    this.problem = problem;
    this.grids = grids;
    this.family = family;
    Quantity quantity = problem.quantity();
    List<Level> levels =
        Level.dividing(problem.simulation().scheme(), grids.steps, grids.count, grids.ratio);
    statistic =
        QuantitySums.of(
            quantity,
            controlled ? quantity.controls() : 0,
            problem.coupled() ? grids.count : 1,
            problem.needs().antithetic(),
            levels.stream().mapToLong(level -> quantity.bytesPerPath(level.steps())).sum());
    samplers =
        (problem.coupled() ? Stream.of(levels) : levels.stream().map(List::of))
            .map(
                each ->
                    problem
                        .needs()
                        .plan(problem.simulation(), problem.monteCarlo(), each, problem.remarks()))
            .toList();
    sums = samplers.stream().map(sampler -> statistic.create()).toList();
  }

  Grids grids() {
    return grids;
  }

  long paths() {
    return paths;
  }

  double workOfPath() {
    return problem.workOfPath(grids.steps, grids.count, grids.ratio);
  }

  double work() {
    return paths * workOfPath();
  }

  /** An odd number is raised by one, if paths come in pairs. */
  void extendTo(long total) {
    int together = statistic.antithetic() ? 2 : 1;
    long more = (total - paths + together - 1) / together;
    if (more <= 0) {
      return;
    }
    for (int part = 0; part < samplers.size(); part++) {
      long first = BlockSampler.family(MOST_GRIDS * family + part) + paths / together;
      statistic.merge(sums.get(part), samplers.get(part).gather(statistic, first, more));
    }
    paths += together * more;
  }

  /** How many controls there are over all groups of numbers and all grids. */
  int controlCount() {
    return sums.get(0).groups().size() * statistic.controls() * grids.count;
  }

  /**
   * The controls that pass their tests on these paths, by group of numbers, then grid and control.
   */
  BitSet testedControls() {
    BitSet kept = new BitSet();
    int count = statistic.controls() * statistic.grids();
    for (int group = 0, bit = 0; group < sums.get(0).groups().size(); group++) {
      for (QuantitySums.Sums part : sums) {
        for (int control = 0; control < count; control++) {
          kept.set(bit++, Regression.isUsable(part.groups().get(group), control));
        }
      }
    }
    return kept;
  }

  /** Each number's means, less what these controls explain. */
  List<GridMeans> means(BitSet controls) {
    int count = statistic.controls() * statistic.grids();
    List<GridMeans> means = new ArrayList<>();
    for (int group = 0; group < sums.get(0).groups().size(); group++) {
      List<Regression> parts = new ArrayList<>();
      for (QuantitySums.Sums part : sums) {
        int first = (group * sums.size() + parts.size()) * count;
        parts.add(
            new Regression(
                part.groups().get(group), controls.get(first, first + count).stream().toArray()));
      }
      for (int index = statistic.starts()[group]; index < statistic.starts()[group + 1]; index++) {
        int first = statistic.variableOf(index);
        int[] variables = IntStream.range(first, first + statistic.grids()).toArray();
        List<GridMeans> own = parts.stream().map(part -> part.means(variables)).toList();
        means.add(own.size() == 1 ? own.get(0) : GridMeans.ofIndependent(own));
      }
    }
    return means;
  }

  /** The paths that carry a number on the finest grid. */
  EffectivePaths carriers(int index) {
    return statistic.antithetic()
        ? EffectivePaths.of(sums.get(0).singles().get(index), 0)
        : EffectivePaths.of(group(index), statistic.variableOf(index));
  }

  /** Those paths, if the number is random and they are too few. */
  Optional<EffectivePaths> fewPaths(int index) {
    return Optional.of(carriers(index))
        .filter(
            each ->
                each.areFew()
                    && problem.quantity().isRandom(index, problem.resolution().isRandom()));
  }

  /**
   * The paths that carry a number's last change, or the number itself if no grid shares its paths.
   */
  EffectivePaths carriersOfChange(int index) {
    return EffectivePaths.of(
        group(index), statistic.variableOf(index) + Math.min(1, statistic.grids() - 1));
  }

  /** The largest standard deviation of any number, on a single path. */
  double deviation() {
    return Math.sqrt(
        problem
            .indices()
            .mapToDouble(
                index ->
                    statistic.antithetic()
                        ? sums.get(0).singles().get(index).covariance(0, 0)
                        : group(index)
                            .covariance(statistic.variableOf(index), statistic.variableOf(index)))
            .max()
            .orElseThrow());
  }

  OptionalDouble missOfControl(int index) {
    return statistic.controls() > 0 && Regression.missesItsMean(group(index), 0)
        ? OptionalDouble.of(group(index).mean(0))
        : OptionalDouble.empty();
  }

  private Covariances group(int index) {
    return sums.get(0).groups().get(statistic.groupOf(index));
  }
}
