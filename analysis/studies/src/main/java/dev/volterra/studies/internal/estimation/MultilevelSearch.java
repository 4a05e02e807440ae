package dev.volterra.studies.internal.estimation;

import dev.volterra.internal.Words;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.engine.Plan;
import dev.volterra.sde.internal.formula.PathAccumulator;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Multilevel;
import dev.volterra.studies.Remark;
import dev.volterra.studies.internal.Requirements;
import dev.volterra.studies.internal.resolution.Resolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Reaches an accuracy in a quantity of one number by Giles's algorithm ("Multilevel Monte Carlo
 * methods", Acta Numerica 24, 2015, doi:10.1017/S096249291500001X). Three quarters of the squared
 * error go to the variance, and the rest to the bias.
 */
public final class MultilevelSearch extends TargetSearch {
  private static final double BIAS_SHARE = 0.5;
  private static final double SAMPLING_SHARE = Math.sqrt(1 - BIAS_SHARE * BIAS_SHARE);
  private static final int FIRST_LEVELS = 3;
  private static final int USUAL_COARSEST = 8;
  private static final long FIRST_PATHS = 1024;
  private static final long FEWEST_PATHS = 256;

  /** A little more than asked, or each new estimate of a variance would ask for a few again. */
  private static final double MARGIN = 1.02;

  /** The steps to spend, at most, on looking for a payoff that no path has reached. */
  private static final double SEARCH_WORK = 1e9;

  /** From these steps on, the order that the levels show is trusted to call a target hopeless. */
  private static final int ASYMPTOTIC_STEPS = 2048;

  private record Term(int steps, long paths, Estimate mean, double variance)
      implements Multilevel.Term {
    @Override
    public String toString() {
      return mean + " from " + Words.count(paths, "path") + " of " + Words.count(steps, "step");
    }
  }

  private final List<Sample> levels = new ArrayList<>();

  /**
   * Whether the variance and the bias are each within their share. A run that stopped short may
   * only look so.
   */
  private boolean settled;

  /** The work that the next round would have taken in all, or NaN if no work would be enough. */
  private double workNeeded = Double.NaN;

  /** Draws the first levels, with as many paths as the limit allows. */
  public MultilevelSearch(Problem problem, OptionalInt coarsest) {
    super(problem);
    Requirements.requireBrownianPath(problem.simulation(), "a multilevel estimate");
    int steps = coarsest.orElseGet(this::chooseCoarsest);
    PathAccumulator.requireOnGrid(problem.quantity().dates(), steps);
    if (problem.resolution().error(steps) > Resolution.COARSE) {
      problem
          .remarks()
          .add(
              problem
                  .resolution()
                  .warning(steps, Resolution.COARSE, "coarsest", " on the coarsest grid"));
    }
    double cost = firstCost(steps);
    requireWork(2 * cost);
    start(steps, (long) Math.min(FIRST_PATHS, mostWork / cost));
  }

  /** The levels so far, coarsest first. */
  public List<Multilevel.Term> terms() {
    return levels.stream()
        .<Multilevel.Term>map(
            level -> {
              GridMeans means = meansOf(level);
              Estimate mean = level.grids().count() == 1 ? means.combined(1) : means.combined(0, 1);
              return new Term(
                  level.grids().steps(),
                  level.paths(),
                  mean,
                  Math.pow(mean.standardError(), 2) * level.paths());
            })
        .toList();
  }

  @Override
  List<Sample> samples() {
    return levels;
  }

  @Override
  protected List<Reading> read() {
    return List.of(
        telescope().read(BIAS_SHARE * accuracy / 2).carriedBy(levels.get(0).fewPaths(0)));
  }

  @Override
  protected boolean improve(List<Reading> readings) {
    Reading reading = readings.get(0);
    settled = false;
    if (reading.fewPaths().isPresent()) {
      // A sample in which almost nothing paid says nothing of the variance, so it grows until
      // enough has.
      double[] wanted = {4.0 * levels.get(0).paths()};
      return drawUpTo(
          wanted,
          reading.fewPaths().get().effective() > 0 ? mostWork : Math.min(mostWork, SEARCH_WORK));
    }
    int hidden = reading.bias().orElseThrow().hiddenUpTo();
    if (hidden > 0 && levels.get(0).fewPaths(0).isPresent()) {
      return restart(hidden >> FIRST_LEVELS);
    }
    Telescope telescope = telescope();
    double[] wanted = telescope.optimalPaths(reading, SAMPLING_SHARE * accuracy);
    BiasEstimate bias = reading.bias().orElseThrow();
    double allowed = BIAS_SHARE * accuracy;
    // The grids that show the bias must be fine enough to show it.
    boolean follows = problem.resolution().error(steps() / 4) <= Resolution.COARSE;
    if (IntStream.range(0, wanted.length)
        .anyMatch(level -> wanted[level] > levels.get(level).paths())) {
      return drawUpTo(wanted, mostWork);
    }
    settled = follows && bias.size() <= allowed;
    if (settled) {
      return false;
    }
    if (follows
        && bias.noise() > allowed / 2
        && Math.abs(bias.value()) - 2 * bias.noise() < allowed) {
      // At a low order the bias is many times the last terms, whose noise may hide it.
      for (int level = telescope.firstOfLadder(); level < wanted.length; level++) {
        wanted[level] = 2.0 * levels.get(level).paths();
      }
      return drawUpTo(wanted, mostWork);
    }
    return !(follows && isHopeless(bias, allowed)) && addLevel();
  }

