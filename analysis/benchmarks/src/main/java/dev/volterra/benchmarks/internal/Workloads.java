package dev.volterra.benchmarks.internal;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.studies.BlockRunner;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;

/** The models that are timed. */
final class Workloads {
  static final MonteCarlo ONE_CORE = MonteCarlo.on(BlockRunner.threads(1));
  static final Kernel KERNEL = StandardKernels.fractional(0.1);
  static final Equation FORMULAS =
      Equation.of(KERNEL)
          .withDrift("2 - 1.2*y")
          .withDiffusion("sqrt(0.384*(y - 0.095)^2 + 0.0025)");
  static final Equation JAVA =
      Equation.of(KERNEL)
          .withDrift((t, y) -> 2 - 1.2 * y)
          .withDiffusion((t, y) -> Math.sqrt(0.384 * (y - 0.095) * (y - 0.095) + 0.0025));

  private Workloads() {}

  static Simulation smart(Equation equation, int steps, long paths) {
    return Simulation.of(equation, Schemes.smart()).withSteps(steps).withPaths(paths);
  }
}
