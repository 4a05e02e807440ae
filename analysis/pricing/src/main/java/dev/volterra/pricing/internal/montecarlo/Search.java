package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the steps and paths with which one maturity's claims reach an accuracy. It adds paths while
 * a standard error is too large, and starts again on finer grids when a bias is. Every choice
 * depends on the sums alone, so it is the same on any number of threads.
 */
public final class Search {
  /** Work that would take a machine weeks. */
  public static final double BEYOND_REACH = 1e15;

  /** The shares of the allowed error at which the standard error and the bias are aimed. */
  private static final double SAMPLING_SHARE = 0.6;

  private static final double BIAS_SHARE = 0.8;

  /** Paths are planned with this much to spare, so that one more round is seldom needed. */
  private static final double MARGIN = 1.15;

  /** While paths are still being added, a bias must be too large by so many standard errors. */
  private static final double CLEARLY = 1.5;

  private static final int FIRST_STEPS = 64;
  private static final int MOST_STEPS = 1 << 20;
  private static final int FIRST_PATHS = 8192;
  private static final int FEWEST_PATHS = 16;
  private static final double MOST_PATHS = 1e12;

  /** Steps or paths grow at most this much before the needs are judged again. */
  private static final int GROWTH = 4;

  /** Claims that cannot reach the accuracy get this share of the work, or a second's worth. */
  private static final double HOPELESS_SHARE = 1.0 / 16;

  private static final double HOPELESS_WORK = 1e8;

  /** Steps and paths, which may be far beyond what can be run. */
  private record Size(double steps, double paths) {
    Size and(Size other) {
      return new Size(Math.max(steps, other.steps), Math.max(paths, other.paths));
    }
  }

  private final Claims claims;
  private final Simulation simulation;
  private final MonteCarlo monteCarlo;
  private final Estimator estimator;
  private final double accuracy;
  private final Controls controls;
  private Run run;
  private Valuations valuations;
  private double work;
  private boolean refutedOrder;

  /**
   * Draws the first paths, on the given steps.
   *
   * @throws InvalidInputException if the limit on work does not even allow those
   */
  public Search(
      Claims claims,
      Simulation simulation,
      MonteCarlo monteCarlo,
      Estimator estimator,
      int steps,
      double accuracy,
      double mostWork) {
    this.claims = claims;
    this.simulation = simulation.withMostPaths(FIRST_PATHS);
    this.monteCarlo = monteCarlo;
    this.estimator = estimator;
    this.accuracy = accuracy;
    double affordable = mostWork / workOfPath(steps);
    if (affordable < FEWEST_PATHS) {
      throw new InvalidInputException(
          "the limit on work (--max-work) is too low: the maturity %s needs at least %s steps over all paths, and its share is %s"
              .formatted(
                  Words.rounded(claims.maturity(), 6),
                  Words.number(FEWEST_PATHS * workOfPath(steps)),
                  Words.rounded(mostWork, 2)));
    }
    int pilot = (int) Math.min(Run.PILOT_PATHS, affordable / 8);
    work = pilot * workOfPath(steps);
    controls = Run.pilot(claims, this.simulation, monteCarlo, steps, pilot);
    run = new Run(claims, this.simulation, monteCarlo, estimator, steps, controls);
    valuations = extendTo(Math.min(FIRST_PATHS, affordable - pilot));
  }

  /**
   * Starts on the fewest steps at which even the coarsest grid follows the model, or on fewer if
   * the limit on work requires.
   */
  public static Search start(
      Claims claims,
      Simulation simulation,
      MonteCarlo monteCarlo,
      Estimator estimator,
      double accuracy,
      double mostWork) {
    Simulation free =
        simulation.withHorizon(claims.maturity()).withLeastSteps(FIRST_STEPS / 2).withMostPaths(1);
    int following = claims.sampling().prepare(free, monteCarlo).simulation().grid().steps();
    int steps = estimator.unit(claims);
    while (steps < Math.min(2 * following, MOST_STEPS / 2)
        && FIRST_PATHS / 8.0 * Run.work(claims, estimator, 2.0 * steps) <= mostWork) {
      steps *= 2;
    }
    return new Search(claims, simulation, monteCarlo, estimator, steps, accuracy, mostWork);
  }

  /** Works on the claims that can reach the accuracy within this limit on all the work so far. */
  public void pursue(double mostWork) {
    boolean moved = true;
    while (moved) {
      moved = advance(accuracy, mostWork, false);
    }
  }

  /** As {@link #pursue}, and spends a little of the limit on improving the other claims too. */
  public void pursueAll(double mostWork) {
    double spare = Math.min(mostWork, Math.max(HOPELESS_SHARE * mostWork, HOPELESS_WORK));
    boolean moved = true;
    while (moved) {
      moved = advance(accuracy, mostWork, false);
      for (double relaxed = accuracy; !moved && relaxed < 1; relaxed *= Math.sqrt(2)) {
        moved = advance(relaxed, spare, true);
      }
    }
  }

  public Valuations valuations() {
    return valuations;
  }

  /** The steps over all paths and grids so far, with the payoffs. */
  public double work() {
    return work;
  }

  /** Whether grids were refined because their changes fell more slowly than the assumed order. */
  public boolean refutedOrder() {
    return refutedOrder;
  }

