package dev.volterra.schemes.internal;

import dev.volterra.kernel.Kernel;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.StrongOrder;
import dev.volterra.sde.internal.InitialTables;
import dev.volterra.sde.internal.formula.Regularity;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** What the three Euler schemes share: the memory's step, and so its order. */
interface EulerScheme extends Scheme {
  /** The order of a scheme that does not resolve the noise within a cell. */
  static Optional<StrongOrder> roughnessOrder(Equation equation) {
    return equation.hurst() < 0
        ? Optional.empty()
        : Optional.of(new StrongOrder(Math.min(equation.hurst(), 0.5), false));
  }

  /** Whether the kernel is c t^(α−1) with ρ = 0, the case of the paper's sharp theorem. */
  static boolean isFractional(Equation equation) {
    Kernel kernel = equation.kernel();
    DoubleUnaryOperator scale = time -> kernel.value(time) / Math.pow(time, kernel.exponent());
    return equation.rho() == 0
        && equation.hurst() > 0
        && equation.hurst() <= 0.5
        && DoubleStream.of(1e-30, 1e-3, 0.1)
            .allMatch(
                time ->
                    Math.abs(scale.applyAsDouble(time) / scale.applyAsDouble(1e-9) - 1) < 1e-12);
  }

  /** Whether the coefficients are known to be Lipschitz, as every theorem of the paper asks. */
  static boolean isLipschitz(Equation equation) {
    return Regularity.isLipschitz(equation.drift()) && Regularity.isLipschitz(equation.diffusion());
  }

  @Override
  default Optional<StrongOrder> order(Equation equation) {
    return roughnessOrder(equation);
  }

  @Override
  default Optional<StrongOrder> memoryOrder(Equation equation) {
    boolean proved =
        isLipschitz(equation) && (InitialTables.startsAtCentre(equation) || isFractional(equation));
    return equation.isClassical()
        ? roughnessOrder(equation)
        : Optional.of(new StrongOrder(0.5, proved));
  }
}
