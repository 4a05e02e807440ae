package com.example;

import dev.volterra.sde.Equation;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.TimeGrid;

/** Replaces the kernel on each cell by its root mean square there. */
public final class MatchedEuler implements Scheme {
  @Override
  public String name() {
    return "matched";
  }

  @Override
  public StepRule rule(Equation equation, TimeGrid grid) {
    double h = grid.step();
    return StepRule.sampled(
        lag -> Math.sqrt(equation.kernel().squareIntegral((lag - 1) * h, lag * h) / h));
  }
}
