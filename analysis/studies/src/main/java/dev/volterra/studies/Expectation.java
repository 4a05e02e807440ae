package dev.volterra.studies;

import dev.volterra.studies.internal.expectation.SingleLevelRun;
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
  public Result run(Simulation simulation, MonteCarlo monteCarlo) {
    return SingleLevelRun.run(functional.payoff(simulation), withBias, simulation, monteCarlo);
  }
}
