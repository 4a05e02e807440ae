package dev.volterra.schemes.internal;

import dev.volterra.sde.Equation;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.TimeGrid;

/** Freezes the kernel, like the coefficients, at the start of each cell. */
public record NaiveEuler() implements EulerScheme {
  @Override
  public String name() {
    return "naive";
  }

  @Override
  public StepRule rule(Equation equation, TimeGrid grid) {
    return StepRule.sampled(lag -> equation.kernel().value(grid.time(lag)));
  }
}
