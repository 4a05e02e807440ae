package dev.volterra.studies.internal.expectation;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.engine.Level;
import dev.volterra.sde.internal.engine.Plan;
import dev.volterra.sde.internal.formula.PathAccumulator;
import dev.volterra.studies.Bias;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Multilevel;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.EffectivePaths;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.resolution.Resolution;
import dev.volterra.studies.internal.sampling.BlockSampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * One run of Giles's algorithm ("Multilevel Monte Carlo methods", Acta Numerica 24, 2015,
 * doi:10.1017/S096249291500001X). Three quarters of the squared error go to the variance, the rest
 * to the bias.
 */
public final class MultilevelRun {

  private static final int FIRST_LEVELS = 3;
  private static final int USUAL_COARSEST = 8;
  private static final long FIRST_PATHS = 1024;
  private static final long FEWEST_PATHS = Outlook.FEWEST_PATHS;
  private static final int FEWEST_CARRIERS = 10;

  /** A variance of this share of the first level's is rounding. */
  private static final double ROUNDING = 1e-20;

  /** A little more than asked, or each new estimate of a variance would ask for a few again. */
  private static final double MARGIN = 1.02;

  /** The steps to spend, at most, on looking for a payoff that no path has reached. */
  private static final double SEARCH_WORK = 1e9;

  /** An extrapolation must promise this many times less work than further levels do. */
  private static final double WORTHWHILE = 1.5;

  /** From these steps on, the order that the levels show is trusted to call a target hopeless. */
  private static final int ASYMPTOTIC_STEPS = 2048;

  /** Over so many terms an extrapolation is checked; over two, noise would hide its drift. */
  private static final int CHECKED_LEVELS = 4;

  private record Row(int steps, long paths, Estimate mean, double variance)
      implements Multilevel.Term {}

  private record Outcome(
      Estimate value,
      Optional<Estimate> bias,
      double extrapolation,
      Remarks remarks,
      List<Multilevel.Term> terms,
      boolean reachedTarget)
      implements Multilevel.Result {}

  private final Payoff payoff;
  private final Simulation simulation;
  private final MonteCarlo monteCarlo;
  private final int coarsestSteps;
  private final double target;
  private final double mostWork;
  private final RemarksBuilder remarks;
  private final Resolution resolution;
  private final List<MultilevelTerm> terms = new ArrayList<>();
  private boolean extrapolates;

  public MultilevelRun(
      Payoff payoff,
      Simulation simulation,
      MonteCarlo monteCarlo,
      OptionalInt coarsest,
      double target,
      double mostWork) {
    this.payoff = payoff;
    this.simulation = simulation;
    this.monteCarlo = monteCarlo;
    this.target = target;
    this.mostWork = mostWork;
    coarsest.ifPresent(steps -> PathAccumulator.requireOnGrid(payoff.dates(), steps));
    RemarksBuilder.requireBrownianPath(simulation, "a multilevel estimate");
    remarks = new RemarksBuilder(simulation, payoff.output());
    resolution = new Resolution(simulation, payoff.dependence(simulation.grid()));

    coarsestSteps = coarsest.orElseGet(this::chooseCoarsest);
    if (resolution.error(coarsestSteps) > Resolution.COARSE) {
      remarks.warnOfSteps(
          resolution.shortfall(coarsestSteps),
          resolution.advice(Resolution.COARSE, " on the coarsest grid"));
    }
  }

  public Multilevel.Result run() {
    Optional<String> obstacle =
        start()
            .or(() -> payoff.fixedPoint(simulation.grid()))
            .or(this::findCarriers)
            .or(this::refine);
    double[] variances = variances();
    Richardson richardson = richardson();
    double correction = extrapolates ? richardson.correction() : 0;
    if (extrapolates) {
      variances[terms.size() - 1] *= Math.pow(1 + richardson.factor(), 2);
      remarks.note(richardson.note(finestSteps()));
    }
    double value = terms.stream().mapToDouble(term -> term.mean().value()).sum() + correction;
    double spread =
        Math.sqrt(levels().mapToDouble(level -> variances[level] / terms.get(level).paths()).sum());
    Estimate bias = extrapolates ? richardson.left() : bias().estimate();
    double error = Math.hypot(spread, Math.hypot(bias.value(), bias.standardError()));
    obstacle.ifPresent(
        reason ->
            remarks.warn(
                "the target error "
                    + Words.number(target)
                    + " cannot be reached: "
                    + reason
                    + (followsModel()
                            && isCarried()
                            && payoff.fixedPoint(simulation.grid()).isEmpty()
                        ? ". The value given has an error of about " + Words.rounded(error, 2)
                        : "")));
    return new Outcome(
        new Estimate(value, spread),
        Optional.of(bias),
        correction,
        remarks.build(),
        terms.stream()
            .<Multilevel.Term>map(
                term -> new Row(term.steps(), term.paths(), term.mean(), term.variance()))
            .toList(),
        obstacle.isEmpty());
  }

