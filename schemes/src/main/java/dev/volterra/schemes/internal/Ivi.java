package dev.volterra.schemes.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.sde.internal.BalancedWeights;
import dev.volterra.sde.internal.HestonForm;

/**
 * The integrated Volterra implicit scheme of Abi Jaber and Attal (arXiv:2504.19885), with {@link
 * BalancedWeights balanced weights}.
 */
public record Ivi() implements Scheme {
  @Override
  public String name() {
    return "ivi";
  }

  @Override
  public StepRule rule(Equation equation, TimeGrid grid) {
    VolterraHeston model = VolterraHeston.recognise(equation).orElseThrow(() -> refusal(equation));
    BalancedWeights balanced = BalancedWeights.of(equation.kernel(), grid.step(), grid.steps());
    balanced.requireMartingale(model, 0);
    double[] weights = balanced.values();
    return StepRule.sampled(lag -> weights[lag - 1] / grid.step())
        .withStep(new IviStep(model, grid, weights));
  }

  private static InvalidInputException refusal(Equation equation) {
    return new InvalidInputException(
        "the ivi scheme is for Volterra Heston alone, but "
            + HestonForm.mismatch(equation).orElseThrow()
            + "; use the smart scheme");
  }
}
