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

    /** Returns what an extrapolation added to the finest grid's value, or 0 if there was none. */
    default double extrapolation() {
      return 0;
    }

    /** Returns the run's remarks. */
    Remarks remarks();
  }

  private final Functional functional;
  private final SingleLevelRun.Mode mode;

  private Expectation(Functional functional, SingleLevelRun.Mode mode) {
    this.functional = Objects.requireNonNull(functional);
    this.mode = mode;
  }

  /** Returns the study of the functional. */
  public static Expectation of(Functional functional) {
    return new Expectation(functional, SingleLevelRun.Mode.WITH_BIAS);
  }

  /** Returns this study without the coarser grids, which is about three times as fast. */
  public Expectation withoutBias() {
    return new Expectation(functional, SingleLevelRun.Mode.PLAIN);
  }

  /**
   * Returns this study with the step extrapolated away, where the coarser grids show that this at
   * least halves the squared error. The bias is then what is left. The steps must be a multiple of
   * 4, as the default ones are.
   */
  public Expectation extrapolated() {
    return new Expectation(functional, SingleLevelRun.Mode.EXTRAPOLATED);
  }

  @Override
  public Result run(Simulation simulation, MonteCarlo monteCarlo) {
    return SingleLevelRun.run(functional.payoff(simulation), mode, simulation, monteCarlo);
  }

  @Override
  public String toString() {
    return "the mean of " + functional;
  }
}
