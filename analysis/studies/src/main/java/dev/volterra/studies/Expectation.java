package dev.volterra.studies;

import dev.volterra.studies.internal.Bias;
import dev.volterra.studies.internal.Covariances;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.resolution.Refinement;
import java.util.Objects;
import java.util.Optional;

/**
 * The expectation of a functional on the simulation's grid, with an estimate of that grid's bias.
 */
public final class Expectation implements Study<Expectation.Result> {
  /** The expectation. */
  public interface Result {
    /** Returns the estimate. */
    Estimate value();

    /**
     * Returns by how much the value is too high for want of steps, from the same paths on coarser
     * grids and the order that they show.
     */
    Optional<Estimate> bias();

    /** Returns the run's remarks. */
    Remarks remarks();
  }

  private record Outcome(Estimate value, Optional<Estimate> bias, Remarks remarks)
      implements Result {}

  private final Functional functional;
  private final boolean withBias;

  private Expectation(Functional functional, boolean withBias) {
    this.functional = Objects.requireNonNull(functional);
    this.withBias = withBias;
  }

  /** Returns the study of the functional. */
  public static Expectation of(Functional functional) {
    return new Expectation(functional, true);
  }

  /** Returns this study without the coarser grids, which is about three times as fast. */
  public Expectation withoutBias() {
    return new Expectation(functional, false);
  }

  @Override
  public Result run(Simulation asked, MonteCarlo monteCarlo) {
    RemarksBuilder remarks = new RemarksBuilder(asked, functional.output());
    // On a finer grid, a fixed point would be an earlier time.
    Optional<String> fixed = functional.fixedPoint(asked.grid());
    Refinement refinement =
        Refinement.of(
            fixed.isPresent() ? asked.withSteps(asked.grid().steps()) : asked,
            functional.dependence(asked.grid()),
            withBias,
            remarks);
    Simulation simulation = refinement.simulation();
    int steps = simulation.grid().steps();
    int halvable = (steps + 3) / 4 * 4;
    boolean together = withBias && halvable == steps;
    Covariances sample =
        functional
            .sample(simulation, monteCarlo, steps, together ? 3 : 1, remarks)
            .draw(0, simulation.paths());
    Estimate value = sample.estimate(0);
    if (functional.isRandom(refinement.resolution())) {
      remarks.judge(sample.effectivePaths(0), "the expectation");
    }
    if (!withBias) {
      return new Outcome(value, Optional.empty(), remarks.build());
    }
    fixed.ifPresent(mistake -> remarks.warn("the bias means nothing: " + mistake));
    Covariances coupled =
        together
            ? sample
            : functional
                .sample(simulation, monteCarlo, halvable, 3, remarks)
                .draw(0, simulation.paths());
    Bias bias =
        Bias.of(coupled, 1, functional.assumedOrder(simulation)).onGrid(steps / (double) halvable);
    if (bias.dwarfs(value)) {
      remarks.warn(
          "the discretisation bias outweighs the standard error: the value "
              + bias.effect()
              + "; use more steps, or a multilevel run with a target error");
    }
    return new Outcome(value, Optional.of(bias.estimate()), remarks.build());
  }
}
