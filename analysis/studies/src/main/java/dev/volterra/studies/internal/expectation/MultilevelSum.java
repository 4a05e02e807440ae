package dev.volterra.studies.internal.expectation;

import dev.volterra.studies.Bias;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.internal.EffectivePaths;
import java.util.List;
import java.util.stream.IntStream;

/** The terms of a multilevel run so far, and what they show of its variance, bias and work. */
final class MultilevelSum {
  private static final int FEWEST_CARRIERS = 10;

  /** A variance of this share of the first level's is rounding. */
  private static final double ROUNDING = 1e-20;

  /** Over so many terms an extrapolation is checked; over two, noise would hide its drift. */
  private static final int CHECKED_LEVELS = 4;

  /** A little more than asked, or each new estimate of a variance would ask for a few again. */
  static final double MARGIN = 1.02;

  private final List<MultilevelTerm> terms;
  private final int coarsestSteps;
  private final double assumedOrder;
  private final double target;

  /** The list is the run's own, and grows with it. */
  MultilevelSum(List<MultilevelTerm> terms, int coarsestSteps, double assumedOrder, double target) {
    this.terms = terms;
    this.coarsestSteps = coarsestSteps;
    this.assumedOrder = assumedOrder;
    this.target = target;
  }

  void drawUpTo(double[] wanted) {
    for (int level = 0; level < wanted.length; level++) {
      terms.get(level).drawUpTo(terms.get(level).paths() + (long) extraPaths(level, wanted));
    }
  }

  /**
   * Each term's variance. Where the term's own sample has too few of the paths that make it up, it
   * is taken to be at least half that of the level before.
   */
  double[] variances() {
    double[] variances = new double[terms.size()];
    for (int level = 0; level < variances.length; level++) {
      MultilevelTerm term = terms.get(level);
      // Two grids that agree on every path of an ordinary sample are simply both exact, unless the
      // two before them differed: a barrier is then crossed between them too rarely to be seen.
      double rounding = ROUNDING * variances[0];
      boolean exact =
          term.variance() <= rounding && (level < 2 || variances[level - 1] <= rounding);
      boolean unseen = isHardlySeen(term.ofFunctional()) || (!exact && isHardlySeen(term.ofTerm()));
      variances[level] =
          Math.max(term.variance(), level > 0 && unseen ? variances[level - 1] / 2 : 0);
    }
    return variances;
  }

  private static boolean isHardlySeen(EffectivePaths paths) {
    return paths.areFew() && paths.effective() < FEWEST_CARRIERS;
  }

  Outlook outlook() {
    return new Outlook(variances(), levels().mapToDouble(this::cost).toArray(), target);
  }

  Richardson richardson() {
    List<Estimate> changes =
        levels().skip(Math.max(1, terms.size() - CHECKED_LEVELS)).mapToObj(this::mean).toList();
    return Richardson.of(assumedOrder, changes, 0);
  }

  Bias bias() {
    return Bias.of(mean(terms.size() - 1), mean(terms.size() - 2), 0, assumedOrder);
  }

  /** The factor by which the terms fall from level to level. */
  double ratio() {
    return Math.pow(2, Math.min(bias().order(), 1));
  }

  /** The size of the last term. It may be small by chance, so the one before it has a say too. */
  Estimate lastTerm() {
    Estimate last = mean(terms.size() - 1);
    Estimate earlier = mean(terms.size() - 2);
    return new Estimate(
        Math.max(Math.abs(last.value()), Math.abs(earlier.value()) / ratio()),
        Math.max(last.standardError(), earlier.standardError() / ratio()));
  }

  private Estimate mean(int level) {
    MultilevelTerm term = terms.get(level);
    return new Estimate(term.mean().value(), Math.sqrt(variances()[level] / term.paths()));
  }

  boolean needsMore(double[] wanted) {
    return levels().anyMatch(level -> extraPaths(level, wanted) > 0);
  }

  private double extraPaths(int level, double[] wanted) {
    long drawn = terms.get(level).paths();
    return wanted[level] > drawn ? Math.ceil(MARGIN * wanted[level]) - drawn : 0;
  }

  /** The steps over all paths, once each term has the paths wanted. */
  double work(double[] wanted) {
    return spent() + levels().mapToDouble(level -> cost(level) * extraPaths(level, wanted)).sum();
  }

  int finestSteps() {
    return terms.get(terms.size() - 1).steps();
  }

  double cost(int level) {
    return MultilevelTerm.cost(level, (long) coarsestSteps << level);
  }

  double spent() {
    return terms.stream().mapToDouble(term -> term.paths() * term.cost()).sum();
  }

  IntStream levels() {
    return IntStream.range(0, terms.size());
  }
}
