package dev.volterra.sde.internal.engine;

import dev.volterra.sde.Initial;
import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.internal.Lanes;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Advances paths side by side through a plan. One thread owns it, and may run it many times. */
public final class Batch {
  private static final int STEPS_BETWEEN_CHECKS = 64;

  /** Looks at a batch as it advances. */
  @FunctionalInterface
  public interface Observer {
    Observer NONE = (point, levels) -> {};

    /**
     * Called at each point of the finest grid, 0 included. The first so many levels have it as a
     * point of their own; the others still stand at their last.
     */
    void at(int point, int levels);
  }

  private final Plan plan;
  private final Noise noise;
  private final Stepper[] steppers;
  private final double[][] scratch;
  private final double[] initial;

  public Batch(Plan plan, NormalGenerator generator, long seed, int capacity, boolean antithetic) {
    this.plan = plan;
    noise = new Noise(generator, seed, capacity, antithetic);
    initial = new double[capacity];
    steppers = new Stepper[plan.levels()];
    scratch = new double[plan.levels()][];
    double[][] normals = new double[plan.normals][capacity];
    for (int level = 0; level < steppers.length; level++) {
      Plan.Stage stage = plan.stages.get(level);
      scratch[level] = new double[normals.length];
      Coarsening coarsening = stage.coarsening();
      normals = coarsening == null ? normals : new double[coarsening.normals()][capacity];
      steppers[level] = new Stepper(plan.equation, stage, normals, noise, initial);
    }
  }

  /**
   * Runs so many paths from the given index on. With antithetic noise the count is even, and only
   * half as many indices are used.
   *
   * @throws SimulationException if a state turns NaN or infinite; the observer may have seen it
   * @throws CancellationException if the thread is interrupted
   */
  public void run(long firstPath, int count, Observer observer) {
    if (!advance(firstPath, count, observer, false)) {
      // The paths are a function of their indices, so a slow second run finds the very step.
      advance(firstPath, count, Observer.NONE, true);
      throw new SimulationException(
          "a state was not finite, but is on a second run; the coefficients must be pure"
              + " functions");
    }
  }

  /** As {@link #run}, but ends quietly soon after a state has turned NaN or infinite. */
  public void runWhileFinite(long firstPath, int count, Observer observer) {
    advance(firstPath, count, observer, false);
  }

  public double[] process(int level) {
    return steppers[level].process();
  }

  /** NaN where the equation has no memory. */
  public double[] memory(int level) {
    return steppers[level].memory();
  }

  /** The level's latest Brownian increment, over √h. */
  public double[] normal(int level) {
    return steppers[level].normal();
  }

  public Noise noise() {
    return noise;
  }

  /** Fails, naming path, time and state, if a function of the level's state is not finite. */
  public void requireFinite(int level, Supplier<String> what, double[] values) {
    if (Lanes.firstNotFinite(values, steppers[level].paths()) >= 0) {
      steppers[level].requireFinite(what.get(), values, true);
    }
  }

  private boolean advance(long firstPath, int count, Observer observer, boolean checking) {
    start(firstPath, count);
    observer.at(0, steppers.length);
    int steps = plan.grid(0).steps();
    for (int point = 1; point <= steps; point++) {
      noise.drawCell(steppers[0].normals);
      int level = 0;
      do {
        steppers[level++].advance(checking);
      } while (level < steppers.length && isDue(level, count));
      if ((point % STEPS_BETWEEN_CHECKS == 0 || point == steps) && !isSound()) {
        return false;
      }
      observer.at(point, level);
    }
    return true;
  }

  private void start(long firstPath, int count) {
    noise.start(firstPath, count);
    Initial law = plan.equation.initial();
    if (law.isRandom()) {
      noise.draw(Noise.INITIAL, initial);
    }
    for (int lane = 0; lane < count; lane++) {
      initial[lane] = law.fromNormal(initial[lane]);
    }
    for (Stepper stepper : steppers) {
      stepper.reset(count);
    }
  }

  private boolean isDue(int level, int count) {
    Coarsening coarsening = steppers[level].stage.coarsening();
    Stepper finer = steppers[level - 1];
    return coarsening == null
        || coarsening.add(
            finer.cell - 1, finer.normals, steppers[level].normals, scratch[level], count);
  }

  private boolean isSound() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the run was cancelled");
    }
    for (Stepper stepper : steppers) {
      if (!stepper.isFinite()) {
        return false;
      }
    }
    return true;
  }
}
