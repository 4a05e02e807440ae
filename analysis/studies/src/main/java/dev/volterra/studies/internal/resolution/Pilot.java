package dev.volterra.studies.internal.resolution;

import dev.volterra.sde.Equation;
import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.engine.Batch;
import dev.volterra.sde.internal.engine.Cursor;
import dev.volterra.sde.internal.engine.Level;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.sde.internal.engine.Plan;
import dev.volterra.studies.Simulation;
import java.util.Arrays;
import java.util.List;

/**
 * A few paths that show how steep the coefficients are where the paths go.
 *
 * <p>Slopes are secants over the steps that the paths take. Unlike derivatives, they exist for any
 * function, and stay moderate at a kink, a jump or the foot of a root. The seed is fixed, so the
 * steps that are chosen do not depend on the user's seed or paths.
 */
final class Pilot {
  static final int PATHS = 64;

  /** A prime, so that the grid does not fall in step with a periodic coefficient. */
  private static final int FIRST_STEPS = 61;

  private static final int MOST_STEPS = FIRST_STEPS << 12;
  private static final double TOLERANCE = 1e-4;

  /** The size of the drift's slope in one variable, over the horizon. */
  static final class Slopes {
    double mean;
    double peak;

    /** The mean square of the slope where it is positive, so that errors grow. */
    double growth;

    private void add(Secant secant, int steps) {
      double size = secant.size();
      mean += size / steps;
      peak = Math.max(peak, size);
      growth += secant.product > 0 ? size * size / steps : 0;
    }
  }

  /** A function's rise over a variable's run, pooled over paths. */
  private static final class Secant {
    private double rises;
    private double runs;
    private double product;

    Secant add(double[] before, double[] after, double[] from, double[] to) {
      for (int path = 0; path < PATHS; path++) {
        double rise = after[path] - before[path];
        double run = to[path] - from[path];
        if (Double.isFinite(rise * rise + run * run)) {
          rises += rise * rise;
          runs += run * run;
          product += rise * run;
        }
      }
      return this;
    }

    double size() {
      return runs > 0 ? Math.sqrt(rises / runs) : 0;
    }
  }

  final Slopes inMemory = new Slopes();
  final Slopes inProcess = new Slopes();

  /** One state of each path, at times spread over the horizon. */
  final double[] processes = new double[PATHS];

  final double[] memories = new double[PATHS];

  private final Equation equation;
  private final TimeGrid grid;
  private final StateFunction.Evaluator drift;
  private final StateFunction.Evaluator diffusion;
  private final Secant ofDiffusion = new Secant();
  private final double[] lastProcess = new double[PATHS];
  private final double[] lastMemory = new double[PATHS];
  private final double[] before = new double[PATHS];
  private final double[] after = new double[PATHS];
  private final double newestWeight;
  private boolean random;

  private Pilot(Simulation simulation, int steps) {
    equation = simulation.equation();
    grid = simulation.withSteps(steps).grid();
    drift = equation.drift().evaluator(PATHS);
    diffusion = equation.diffusion().evaluator(PATHS);
    newestWeight =
        equation.isClassical() ? Math.abs(equation.kernel().integral(0, grid.step())) : 0;
  }

  /** The first pilot on ever finer grids whose own steps can be trusted, or else the finest. */
  static Pilot of(Simulation simulation) {
    Equation equation = simulation.equation();
    boolean constant =
        equation.drift().constantValue().isPresent()
            && equation.diffusion().constantValue().isPresent();
    int steps = FIRST_STEPS;
    while (!constant
        && steps < MOST_STEPS
        && equation.rho() * simulation.grid().horizon() > steps) {
      steps *= 4;
    }
    while (true) {
      Pilot pilot = new Pilot(simulation, steps);
      pilot.run(simulation.scheme());
      if (steps >= MOST_STEPS
          || (pilot.isStable() && pilot.diffusionRate() * pilot.grid.step() < 1)) {
        return pilot;
      }
      steps *= 4;
    }
  }

  /** The square of the diffusion's slope in the memory. */
  double diffusionRate() {
    return Math.pow(ofDiffusion.size(), 2);
  }

  /** Whether the paths differ from each other. */
  boolean isRandom() {
    return random;
  }

  /**
   * A Java function of the whole state does not say whether it reads the memory, so it is tried.
   */
  boolean dependsOnMemory(StateFunction function) {
    if (function.readsMemory() || !function.readsProcess() || !equation.hasMemory()) {
      return function.readsMemory();
    }
    double[] others = new double[PATHS];
    Arrays.setAll(others, path -> memories[PATHS - 1 - path]);
    StateFunction.Evaluator evaluator = function.evaluator(PATHS);
    evaluator.evaluate(grid.horizon(), processes, memories, before, PATHS);
    evaluator.evaluate(grid.horizon(), processes, others, after, PATHS);
    return !Arrays.equals(before, after);
  }

  private void run(Scheme scheme) {
    Plan plan =
        Plan.of(
            equation,
            grid.horizon(),
            List.of(new Level(scheme, grid.steps())),
            Output.ENDPOINT,
            TOLERANCE);
    Cursor batch = new Cursor(new Batch(plan, NormalGenerator.ziggurat(), 0, PATHS, false), 1);
    batch.start(0, PATHS);
    try {
      // After an unstable step the paths go where the model's never would.
      while (isStable() && batch.advance()) {
        observe(batch.point(), batch.process(0), batch.memory(0));
      }
    } catch (SimulationException e) {
      // The slopes up to here stand. If the run itself fails too, it reports that.
      return;
    }
  }

  private void observe(int point, double[] process, double[] memory) {
    if (point > 0) {
      measure(grid.time(point - 1), process, memory);
    }
    System.arraycopy(process, 0, lastProcess, 0, PATHS);
    System.arraycopy(memory, 0, lastMemory, 0, PATHS);
    for (int path = (int) ((long) point * PATHS / (grid.steps() + 1)); path < PATHS; path++) {
      processes[path] = process[path];
      memories[path] = memory[path];
    }
    for (int path = 1; path < PATHS && !random; path++) {
      random = Double.compare(process[path], process[0]) != 0;
    }
  }

  private void measure(double time, double[] process, double[] memory) {
    drift.evaluate(time, lastProcess, lastMemory, before, PATHS);
    drift.evaluate(time, lastProcess, memory, after, PATHS);
    inMemory.add(new Secant().add(before, after, lastMemory, memory), grid.steps());
    if (equation.isClassical()) {
      drift.evaluate(time, process, lastMemory, after, PATHS);
      inProcess.add(new Secant().add(before, after, lastProcess, process), grid.steps());
    }
    diffusion.evaluate(time, lastProcess, lastMemory, before, PATHS);
    diffusion.evaluate(time, lastProcess, memory, after, PATHS);
    ofDiffusion.add(before, after, lastMemory, memory);
  }

  private boolean isStable() {
    return inMemory.peak * grid.step() + inProcess.peak * newestWeight < 1;
  }
}
