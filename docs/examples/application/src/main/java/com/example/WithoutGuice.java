package com.example;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.StrongError;

/** The same kind of study, with no injector. */
public final class WithoutGuice {
  private WithoutGuice() {}

  public static void main(String[] arguments) {
    Equation equation =
        Equation.of(StandardKernels.fractional(0.1))
            .withDrift((t, y) -> 2 - 1.2 * y)
            .withDiffusion("sqrt(0.384*(y - 0.095)^2 + 0.0025)");
    Simulation simulation = Simulation.of(equation, Schemes.smart()).withPaths(30_000);
    StrongError.Result result = StrongError.doubling(16, 1024).run(simulation);
    System.out.println("order " + result.order().orElseThrow());

    // By symmetry, a process without drift spends half of its time above 0.
    Simulation driftless =
        Simulation.of(equation.withDrift("0").withDiffusion("1"), Schemes.smart());
    System.out.println("above " + new TimeAbove(0).run(driftless).sums().estimate(0));
  }
}
