package dev.volterra.schemes.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.StrongOrder;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.InitialTables;
import dev.volterra.sde.internal.formula.BoundFunction;
import dev.volterra.sde.internal.formula.Regularity;
import java.util.Optional;

/** Smart Euler with the diffusion's first-order change within each cell. */
public record Milstein() implements Scheme {
  @Override
  public String name() {
    return "milstein";
  }

  @Override
  public StepRule rule(Equation equation, TimeGrid grid) {
    if (equation.isClassical()) {
      throw new InvalidInputException(
          "the milstein scheme expands the coefficients in the memory y, but this equation reads x,"
              + " which is too rough for that; use the smart scheme");
    }
    StateFunction diffusion = equation.diffusion();
    if (BoundFunction.isJoint(diffusion) && diffusion.readsMemory()) {
      throw new InvalidInputException(
          "the milstein scheme would need Lévy areas, as the diffusion "
              + Words.quote(diffusion.toString())
              + (equation.diffusions().size() > 1
                  ? " is on several motions"
                  : " reads the memory of another component")
              + "; use the smart scheme");
    }
    if (Regularity.jumps(equation.diffusion())) {
      throw new InvalidInputException(
          "the milstein scheme expands the diffusion in y, but "
              + Words.quote(equation.diffusion().toString())
              + " may jump, which its derivative does not show; use the smart scheme, or write it"
              + " with min, max or abs");
    }
    StateFunction slope = equation.diffusion().memoryDerivative();
    if (slope.constantValue().orElse(1) == 0) {
      return StepRule.integrated();
    }
    NewestCell newest = NewestCell.of(equation.kernel(), grid.step());
    return StepRule.integrated().withCorrection(new MilsteinTerm(slope, grid.step(), newest));
  }

  @Override
  public Optional<StrongOrder> order(Equation equation) {
    return capped(equation, equation.hurst() + 0.5);
  }

  @Override
  public Optional<StrongOrder> memoryOrder(Equation equation) {
    return capped(equation, 1);
  }

  /** A singular kernel makes the initial value's trace in the memory singular too. */
  private static Optional<StrongOrder> capped(Equation equation, double order) {
    boolean singularStart = !InitialTables.startsAtCentre(equation) && equation.hurst() < 0.5;
    double cap = singularStart ? 1 - equation.hurst() : 1;
    return equation.isClassical()
        ? Optional.empty()
        : Optional.of(new StrongOrder(Math.min(order, cap), false));
  }
}