  @Override
  BitSet judge(List<Reading> readings, Verdict verdict) {
    // The later rounds, which were not reached, usually take a few times the next one.
    return verdict.toAccuracy(index -> 1, index -> 4 * workNeeded, settled);
  }

  /** Whether the limits leave too large a bias even if it falls twice as fast as it has. */
  private boolean isHopeless(BiasEstimate bias, double allowed) {
    double mostSteps = Math.min(Limits.MOST_STEPS, mostWork / FEWEST_PATHS / 4);
    workNeeded = Double.NaN;
    return steps() >= ASYMPTOTIC_STEPS
        && bias.isClear(1)
        && (Math.abs(bias.value()) - 2 * bias.noise())
                * Math.pow(steps() / mostSteps, 2 * bias.order())
            > allowed;
  }

  /**
   * Draws the paths that the first levels lack, unless all the work would then exceed the limit.
   */
  private boolean drawUpTo(double[] wanted, double limit) {
    double[] totals = new double[wanted.length];
    workNeeded = work();
    for (int level = 0; level < wanted.length; level++) {
      Sample sample = levels.get(level);
      totals[level] =
          wanted[level] > sample.paths() ? Math.ceil(MARGIN * wanted[level]) : sample.paths();
      workNeeded += (totals[level] - sample.paths()) * sample.workOfPath();
    }
    if (workNeeded > limit
        || Arrays.stream(totals).anyMatch(paths -> paths > Limits.MOST_PATHS / 2.0)) {
      return false;
    }
    IntStream.range(0, totals.length)
        .forEach(level -> levels.get(level).extendTo((long) totals[level]));
    return true;
  }

  /** Gives up levels that no path paid on, for finer ones on which some do. */
  private boolean restart(int coarsest) {
    workNeeded = work() + FIRST_PATHS * firstCost(coarsest);
    if (workNeeded > mostWork || coarsest <= levels.get(0).grids().steps()) {
      return false;
    }
    problem
        .remarks()
        .add(
            Remark.of(
                Remark.Kind.REFINED,
                "the first grids missed what finer ones show, so the coarsest grid has "
                    + coarsest
                    + " steps"));
    giveUpSamples();
    levels.clear();
    start(coarsest, FIRST_PATHS);
    return true;
  }

  private boolean addLevel() {
    long steps = 2L * steps();
    if (steps > Limits.MOST_STEPS
        || 4
                * problem.simulation().equation().components().size()
                * Plan.bytesToBuild((int) steps, problem.needs().output())
            > Limits.usableHeap()) {
      workNeeded = Double.NaN;
      return false;
    }
    workNeeded = work() + FEWEST_PATHS * problem.workOfPath((double) steps, 2, 2);
    if (workNeeded <= mostWork) {
      add((int) steps, FEWEST_PATHS);
    }
    return workNeeded <= mostWork;
  }

  private void start(int coarsest, long paths) {
    for (int level = 0; level < FIRST_LEVELS; level++) {
      add(coarsest << level, paths);
    }
  }

  private void add(int steps, long paths) {
    Sample level =
        new Sample(
            problem, new Sample.Grids(steps, levels.isEmpty() ? 1 : 2, 2), levels.size(), true);
    level.extendTo(paths);
    levels.add(level);
  }

  /** The work of one path on each of the first levels. */
  private double firstCost(int coarsest) {
    return IntStream.range(0, FIRST_LEVELS)
        .mapToDouble(level -> problem.workOfPath(coarsest << level, level == 0 ? 1 : 2, 2))
        .sum();
  }

  private int chooseCoarsest() {
    int dates = problem.quantity().dates();
    int usual = (USUAL_COARSEST + dates - 1) / dates * dates;
    double affordable = Math.min(Limits.MOST_STEPS / 16.0, mostWork / FEWEST_PATHS / 16);
    int steps =
        (int)
            Math.min(
                problem.resolution().stepsFor(Resolution.COARSE, usual),
                usual * Math.max(1, Long.highestOneBit((long) affordable / usual)));
    if (steps > usual) {
      problem
          .remarks()
          .add(
              Remark.of(
                  Remark.Kind.REFINED,
                  problem.resolution().shortfall(usual) + ", so the coarsest grid has " + steps));
    }
    return steps;
  }

  private Telescope telescope() {
    return new Telescope(
        levels, levels.stream().map(MultilevelSearch::meansOf).toList(), 0, problem.order());
  }

  private static GridMeans meansOf(Sample level) {
    return level.means(level.testedControls()).get(0);
  }
}
