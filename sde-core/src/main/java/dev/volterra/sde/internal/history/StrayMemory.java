package dev.volterra.sde.internal.history;

import dev.volterra.internal.Words;
import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.internal.CoKernels;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.InitialTables;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Holds the memory that a history has built up against those that the model itself builds in the
 * same time. The coefficients would read a stray one, and the forecast would race back from it.
 */
public final class StrayMemory {
  /** Their range spans about five deviations, and a history must lie as far again beyond it. */
  private static final int PATHS = 128;

  private static final int STEPS = 128;

  private StrayMemory() {}

  /** The warning for a single equation, if its history's memory is a stray one. */
  public static Optional<String> warning(Equation equation) {
    Optional<History> past = History.behind(equation.initial());
    if (past.isEmpty() || !(equation.drift().readsMemory() || equation.diffusion().readsMemory())) {
      return Optional.empty();
    }
    History history = past.get();
    double memory = InitialTables.trace(equation, new TimeGrid(history.length(), 1))[0];
    DoubleSummaryStatistics own =
        Arrays.stream(own(equation, history)).filter(Double::isFinite).summaryStatistics();
    double range = own.getMax() - own.getMin();
    if (own.getCount() < PATHS / 2
        || range == 0
        || Math.max(own.getMin() - memory, memory - own.getMax()) <= range) {
      return Optional.empty();
    }
    return Optional.of(
        "the history leaves the memory at %s, while the model's own would lie from about %s to %s, so the forecast is mostly its way back. Give the model a centre near the history's mean, %s, or fit the model to the history"
            .formatted(
                Words.rounded(memory, 3),
                Words.rounded(own.getMin(), 2),
                Words.rounded(own.getMax(), 2),
                Words.rounded(history.mean(), 3)));
  }

  /** The steps are exact for a linear drift, as they may be far longer than its time scale. */
  private static double[] own(Equation equation, History history) {
    StateFunction.Evaluator drift = equation.drift().evaluator(PATHS);
    StateFunction.Evaluator slope = equation.drift().memoryDerivative().evaluator(PATHS);
    StateFunction.Evaluator diffusion = equation.diffusion().evaluator(PATHS);
    CoKernel coKernel = history.coKernel(equation.rho());
    RandomGenerator random = new SplittableRandom(1);
    double step = history.length() / STEPS;
    double[] process = new double[PATHS];
    double[] memory = new double[PATHS];
    double[][] values = new double[3][PATHS];
    double trace = 0;
    for (int point = 1; point <= STEPS; point++) {
      double rise = (history.valueAt(0) - equation.centre()) * coKernel.mass(point * step) - trace;
      trace += rise;
      Arrays.setAll(memory, path -> memory[path] + rise);
      Arrays.fill(process, history.valueAt((double) point / STEPS));
      drift.evaluate(0, process, memory, values[0], PATHS);
      slope.evaluate(0, process, memory, values[1], PATHS);
      diffusion.evaluate(0, process, memory, values[2], PATHS);
      for (int path = 0; path < PATHS; path++) {
        double rate = equation.rho() - values[1][path];
        memory[path] +=
            (values[0][path] - equation.rho() * (memory[path] - trace))
                    * CoKernels.target(rate, step)
                + values[2][path]
                    * Math.sqrt(CoKernels.target(2 * rate, step))
                    * random.nextGaussian();
      }
    }
    return memory;
  }
}