  /** Draws the first levels, with as many paths as the limit allows. */
  private Optional<String> start() {
    double cost = IntStream.range(0, FIRST_LEVELS).mapToDouble(this::cost).sum();
    long paths = (long) Math.min(FIRST_PATHS, mostWork / cost);
    if (paths < 2) {
      throw new InvalidInputException(
          "the limit on work, "
              + Words.number(mostWork)
              + ", is less than the "
              + Words.number(2 * cost)
              + " steps of two paths on each of the first three grids");
    }
    while (terms.size() < FIRST_LEVELS) {
      addLevel(paths);
    }
    return paths < FEWEST_PATHS ? Optional.of(overLimit(FEWEST_PATHS * cost)) : Optional.empty();
  }

  /**
   * A pilot in which almost nothing paid says nothing of the variance, so it grows until enough
   * has.
   */
  private Optional<String> findCarriers() {
    MultilevelTerm first = terms.get(0);
    while (!isCarried()) {
      double work = spent() + 3 * first.paths() * first.cost();
      if (work > (first.ofTerm().effective() > 0 ? mostWork : Math.min(mostWork, SEARCH_WORK))) {
        return Optional.of(
            first.ofTerm().finding("the coarsest level") + ", and more would take too much work");
      }
      first.drawUpTo(4 * first.paths());
    }
    return Optional.empty();
  }

  /** Adds paths and levels until the target is met, or returns what stands in the way. */
  private Optional<String> refine() {
    while (true) {
      double[] wanted = outlook().optimalPaths();
      if (!needsMore(wanted)) {
        Estimate last = lastTerm();
        double allowed = allowedBias() * (ratio() - 1);
        if (followsModel() && Richardson.size(last) <= allowed) {
          return Optional.empty();
        }
        boolean undecided =
            followsModel()
                && last.standardError() > allowed / Math.sqrt(2)
                && last.value() - 2 * last.standardError() < allowed;
        if (undecided) {
          // At a low order the bias is many times the last terms, whose noise may hide it.
          double[] variances = variances();
          for (int level = terms.size() - 2; level < terms.size(); level++) {
            double reach = level == terms.size() - 1 ? allowed : allowed * ratio();
            wanted[level] = MARGIN * 2 * variances[level] / reach / reach;
          }
        } else {
          Optional<double[]> shortcut = pathsToExtrapolate(last.value() / allowed);
          if (shortcut.isEmpty()) {
            if (!affordsLevel() || isHopeless()) {
              return Optional.of(
                  "the bias is still too large at "
                      + finestSteps()
                      + " steps, "
                      + (affordsLevel() ? "and falls too slowly for the most" : "the most")
                      + " that the limits allow");
            }
            addLevel(FEWEST_PATHS);
            continue;
          }
          wanted = shortcut.get();
          if (!needsMore(wanted)) {
            extrapolates = true;
            return Optional.empty();
          }
        }
      }
      double work = work(wanted);
      if (work > mostWork
          || Arrays.stream(wanted).anyMatch(paths -> paths > Limits.MOST_PATHS / 2.0)) {
        return Optional.of(overLimit(work));
      }
      for (int level = 0; level < wanted.length; level++) {
        terms.get(level).drawUpTo(terms.get(level).paths() + (long) extraPaths(level, wanted));
      }
    }
  }

  /**
   * The paths to draw next towards an extrapolation, if that may yet meet the target, and with less
   * work than the levels that would remove a bias so many times too large.
   */
  private Optional<double[]> pathsToExtrapolate(double excess) {
    Richardson richardson = richardson();
    List<Estimate> changes = richardson.changes();
    if (terms.size() <= FIRST_LEVELS || !followsModel() || !richardson.hasClearChange()) {
      return Optional.empty();
    }
    // The drift may be small by chance, so those over fewer levels have a say too.
    for (int first = 0; first < changes.size() - 1; first++) {
      Richardson part =
          new Richardson(richardson.order(), changes.subList(first, changes.size()), 0);
      if (leastSize(part.drift()) * part.mostPerDrift() > allowedBias()) {
        return Optional.empty();
      }
    }
    double[] wanted = outlook().pathsFor(richardson);
    if (!needsMore(wanted)) {
      return Optional.of(wanted)
          .filter(
              paths ->
                  Richardson.size(richardson.drift()) * richardson.mostPerDrift() <= allowedBias());
    }
    int moreLevels = (int) Math.min(Long.SIZE, Math.ceil(Math.log(excess) / Math.log(ratio())));
    if (work(wanted)
        > Math.min(mostWork, outlook().workWith(Math.max(1, moreLevels)) / WORTHWHILE)) {
      return Optional.empty();
    }
    // Paths come in rounds, so that an extrapolation which fails is given up early.
    Arrays.setAll(wanted, level -> Math.min(wanted[level], 4.0 * terms.get(level).paths()));
    return Optional.of(wanted);
  }