  /** A claim's root-mean-square error in units of the accuracy asked for, or NaN if unknown. */
  public double error(int claim) {
    Estimator.Reading reading = valuations.readings().get(claim);
    double error = Math.hypot(reading.value().standardError(), reading.size().value());
    return valuations.certain() && error == 0 ? 0 : error / sensitivity(claim);
  }

  /** Whether a claim's error is known, and within the accuracy. */
  public boolean meetsAccuracy(int claim) {
    return error(claim) <= accuracy && !valuations.isThin(claim);
  }

  /** Whether it meets the accuracy, with no warning on the run to put that in doubt. */
  public boolean reached(int claim) {
    return meetsAccuracy(claim)
        && valuations.lostMean().isEmpty()
        && valuations.remarks().warnings().isEmpty();
  }

  /** About the limit on work with which a claim would reach the accuracy, or NaN if unknown. */
  public double workFor(int claim) {
    return need(claim, accuracy, false)
        .filter(size -> size.steps <= MOST_STEPS)
        .map(size -> work + 2 * cost(size))
        .orElse(Double.NaN);
  }

  /**
   * Takes one step towards the cheapest needs that the limit can meet together, if there are any.
   */
  private boolean advance(double target, double mostWork, boolean exploring) {
    Size present = new Size(run.steps(), (double) run.paths());
    List<Size> needs =
        IntStream.range(0, claims.count())
            .mapToObj(claim -> need(claim, target, exploring))
            .flatMap(Optional::stream)
            .sorted(Comparator.comparingDouble(this::cost))
            .toList();
    Size plan = new Size(run.steps(), 0);
    for (Size need : needs) {
      Size joint = plan.and(need);
      if (joint.steps <= MOST_STEPS
          && joint.paths <= MOST_PATHS
          && work + cost(joint) <= mostWork) {
        plan = joint;
      }
    }
    if (plan.steps > present.steps) {
      refutedOrder |= isOrderRefuted(target);
      // The need was judged on coarse grids, which overstate it, so half of it is tried first.
      int steps =
          (int) Math.max(2 * present.steps, Math.min(plan.steps / 2, GROWTH * present.steps));
      run = new Run(claims, simulation, monteCarlo, estimator, steps, controls);
      valuations = extendTo(Math.max(FIRST_PATHS, plan.paths / (GROWTH * GROWTH)));
      return true;
    }
    if (plan.paths > present.paths + 2) {
      valuations = extendTo(Math.min(plan.paths, GROWTH * present.paths));
      return true;
    }
    return false;
  }

  /**
   * What a claim needs to reach the target. For one whose error cannot be told, that is more paths
   * if the search is exploring, and otherwise nothing.
   */
  private Optional<Size> need(int claim, double target, boolean exploring) {
    Estimator.Reading reading = valuations.readings().get(claim);
    double allowed = target * sensitivity(claim);
    double paths = (double) run.paths();
    if (!(allowed > 0)) {
      return exploring && !valuations.certain()
          ? Optional.of(new Size(run.steps(), GROWTH * paths))
          : Optional.empty();
    }
    double excess = Math.pow(reading.value().standardError() / (SAMPLING_SHARE * allowed), 2);
    if (valuations.isThin(claim)) {
      // Its standard error is likely too small, and its bias is noise.
      return Optional.of(new Size(run.steps(), GROWTH * paths * Math.max(1, excess)));
    }
    double bias =
        reading.size().value() - (excess > 1 ? CLEARLY * reading.size().standardError() : 0);
    double halvings =
        reading.order() > 0 && bias > BIAS_SHARE * allowed
            ? Math.ceil(Math.log(bias / (BIAS_SHARE * allowed)) / Math.log(2) / reading.order())
            : 0;
    double wanted = excess > 1 || halvings > 0 ? MARGIN * excess * paths : 0;
    return Optional.of(
        new Size(run.steps() * Math.pow(2, halvings), Math.max(wanted, FIRST_PATHS)));
  }

  private boolean isOrderRefuted(double target) {
    return estimator instanceof Extrapolation extrapolation
        && run.steps() > GROWTH * FIRST_STEPS
        && IntStream.range(0, claims.count())
            .anyMatch(
                claim ->
                    extrapolation.isRefutedBy(valuations.readings().get(claim))
                        && need(claim, target, false)
                            .filter(size -> size.steps > run.steps())
                            .isPresent());
  }

  private double sensitivity(int claim) {
    return claims.sensitivity(
        claim,
        valuations.readings().get(claim).value().value(),
        valuations.supports().stream().mapToDouble(Support::deviation).max().orElseThrow());
  }

  /** The work still to do: paths on the present grids are kept, and those on coarser ones lost. */
  private double cost(Size size) {
    double paths = size.steps > run.steps() ? size.paths : Math.max(0, size.paths - run.paths());
    return paths * workOfPath(size.steps);
  }

  private double workOfPath(double steps) {
    return Run.work(claims, estimator, steps);
  }

  private Valuations extendTo(double paths) {
    long before = run.paths();
    run.extendTo((long) paths / 2 * 2);
    work += (double) (run.paths() - before) * workOfPath(run.steps());
    return run.valuations(run.testedControls());
  }
}
