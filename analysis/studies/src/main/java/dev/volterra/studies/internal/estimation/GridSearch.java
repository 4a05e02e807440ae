package dev.volterra.studies.internal.estimation;

import dev.volterra.internal.Words;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.formula.PathAccumulator;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.resolution.Refinement;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * An estimate on the simulation's own paths, and on its own steps unless they are ours to choose
 * and too few.
 */
public abstract class GridSearch extends Search {
  /** The steps over all paths that many dates may lead to, where the paths are ours to cut. */
  private static final long WORK_FOR_DATES = 1L << 29;

  /** A bias of so many tolerable errors is refined away, well before it would draw a warning. */
  private static final double WORTH_REFINING = 1.5;

  /** The order is known only near the present steps, so they grow at most this much at a time. */
  private static final int MOST_GROWTH = 64;

  /** A run on the mere hope of order 1 has at most so many times the first steps. */
  private static final int GROWTH_ON_HOPE = 16;

  /** From this order on, a much finer grid is much better, even if it is not yet good enough. */
  private static final double FAIR_ORDER = 0.6;

  /**
   * Steps over all paths: a second or two, and a quarter of a minute where the paths cannot give
   * way.
   */
  private static final double SHORT_WORK = 0x1p28;

  private static final double WORK_ON_GIVEN_PATHS = 0x1p32;

  /** Without noise all paths are alike, and one batch is as good as many. */
  private static final long PATHS_WITHOUT_NOISE = 32;

  private final int firstSteps;
  private Simulation sized;

  protected GridSearch(Problem problem) {
    Simulation dated = onDates(problem);
    firstSteps = dated.grid().steps();
    sized =
        Refinement.of(
            dated, problem.resolution(), problem.method().measuresBias(), problem.remarks());
  }

  /** Estimates the means of the problem's quantity. */
  public static Outcome run(Problem problem) {
    return new OfQuantity(problem).run();
  }

  /** The simulation with the steps and paths to draw. */
  protected final Simulation sized() {
    return sized;
  }

  @Override
  protected final int steps() {
    return sized.grid().steps();
  }

  @Override
  protected long paths() {
    return sized.paths();
  }

  @Override
  protected double work() {
    return (double) paths() * steps();
  }

  /** Takes more steps where a bias outweighs its standard error, if that is likely to mend it. */
  @Override
  protected final boolean improve(List<Reading> readings) {
    Problem problem = problem();
    List<Integer> biased =
        Verdict.worstFirst(
            readings,
            each -> each.isClearlyBiased(WORTH_REFINING, readings.size()),
            Reading::excess);
    if (biased.isEmpty() || problem.simulation().hasFixedSteps()) {
      return false;
    }
    Optional<Remedy> remedy = remedy(biased.stream().map(readings::get).toList());
    if (remedy.isEmpty()) {
      return false;
    }
    Remedy found = remedy.get();
    String note =
        "on %s %s %s, so %s are taken%s"
            .formatted(
                Words.count(steps(), "step"),
                Verdict.subject(problem.quantity(), biased.get(0)),
                readings.get(biased.get(0)).bias().orElseThrow().effect(),
                found.steps(),
                found.paths() < sized.paths()
                    ? ", on " + found.paths() + " paths to save time"
                    : "");
    problem.remarks().add(Remark.of(Remark.Kind.REFINED, note));
    problem.remarks().refined(found.steps() / firstSteps);
    sized = sized.withSteps(found.steps()).withPaths(found.paths());
    return true;
  }

  /** The readings come worst first. */
  private Optional<Remedy> remedy(List<Reading> wrong) {
    BiasEstimate worst = wrong.get(0).bias().orElseThrow();
    boolean hidden = worst.hiddenUpTo() > 0;
    boolean ours = !problem().simulation().hasFixedPaths();
    boolean alike = ours && !hidden && !problem().resolution().isRandom();
    Remedy now =
        new Remedy(steps(), alike ? Math.min(PATHS_WITHOUT_NOISE, sized.paths()) : sized.paths());
    boolean wouldWarn =
        wrong.stream().anyMatch(each -> each.isClearlyBiased(BiasEstimate.LARGE, 1));
    double work = !wouldWarn ? SHORT_WORK : ours ? Refinement.USUAL_WORK : WORK_ON_GIVEN_PATHS;
    long farthest = Math.min(MOST_STEPS, (long) MOST_GROWTH * steps());
    // Coarse grids often understate an order, and what they hid may prove easy once it is seen. So
    // where nothing is sure to mend the bias, one short run is tried that well might.
    boolean hopeful = steps() < (long) MOST_GROWTH * firstSteps && farthest > steps();
    return now.find(wrong, 0, work, ours, MOST_STEPS)
        .flatMap(found -> now.within(Math.min(found.steps(), farthest), work, ours))
        .or(
            () ->
                now.find(
                    wrong,
                    1,
                    SHORT_WORK,
                    false,
                    (int) Math.min(MOST_STEPS, (long) GROWTH_ON_HOPE * firstSteps)))
        .or(
            () ->
                hopeful && wouldWarn && (hidden || worst.order() >= FAIR_ORDER)
                    ? now.within(farthest, SHORT_WORK, ours)
                    : Optional.empty());
  }

  @Override
  final BitSet judge(List<Reading> readings, Verdict verdict) {
    verdict.onGrid(paths(), controlled().isPresent() && problem().coupled());
    BitSet all = new BitSet();
    all.set(0, readings.size());
    return all;
  }

  /**
   * The simulation with a point at each date, on the coarser grids too where the steps are ours.
   */
  private static Simulation onDates(Problem problem) {
    Simulation given = problem.simulation();
    int dates = problem.quantity().dates();
    long unit = problem.method().measuresBias() ? 4L * dates : dates;
    if (given.hasFixedSteps() || dates == 1 || given.grid().steps() % unit == 0) {
      PathAccumulator.requireOnGrid(dates, given.grid().steps());
      return given;
    }
    int steps = Limits.steps((given.grid().steps() + unit - 1) / unit * unit);
    Simulation rounded = given.withLeastSteps(steps);
    if (!given.hasFixedPaths()) {
      rounded = rounded.withMostPaths(Math.min(given.paths(), WORK_FOR_DATES / steps));
    }
    problem
        .remarks()
        .add(
            Remark.of(
                Remark.Kind.REFINED,
                "the grid has "
                    + steps
                    + " steps, so that the dates lie on it"
                    + (unit > dates ? " and on the two coarser ones" : "")
                    + (rounded.paths() < given.paths()
                        ? ", and " + rounded.paths() + " paths to save time"
                        : "")));
    return rounded;
  }

  private static final class OfQuantity extends GridSearch {
    private final Problem problem;
    private GridSample grid;

    OfQuantity(Problem problem) {
      super(problem);
      this.problem = problem;
      grid = new GridSample(problem, steps());
    }

    @Override
    protected Problem problem() {
      return problem;
    }

    @Override
    protected List<Reading> read() {
      if (grid.sample().grids().steps() != steps()) {
        grid = new GridSample(problem, steps());
      }
      grid.extendTo(sized().paths());
      return grid.readings();
    }

    @Override
    protected long paths() {
      return grid.sample().paths();
    }

    @Override
    protected double work() {
      return grid.sample().work();
    }

    @Override
    Optional<GridSample> controlled() {
      return Optional.of(grid);
    }
  }
}
