package dev.volterra.sde.internal;

import dev.volterra.internal.Words;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.formula.BoundFunction;
import dev.volterra.sde.internal.formula.PowerSum;
import java.util.Optional;

/** Holds an equation against the form of Volterra Heston. */
public final class HestonForm {
  private HestonForm() {}

  /** The first thing that makes the equation another model, as a clause. */
  public static Optional<String> mismatch(Equation equation) {
    if (equation.components().size() > 1
        || BoundFunction.isJoint(equation.drift())
        || BoundFunction.isJoint(equation.diffusion())) {
      return Optional.of("it is a system");
    }
    if (equation.initial().isRandom() || !(equation.initial().mean() >= 0)) {
      return Optional.of("the initial value " + equation.initial() + " is random or negative");
    }
    if (powers(equation.drift(), equation)
        .filter(sum -> sum.hasOnly(0.0, 1.0) && sum.coefficient(0) >= 0)
        .isEmpty()) {
      return Optional.of(
          "the drift "
              + Words.quote(equation.drift().toString())
              + " is not a formula a - lambda*x with a >= 0");
    }
    if (powers(equation.diffusion(), equation).filter(sum -> sum.hasOnly(0.5)).isEmpty()) {
      return Optional.of(
          "the diffusion "
              + Words.quote(equation.diffusion().toString())
              + " is not a formula nu*sqrt(x)");
    }
    return KernelShape.preservesPositivity(equation.kernel())
        ? Optional.empty()
        : Optional.of(KernelChecks.subject(equation.kernel()) + " lets the variance turn negative");
  }

  /** The function as a sum of powers of the equation's process, if it is one. */
  public static Optional<PowerSum> powers(StateFunction function, Equation equation) {
    return PowerSum.inProcess(
        function,
        function.readsMemory()
            ? KernelShape.memoryPerProcess(equation.kernel(), equation.rho())
            : Double.NaN);
  }
}