  /** Whether the limits leave too large a bias even if it falls twice as fast as it has. */
  private boolean isHopeless() {
    Bias bias = bias();
    Richardson richardson = richardson();
    double left = Math.abs(bias.estimate().value());
    if (work(outlook().pathsFor(richardson)) <= mostWork) {
      left = Math.min(left, leastSize(richardson.left()));
    }
    double mostSteps = Math.min(Limits.MOST_STEPS, mostWork / FEWEST_PATHS / 4);
    return finestSteps() >= ASYMPTOTIC_STEPS
        && followsModel()
        && richardson.hasClearChange()
        && left * Math.pow(finestSteps() / mostSteps, 2 * bias.order()) > allowedBias();
  }

  private static double leastSize(Estimate estimate) {
    return Math.abs(estimate.value()) - 2 * estimate.standardError();
  }

  private double allowedBias() {
    return target * Math.sqrt(Outlook.BIAS_SHARE);
  }

  /** The steps over all paths, once each term has the paths wanted. */
  private double work(double[] wanted) {
    return spent() + levels().mapToDouble(level -> cost(level) * extraPaths(level, wanted)).sum();
  }

  private int finestSteps() {
    return terms.get(terms.size() - 1).steps();
  }

  private boolean needsMore(double[] wanted) {
    return levels().anyMatch(level -> extraPaths(level, wanted) > 0);
  }

  private double extraPaths(int level, double[] wanted) {
    long drawn = terms.get(level).paths();
    return wanted[level] > drawn ? Math.ceil(MARGIN * wanted[level]) - drawn : 0;
  }

  private String overLimit(double work) {
    return "it needs at least "
        + Words.rounded(work, 2)
        + " steps in all, and the limit on work is "
        + Words.rounded(mostWork, 2);
  }

  private int chooseCoarsest() {
    int usual = payoff.stepsFrom(USUAL_COARSEST, 0);
    double affordable = Math.min(Limits.MOST_STEPS / 16.0, mostWork / FEWEST_PATHS / 16);
    int steps =
        (int)
            Math.min(
                resolution.stepsFor(Resolution.COARSE, usual),
                usual * Math.max(1, Long.highestOneBit((long) affordable / usual)));
    if (steps > usual) {
      remarks.note(resolution.shortfall(usual) + ", so the coarsest grid has " + steps);
    }
    return steps;
  }

  /** Whether the last three grids, which show the bias, are fine enough to show it. */
  private boolean followsModel() {
    return resolution.error(terms.get(terms.size() - FIRST_LEVELS).steps()) <= Resolution.COARSE;
  }

  private boolean isCarried() {
    return !payoff.isRandom(resolution.isRandom()) || !terms.get(0).ofTerm().areFew();
  }

  private boolean affordsLevel() {
    long steps = (long) coarsestSteps << terms.size();
    return steps <= Limits.MOST_STEPS
        && 4
                * simulation.equation().components().size()
                * Plan.bytesToBuild((int) steps, payoff.output())
            <= Limits.usableHeap()
        && spent() + cost(terms.size()) * FEWEST_PATHS <= mostWork;
  }

  private void addLevel(long paths) {
    int level = terms.size();
    int steps = coarsestSteps << level;
    List<Level> grids = Level.halving(simulation.scheme(), steps, level == 0 ? 1 : 2);
    BlockSampler sampler =
        BlockSampler.of(simulation, monteCarlo, grids, payoff.output(), List.of(), remarks);
    MultilevelTerm term =
        new MultilevelTerm(
            level, steps, sampler, payoff.statistic(simulation.equation(), steps, grids.size()));
    term.drawUpTo(paths);
    terms.add(term);
  }

  /**
   * Each term's variance. Where the term's own sample has too few of the paths that make it up, it
   * is taken to be at least half that of the level before.
   */
  private double[] variances() {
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

  private Outlook outlook() {
    return new Outlook(variances(), levels().mapToDouble(this::cost).toArray(), target);
  }

  private Richardson richardson() {
    List<Estimate> changes =
        levels().skip(Math.max(1, terms.size() - CHECKED_LEVELS)).mapToObj(this::mean).toList();
    return Richardson.of(payoff.assumedOrder(simulation), changes, 0);
  }

  private Bias bias() {
    return Bias.of(
        mean(terms.size() - 1), mean(terms.size() - 2), 0, payoff.assumedOrder(simulation));
  }

  /** The factor by which the terms fall from level to level. */
  private double ratio() {
    return Math.pow(2, Math.min(bias().order(), 1));
  }

  /** The size of the last term. It may be small by chance, so the one before it has a say too. */
  private Estimate lastTerm() {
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

  private double cost(int level) {
    return MultilevelTerm.cost(level, (long) coarsestSteps << level);
  }

  private double spent() {
    return terms.stream().mapToDouble(term -> term.paths() * term.cost()).sum();
  }

  private IntStream levels() {
    return IntStream.range(0, terms.size());
  }
}
