package dev.volterra.studies.internal.estimation;

import dev.volterra.sde.internal.Limits;
import dev.volterra.studies.Estimate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Holds the bias that an estimate claims against a few paths on a much finer grid.
 *
 * <p>A grid and its coarser ones can all miss the same thing, such as a short window or a fast
 * component. They then agree, and the bias looks like zero. No list of such causes is complete, but
 * a grid 64 times as fine sees nearly all of them. The paths are coupled, so a few hundred do.
 *
 * <p>Three grids may also bear out an extrapolation by chance. So where a large amount was added, a
 * second audit on a grid only four times as fine, with many more paths, sees whether it holds.
 */
final class Audit {
  /**
   * The finest grid has the square of this times the steps. One between the two shows the order.
   */
  private static final int USUAL_RATIO = 8;

  /** The same for the audit of an extrapolation. */
  private static final int NEAR_RATIO = 2;

  /** That audit is worth its cost where so many tolerable errors were added. */
  private static final double LARGE_AMOUNT = 4;

  /** However coarse the estimate's grid, the audit's has so many steps. */
  private static final int FEWEST_STEPS = 4096;

  /** It may take this share of the estimate's work. */
  private static final double WORK_SHARE = 0.1;

  /** A search seldom takes more than half of its limit, so this is the same share of that. */
  private static final double LIMIT_SHARE = WORK_SHARE / 2;

  /** Or else so many steps: some ten milliseconds. */
  private static final double LEAST_WORK = 1.25 * (1 << 20);

  /** Fewer paths have no usable standard error, and narrower batches are slow. */
  private static final int FEWEST_PATHS = 64;

  /**
   * A suspect difference gets up to so many times the paths, until it is either certain or gone.
   */
  private static final int MOST_GROWTH = 16;

  /** In standard errors. Differences are often skewed, so certainty takes many. */
  private static final double SUSPECT = 2;

  private static final double CERTAIN = 6;

  /**
   * What grids have just begun to see may seem not to fall at all. No lower order than this is
   * believed, unless it is expected.
   */
  private static final double LEAST_ORDER = 0.25;

  /** Beyond the families of paths that estimates use. */
  private static final int FAMILY = 33;

  private final Problem problem;
  private final Sample sample;
  private final int fineness;
  private final long auditedPaths;
  private List<GridMeans> means = List.of();

  private Audit(Problem problem, Sample.Grids grids, long auditedPaths) {
    this.problem = problem;
    this.auditedPaths = auditedPaths;
    sample =
        new Sample(
            problem.aside(), grids, grids.ratio() == NEAR_RATIO ? FAMILY + 1 : FAMILY, false);
    fineness = grids.ratio() * grids.ratio();
  }

  /**
   * The audits of readings from so many steps, paths and work: none if no finer grid is affordable.
   */
  static List<Audit> of(
      Problem problem, List<Reading> readings, int steps, long paths, double work) {
    boolean extrapolated = readings.stream().anyMatch(each -> each.isExtrapolatedBy(LARGE_AMOUNT));
    double budget = Math.max(WORK_SHARE * work / (extrapolated ? 2 : 1), leastWork(problem));
    int ratio = USUAL_RATIO;
    while ((long) ratio * ratio * steps < FEWEST_STEPS) {
      ratio *= 2;
    }
    while (ratio > 1
        && (double) ratio * ratio * steps > Math.min(Limits.MOST_STEPS, budget / FEWEST_PATHS)) {
      ratio /= 2;
    }
    if (ratio == 1 || readings.get(0).bias().isEmpty()) {
      return List.of();
    }
    List<Audit> audits = new ArrayList<>();
    for (int each :
        extrapolated && ratio > NEAR_RATIO ? List.of(NEAR_RATIO, ratio) : List.of(ratio)) {
      Sample.Grids grids = new Sample.Grids(each * each * steps, 3, each);
      Supplier<Audit> audit = () -> new Audit(problem, grids, paths).draw(readings, budget);
      problem.onFinerGrid(grids.steps(), audit).ifPresent(audits::add);
    }
    return audits;
  }

