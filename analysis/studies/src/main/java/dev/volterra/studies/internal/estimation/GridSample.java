package dev.volterra.studies.internal.estimation;

import dev.volterra.InvalidInputException;
import dev.volterra.sde.SimulationException;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.internal.Taming;
import dev.volterra.studies.internal.resolution.Resolution;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The means on one grid, with their bias. Two coarser grids on the same paths show it. Where there
 * are none, as the steps cannot be divided or a path explodes on them, a finer grid does.
 */
final class GridSample {
  /** From this many dates on, grids that quarter would be far finer than the model needs. */
  private static final int MANY_DATES = 32;

  /**
   * The fewest steps, and the largest error of the model's rates, at which a sixteenth of a grid
   * still shows the order.
   */
  private static final int QUARTERED_STEPS = 256;

  private static final double QUARTERED_ERROR = 1.5 * Resolution.COARSE;

  private final Problem problem;
  private Sample sample;
  private BitSet controls = new BitSet();
  private List<Reading> readings = List.of();

  GridSample(Problem problem, int steps) {
    this.problem = problem;
    sample = new Sample(problem, grids(problem, steps), 0, true);
  }

  /**
   * The ratio of grids that are ours to choose. Those that quarter cost less than those that halve,
   * and an extrapolation from them has half the variance, for rough Bergomi.
   */
  static int usualRatio(Problem problem) {
    return problem.quantity().dates() < MANY_DATES ? 4 : 2;
  }

  static Sample.Grids grids(Problem problem, int steps) {
    boolean always = problem.extrapolation() == Estimator.Extrapolation.ALWAYS;
    int dates = problem.quantity().dates();
    if (!(always || problem.method().measuresBias()) || steps % (4L * dates) != 0) {
      return new Sample.Grids(steps, 1, 2);
    }
    boolean quarters =
        steps % (16L * dates) == 0
            && (always
                || (steps >= QUARTERED_STEPS
                    && problem.resolution().error(steps / 16) <= QUARTERED_ERROR));
    // The third grid only shows what an extrapolation leaves.
    Method method = problem.method();
    boolean third =
        method.withBias()
            || method.accuracy().isPresent()
            || method.earlier().filter(run -> run.controls().grids() == 3).isPresent();
    return new Sample.Grids(steps, third ? 3 : 2, quarters ? usualRatio(problem) : 2);
  }

  Sample sample() {
    return sample;
  }

  TestedControls controls() {
    Map<Integer, Double> misses = new HashMap<>();
    problem
        .indices()
        .forEach(index -> sample.missOfControl(index).ifPresent(miss -> misses.put(index, miss)));
    return new TestedControls(sample.grids().count(), sample.controlCount(), controls, misses);
  }

  List<Reading> readings() {
    return readings;
  }

  void extendTo(long paths) {
    draw(paths);
    controls =
        problem
            .method()
            .earlier()
            .map(run -> run.controls().repeatedOver(sample.controlCount()))
            .orElseGet(sample::testedControls);
    List<GridMeans> means = sample.means(controls);
    readings =
        problem
            .indices()
            .mapToObj(index -> read(index, means.get(index)).carriedBy(sample.fewPaths(index)))
            .toList();
    if (sample.grids().count() == 1 && problem.method().measuresBias()) {
      readings = FinerGrid.addBias(problem, sample.grids().steps(), sample.paths(), readings);
    }
  }

  /**
   * What fails on a coarser grid need not on the finest, so it is tried again with less coarse
   * ones.
   */
  private void draw(long paths) {
    try {
      sample.extendTo(paths);
    } catch (SimulationException | InvalidInputException failure) {
      Sample.Grids grids = sample.grids();
      boolean exploded = failure instanceof SimulationException;
      // Where the scheme is ours to choose, a tamed one is the better remedy.
      if (grids.count() == 1
          || !problem.method().measuresBias()
          || (exploded ? Taming.tamed(problem.simulation()).isPresent() : grids.ratio() == 2)) {
        throw failure;
      }
      sample =
          new Sample(
              problem, new Sample.Grids(grids.steps(), exploded ? 1 : grids.count(), 2), 0, true);
      sample.extendTo(paths);
    }
  }

  private Reading read(int index, GridMeans means) {
    Sample.Grids grids = sample.grids();
    List<Estimate> known = problem.method().knownBias();
    Ladder ladder = new Ladder(means, grids.ratio(), grids.steps(), problem.order());
    if (grids.count() == 2) {
      return ladder.ofTwoGrids();
    }
    return grids.count() > 1
        ? ladder.read(problem.extrapolation())
        : Reading.of(
            means.combined(1),
            known.isEmpty() ? Optional.empty() : Optional.of(BiasEstimate.of(known.get(index), 1)));
  }
}
