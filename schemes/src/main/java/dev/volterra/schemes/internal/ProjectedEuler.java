package dev.volterra.schemes.internal;

import dev.volterra.sde.Equation;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.TimeGrid;

/** Replaces each cell's Wiener integral by its projection on the Brownian increment. */
public record ProjectedEuler() implements EulerScheme {
  @Override
  public String name() {
    return "projected";
  }

  @Override
  public StepRule rule(Equation equation, TimeGrid grid) {
    return StepRule.averaged();
  }
}
