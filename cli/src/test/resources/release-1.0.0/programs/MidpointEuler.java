package com.example;

import dev.volterra.sde.Equation;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.TimeGrid;

/** Freezes the kernel at the middle of each cell. */
final class MidpointEuler implements Scheme {
  @Override
  public String name() {
    return "midpoint";
  }

  @Override
  public StepRule rule(Equation equation, TimeGrid grid) {
    return StepRule.sampled(lag -> equation.kernel().value((lag - 0.5) * grid.step()));
  }
}