  /**
   * One of many small estimates, as in a calibration, has a limit on work that binds its audit too.
   */
  private static double leastWork(Problem problem) {
    double allowed =
        Math.max(LIMIT_SHARE * problem.method().mostWork(), FEWEST_PATHS * FEWEST_STEPS);
    return Math.min(LEAST_WORK, allowed) / problem.simulation().equation().components().size();
  }

  private Audit draw(List<Reading> readings, double budget) {
    long first = FEWEST_PATHS * Math.max(1, (long) (budget / sample.workOfPath() / FEWEST_PATHS));
    for (long paths = first;
        paths == first || (paths <= MOST_GROWTH * first && isSuspect(readings));
        paths *= 2) {
      sample.extendTo(paths);
      means = sample.means(new BitSet());
    }
    return this;
  }

  private boolean isSuspect(List<Reading> readings) {
    double strongest =
        problem
            .indices()
            .mapToDouble(index -> disagreement(readings.get(index), index))
            .max()
            .orElseThrow();
    return strongest > BiasEstimate.threshold(SUSPECT, readings.size()) && strongest < CERTAIN;
  }

  /**
   * The readings, each with the audit's bias where that refutes its own, and else with both
   * combined.
   */
  List<Reading> correct(List<Reading> readings) {
    return problem.indices().mapToObj(index -> correct(readings.get(index), index)).toList();
  }

  private Reading correct(Reading reading, int index) {
    if (reading.bias().isEmpty()) {
      return reading;
    }
    BiasEstimate seen = seen(reading, index);
    if (!(disagreement(reading, index)
        > BiasEstimate.threshold(BiasEstimate.CLEAR, means.size()))) {
      return reading.with(reading.bias().get().combinedWith(seen, !reading.isExtrapolated()));
    }
    Reading refuted = reading.with(seen.hiddenUpTo(sample.grids().steps()));
    // What no path reached on the coarse grid lacks steps and not paths. The fine grid shows its
    // noise.
    return reading.fewPaths().isEmpty() || sample.fewPaths(index).isPresent()
        ? refuted
        : refuted
            .carriedBy(Optional.empty())
            .tolerating(
                means.get(index).combined(1).standardError()
                    * Math.sqrt(sample.paths() / (double) auditedPaths));
  }

  /**
   * By how many standard errors the audit differs from the claim, or 0 if by too little to matter.
   */
  private double disagreement(Reading reading, int index) {
    BiasEstimate claimed = reading.bias().orElseThrow();
    BiasEstimate seen = seen(reading, index);
    double gap = Math.abs(seen.value() - claimed.value());
    // Were the claim true, the fine grid would keep a share of it, which is known only roughly.
    double kept = claimed.value() * Math.pow(fineness, -Math.min(seen.order(), 1));
    double noise = Math.hypot(Math.hypot(seen.noise(), claimed.error()), kept / 2);
    return gap > reading.tolerable() / 2 ? gap / noise : 0;
  }

  /** The reading's bias as the audit alone shows it. */
  private BiasEstimate seen(Reading reading, int index) {
    GridMeans own = means.get(index);
    Estimate plain = own.combined(0, -1, -1);
    double assumed =
        reading.isExtrapolated() ? reading.extrapolation().order() : problem.order().cautious();
    double shown = own.bias(sample.grids().ratio(), assumed).order();
    // The fine grid is extrapolated too, by what remains there of the amount that was added.
    Estimate amount = reading.extrapolation().amount();
    double share = 1 - Math.pow(fineness, -assumed);
    Estimate difference =
        new Estimate(
            plain.value() + share * amount.value(),
            Math.hypot(plain.standardError(), share * amount.standardError()));
    BiasEstimate seen =
        BiasEstimate.ofFiner(difference, fineness, Math.max(shown, Math.min(assumed, LEAST_ORDER)));
    BiasEstimate claimed = reading.bias().orElseThrow();
    // So few paths may lack the rare ones on which the grids differ, and then look too precise.
    double unseen =
        Math.min(claimed.noise(), reading.tolerable())
            * Math.sqrt(auditedPaths / (double) sample.paths());
    return Math.abs(seen.value()) < Math.abs(claimed.value()) ? seen.noisier(unseen) : seen;
  }
}
