package dev.volterra.sde.internal.engine;

import dev.volterra.internal.Cancellation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.internal.random.GivenIncrements;
import java.util.Arrays;

/** Advances paths side by side through a plan. One thread owns it, and may start it many times. */
public final class Batch {
  private static final int STEPS_BETWEEN_CHECKS = 64;

  final Noise noise;
  final LevelState[] levels;

  private final Plan plan;
  private final double[][] scratch;
  private final double[] initial;
  private final Noise.Source brownian;
  private final Noise.Source residual;
  private long firstPath;

  public Batch(Plan plan, NormalGenerator generator, long seed, int capacity, boolean antithetic) {
    this.plan = plan;
    noise = new Noise(generator, seed, capacity, antithetic);
    if (generator instanceof GivenIncrements given) {
      given.requireGrid(plan.grid(0));
    }
    brownian = noise.source(Noise.Use.BROWNIAN, 0);
    residual = noise.source(Noise.Use.RESIDUAL, 0);
    initial = new double[capacity];
    levels = new LevelState[plan.levels()];
    scratch = new double[plan.levels()][];
    double[][] normals = new double[plan.normals][capacity];
    for (int level = 0; level < levels.length; level++) {
      Plan.Stage stage = plan.stages.get(level);
      scratch[level] = new double[normals.length];
      Coarsening coarsening = stage.coarsening();
      normals = coarsening == null ? normals : new double[coarsening.normals()][capacity];
      levels[level] = new LevelState(level, stage, plan.volatilities, normals, noise, initial);
    }
  }

  /** Fails, naming the path and the step, if a state has turned NaN or infinite. */
  public void requireSound() {
    Cancellation.check();
    for (LevelState level : levels) {
      if (!level.isFinite()) {
        throw failure();
      }
    }
  }

  /** The cells of the finest level that its step has flagged since the start. */
  public long flagged() {
    return Arrays.stream(levels[0].components).mapToLong(Component::flagged).sum();
  }

  void start(long first, int count) {
    firstPath = first;
    noise.start(first, count);
    Initial law = plan.equation.initial();
    if (law.isRandom()) {
      noise.source(Noise.Use.INITIAL, 0).drawNormals(initial);
    }
    for (int lane = 0; lane < count; lane++) {
      initial[lane] = law.fromNormal(initial[lane]);
    }
    for (LevelState level : levels) {
      level.reset(count);
    }
  }

  /** The point that the finest level has reached. */
  int point() {
    return levels[0].cell;
  }

  void advanceTo(int point) {
    int steps = plan.grid(0).steps();
    while (point() < point) {
      step(false);
      if (point() % STEPS_BETWEEN_CHECKS == 0 || point() == steps) {
        requireSound();
      }
    }
  }

  private void step(boolean checking) {
    double[][] rows = levels[0].normals;
    for (int row = 0; row < rows.length; row++) {
      (row == 0 ? brownian : residual).drawNormals(rows[row]);
    }
    int level = 0;
    do {
      levels[level++].advance(checking);
    } while (level < levels.length && isDue(level));
  }

  /** The paths are a function of their indices, so a slow second run finds the very step. */
  private SimulationException failure() {
    int reached = point();
    start(firstPath, levels[0].count);
    while (point() < reached) {
      Cancellation.check(point());
      step(true);
    }
    return new SimulationException(
        "a state was not finite, but is on a second run; the coefficients must be pure functions");
  }

  private boolean isDue(int level) {
    Coarsening coarsening = levels[level].stage.coarsening();
    LevelState finer = levels[level - 1];
    return coarsening == null
        || coarsening.add(
            finer.cell - 1, finer.normals, levels[level].normals, scratch[level], finer.count);
  }
}
