package dev.volterra.studies.internal.expectation;

import dev.volterra.studies.Covariances;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Multilevel;
import dev.volterra.studies.Statistic;
import dev.volterra.studies.internal.EffectivePaths;
import dev.volterra.studies.internal.sampling.BlockSampler;

/** One term of a multilevel sum, with the paths drawn for it so far. */
final class MultilevelTerm implements Multilevel.Term {
  /** Starting a path takes as long as this many steps. Costs are counted, so runs repeat. */
  private static final int PATH_OVERHEAD = 8;

  private final int level;
  private final int steps;
  private final BlockSampler sampler;
  private final Statistic<Covariances> statistic;
  private final Covariances sums;

  /** The sampler has one grid at level 0, and two above it. */
  MultilevelTerm(int level, int steps, BlockSampler sampler, Statistic<Covariances> statistic) {
    this.level = level;
    this.steps = steps;
    this.sampler = sampler;
    this.statistic = statistic;
    sums = statistic.create();
  }

  /** The work of one path, in steps. */
  static double cost(int level, long steps) {
    return PATH_OVERHEAD + (level == 0 ? 1 : 2.0) * steps;
  }

  double cost() {
    return cost(level, steps);
  }

  void drawUpTo(long paths) {
    if (paths > paths()) {
      sums.merge(sampler.gather(statistic, BlockSampler.family(level) + paths(), paths - paths()));
    }
  }

  /** The paths that carry the term. */
  EffectivePaths ofTerm() {
    return EffectivePaths.of(sums, variable());
  }

  /** The paths that carry the functional itself, on the term's finer grid. */
  EffectivePaths ofFunctional() {
    return EffectivePaths.of(sums, 0);
  }

  @Override
  public int steps() {
    return steps;
  }

  @Override
  public long paths() {
    return sums.count();
  }

  @Override
  public Estimate mean() {
    return sums.estimate(variable());
  }

  @Override
  public double variance() {
    return sums.covariance(variable(), variable());
  }

  private int variable() {
    return level == 0 ? 0 : 1;
  }
}
