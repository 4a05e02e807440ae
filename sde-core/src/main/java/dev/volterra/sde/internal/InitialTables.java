package dev.volterra.sde.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Cancellation;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.history.History;
import dev.volterra.sde.transform.MemoryTransform;
import java.util.Arrays;
import java.util.Optional;

/** What the initial value or curve adds to the process and to the memory, on a grid. */
public final class InitialTables {
  /** A curve is taken as linear between points, on a grid finer than the simulation's. */
  private static final int LEAST_POINTS = 1 << 13;

  private static final int LEAST_OVERSAMPLING = 4;
  private static final int MOST_POINTS = 1 << 22;

  private InitialTables() {}

  /** Whether every path starts at the centre, so that the start leaves no trace in the memory. */
  public static boolean startsAtCentre(Equation equation) {
    Initial initial = equation.initial();
    return equation.centre() == 0
        ? initial.isZero()
        : !initial.isCurve() && !initial.isRandom() && initial.mean() == equation.centre();
  }

  /** The curve g₀, or nothing if there is none. */
  public static double[] curve(Equation equation, TimeGrid grid) {
    return equation.initial().isCurve() ? mean(equation.initial(), grid) : new double[0];
  }

  /** The expectation of the value or the curve at each point. */
  public static double[] mean(Initial initial, TimeGrid grid) {
    StateFunction.Evaluator curve = initial.meanCurve().evaluator(1);
    double[] unread = new double[1];
    double[] value = new double[1];
    return Cancellation.tabulate(
        grid.steps() + 1,
        point -> {
          curve.evaluate(grid.time(point), unread, unread, value, 1);
          if (!Double.isFinite(value[0])) {
            throw new InvalidInputException(
                "the initial curve "
                    + Words.quote(initial.toString())
                    + " is "
                    + value[0]
                    + " at t = "
                    + Words.rounded(grid.time(point), 6));
          }
          return value[0];
        });
  }

  /**
   * The memory of a curve or a history; φ, which X(0) less the centre scales; or nothing if it
   * leaves no trace.
   */
  public static double[] trace(Equation equation, TimeGrid grid) {
    Initial initial = equation.initial();
    if (startsAtCentre(equation) || !(equation.hasMemory() || initial.isHistory())) {
      return new double[0];
    }
    if (!initial.isCurve()) {
      return mass(equation, grid);
    }
    Optional<History> history = History.behind(initial);
    return history.isPresent()
        ? history.get().memory(equation.kernel(), equation.rho(), equation.centre(), grid)
        : memoryOfCurve(initial, equation.kernel(), equation.rho(), equation.centre(), grid);
  }

  public static double[] memoryOfCurve(
      Initial initial, Kernel kernel, double rho, double centre, TimeGrid grid) {
    int wanted = Math.max(LEAST_OVERSAMPLING, LEAST_POINTS / grid.steps());
    int ratio = Math.max(1, Math.min(wanted, MOST_POINTS / grid.steps()));
    TimeGrid fine = new TimeGrid(grid.horizon(), ratio * grid.steps());
    double[] memory =
        MemoryTransform.of(kernel, rho, fine)
            .toMemory(Arrays.stream(mean(initial, fine)).map(value -> value - centre).toArray());
    return Cancellation.tabulate(grid.steps() + 1, point -> memory[ratio * point]);
  }

  private static double[] mass(Equation equation, TimeGrid grid) {
    CoKernel coKernel = CoKernel.of(equation.kernel(), equation.rho(), grid.horizon());
    double[] mass =
        Cancellation.tabulate(grid.steps() + 1, point -> coKernel.mass(grid.time(point)));
    return Checks.allFinite(
        "the co-kernel's mass, for " + KernelChecks.subject(equation.kernel()) + ", at point ",
        mass);
  }
}
