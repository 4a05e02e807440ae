package dev.volterra.studies.internal.expectation;

import dev.volterra.studies.Estimate;
import dev.volterra.studies.Expectation;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.Bias;
import dev.volterra.studies.internal.Covariances;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.resolution.Refinement;
import java.util.Optional;

/** An expectation on one grid, with the bias that two coarser ones show. */
public final class SingleLevelRun {
  private record Outcome(Estimate value, Optional<Estimate> bias, Remarks remarks)
      implements Expectation.Result {}

  private SingleLevelRun() {}

  public static Expectation.Result run(
      Payoff payoff, boolean withBias, Simulation asked, MonteCarlo monteCarlo) {
    RemarksBuilder remarks = new RemarksBuilder(asked, payoff.output());
    // On a finer grid, a fixed point would be an earlier time.
    Optional<String> fixed = payoff.fixedPoint(asked.grid());
    Refinement refinement =
        Refinement.of(
            fixed.isPresent() ? asked.withSteps(asked.grid().steps()) : asked,
            payoff.dependence(asked.grid()),
            withBias,
            remarks);
    Simulation simulation = refinement.simulation();
    int steps = simulation.grid().steps();
    int halvable = (steps + 3) / 4 * 4;
    boolean together = withBias && halvable == steps;
    Covariances sample =
        payoff
            .sample(simulation, monteCarlo, steps, together ? 3 : 1, remarks)
            .draw(0, simulation.paths());
    Estimate value = sample.estimate(0);
    if (payoff.isRandom(refinement.resolution())) {
      remarks.judge(sample.effectivePaths(0), "the expectation");
    }
    if (!withBias) {
      return new Outcome(value, Optional.empty(), remarks.build());
    }
    fixed.ifPresent(mistake -> remarks.warn("the bias means nothing: " + mistake));
    Covariances coupled =
        together
            ? sample
            : payoff
                .sample(simulation, monteCarlo, halvable, 3, remarks)
                .draw(0, simulation.paths());
    Bias bias =
        Bias.of(coupled, 1, payoff.assumedOrder(simulation)).onGrid(steps / (double) halvable);
    if (bias.dwarfs(value)) {
      remarks.warn(
          "the discretisation bias outweighs the standard error: the value "
              + bias.effect()
              + "; use more steps, or a multilevel run with a target error");
    }
    return new Outcome(value, Optional.of(bias.estimate()), remarks.build());
  }
}
