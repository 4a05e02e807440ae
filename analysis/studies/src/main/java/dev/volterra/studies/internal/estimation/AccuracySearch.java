package dev.volterra.studies.internal.estimation;

import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.formula.PathAccumulator;
import dev.volterra.studies.internal.resolution.Refinement;
import dev.volterra.studies.internal.resolution.Resolution;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds the steps and paths with which the means reach an accuracy. It adds paths while a standard
 * error is too large, and starts again on finer grids when a bias is, unless the steps are fixed.
 */
public final class AccuracySearch extends TargetSearch {
  /**
   * The shares of the allowed error at which the standard error and the bias are aimed. Their
   * squares add up to 1.
   */
  private static final double SAMPLING_SHARE = 0.6;

  private static final double BIAS_SHARE = 0.8;

  /** Paths are planned with this much to spare, so that one more round is seldom needed. */
  private static final double MARGIN = 1.15;

  /** While paths are still being added, a bias must be too large by so many standard errors. */
  private static final double CLEARLY = 1.5;

  private static final int FIRST_STEPS = 64;

  /** Each grid starts with the simulation's paths, within these bounds. */
  private static final int FIRST_PATHS = 8192;

  private static final int FEWEST_FIRST_PATHS = 4096;
  private static final int FEWEST_PATHS = 16;

  /** Steps or paths grow at most this much before the needs are judged again. */
  private static final int GROWTH = 4;

  /** A mean that so many paths carry may need only a few more, so it gets them in small rounds. */
  private static final double NEARLY_ENOUGH = 25;

  /** Means that cannot reach the accuracy get this share of the work, or a second's worth. */
  private static final double HOPELESS_SHARE = 1.0 / 16;

  private static final double HOPELESS_WORK = 1e8;

  /** Steps and paths, which may be far beyond what can be run. */
  private record Size(double steps, double paths) {
    Size and(Size other) {
      return new Size(Math.max(steps, other.steps), Math.max(paths, other.paths));
    }
  }

  private final double firstPaths;
  private GridSample grid;
  private double deviation;

  /**
   * Draws the first paths.
   *
   * @throws InvalidInputException if the limit on work does not even allow those
   */
  public AccuracySearch(Problem problem) {
    super(problem);
    firstPaths = Math.max(FEWEST_FIRST_PATHS, Math.min(FIRST_PATHS, problem.simulation().paths()));
    grid = new GridSample(problem, firstSteps());
    double ofPath = grid.sample().workOfPath();
    requireWork(FEWEST_PATHS * ofPath);
    extendTo(Math.min(firstPaths, mostWork / ofPath));
  }

  /**
   * The fewest steps at which the coarser grids too follow the model, or fewer if the limit
   * requires.
   */
  private int firstSteps() {
    int dates = problem.quantity().dates();
    if (problem.simulation().hasFixedSteps()) {
      PathAccumulator.requireOnGrid(dates, problem.simulation().grid().steps());
      return problem.simulation().grid().steps();
    }
    long wanted =
        Math.min(
            2 * problem.resolution().stepsFor(Resolution.FINE, FIRST_STEPS / 2), MOST_STEPS / 2);
    int ratio = GridSample.usualRatio(problem);
    int steps = dates * ratio * ratio;
    while (steps < wanted
        && firstPaths / 8.0 * problem.workOfPath(2.0 * steps, 3, ratio) <= mostWork) {
      steps *= 2;
    }
    return steps;
  }

  @Override
  List<Sample> samples() {
    return List.of(grid.sample());
  }

  @Override
  protected List<Reading> read() {
    return grid.readings();
  }

  @Override
  Optional<GridSample> controlled() {
    return Optional.of(grid);
  }

  /** Works on the means that can reach the accuracy, and then spends a little on the others. */
  @Override
  protected boolean improve(List<Reading> readings) {
    boolean moved = advance(readings, accuracy, mostWork, false);
    double spare = Math.min(mostWork, Math.max(HOPELESS_SHARE * mostWork, HOPELESS_WORK));
    // A million times the accuracy is no accuracy at all.
    for (double relaxed = accuracy; !moved && relaxed < 1e6 * accuracy; relaxed *= Math.sqrt(2)) {
      moved = advance(readings, relaxed, spare, true);
    }
    return moved;
  }

