package dev.volterra.schemes.internal;

import dev.volterra.sde.Equation;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.StrongOrder;
import dev.volterra.sde.TimeGrid;
import java.util.Optional;

/**
 * Freezes the coefficients on each cell, and nothing else. It is the scheme of Bonesini, Callegaro,
 * Grasselli and Pagès, "Efficient simulation of a new class of Volterra-type SDEs"
 * (arXiv:2306.02708).
 */
public record SmartEuler() implements EulerScheme {
  @Override
  public String name() {
    return "smart";
  }

  @Override
  public StepRule rule(Equation equation, TimeGrid grid) {
    return StepRule.integrated();
  }

  @Override
  public Optional<StrongOrder> order(Equation equation) {
    return equation.isClassical()
        ? EulerScheme.roughnessOrder(equation)
        : Optional.of(
            new StrongOrder(
                0.5, EulerScheme.isFractional(equation) && EulerScheme.isLipschitz(equation)));
  }
}