  @Override
  BitSet judge(List<Reading> readings, Verdict verdict) {
    Refinement.judge(
        problem.resolution(), steps(), paths(), problem.method().measuresBias(), problem.remarks());
    return verdict.toAccuracy(
        index -> scale(readings, index),
        index ->
            need(readings, index, accuracy, false)
                .filter(this::isPossible)
                .map(size -> work() + 2 * cost(size))
                .orElse(Double.NaN),
        true);
  }

  /**
   * Takes one step towards the cheapest needs that the limit can meet together, if there are any.
   */
  private boolean advance(List<Reading> readings, double target, double limit, boolean exploring) {
    List<Size> needs =
        problem
            .indices()
            .mapToObj(index -> need(readings, index, target, exploring))
            .flatMap(Optional::stream)
            .sorted(Comparator.comparingDouble(this::cost))
            .toList();
    Size plan = new Size(steps(), 0);
    for (Size need : needs) {
      Size joint = plan.and(need);
      if (isPossible(joint) && work() + cost(joint) <= limit) {
        plan = joint;
      }
    }
    if (plan.steps > steps()) {
      // The need was judged on coarse grids, which overstate it, so half of it is tried first.
      int steps =
          (int) Math.max(2.0 * steps(), Math.min(plan.steps / 2, (double) GROWTH * steps()));
      giveUpSamples();
      grid = new GridSample(problem, steps);
      extendTo(Math.max(firstPaths, plan.paths / (GROWTH * GROWTH)));
      return true;
    }
    if (plan.paths > paths() + 2) {
      extendTo(Math.min(plan.paths, (double) GROWTH * paths()));
      return true;
    }
    return false;
  }

  /**
   * What a mean needs to reach the target. For one whose error cannot be told, that is more paths
   * if the search is exploring, and otherwise nothing.
   */
  private Optional<Size> need(List<Reading> readings, int index, double target, boolean exploring) {
    Reading reading = readings.get(index);
    double allowed = target * scale(readings, index);
    double paths = (double) paths();
    if (!(allowed > 0)) {
      return exploring && problem.quantity().isRandom(index, problem.resolution().isRandom())
          ? Optional.of(new Size(steps(), GROWTH * paths))
          : Optional.empty();
    }
    double excess = Math.pow(reading.value().standardError() / (SAMPLING_SHARE * allowed), 2);
    if (reading.fewPaths().isPresent()) {
      // Its standard error is likely too small, and its bias is noise.
      double growth = reading.fewPaths().get().effective() < NEARLY_ENOUGH ? GROWTH : Math.sqrt(2);
      return Optional.of(new Size(steps(), growth * paths * Math.max(1, excess)));
    }
    BiasEstimate bias = reading.bias().orElseThrow();
    double size =
        excess > 1
            ? Math.max(
                bias.size() - CLEARLY * bias.noise(),
                Math.min(bias.size(), reading.extrapolation().leastBias()))
            : bias.size();
    double doublings =
        !problem.simulation().hasFixedSteps() && size > BIAS_SHARE * allowed
            ? Math.ceil(Math.log(size / (BIAS_SHARE * allowed)) / Math.log(2) / bias.order())
            : 0;
    double wanted = excess > 1 || doublings > 0 ? MARGIN * excess * paths : 0;
    return Optional.of(new Size(steps() * Math.pow(2, doublings), Math.max(wanted, firstPaths)));
  }

  private boolean isPossible(Size size) {
    return size.steps <= Math.max(steps(), MOST_STEPS) && size.paths < Limits.MOST_PATHS;
  }

  private double scale(List<Reading> readings, int index) {
    return problem.quantity().errorScale(index, readings.get(index).value().value(), deviation);
  }

  /** The work still to do: paths on the present grids are kept, and those on coarser ones lost. */
  private double cost(Size size) {
    Sample.Grids grids = grid.sample().grids();
    double paths = size.steps > steps() ? size.paths : Math.max(0, size.paths - paths());
    return paths * problem.workOfPath(size.steps, grids.count(), grids.ratio());
  }

  private void extendTo(double paths) {
    grid.extendTo((long) paths / 2 * 2);
    deviation = grid.sample().deviation();
  }
}
