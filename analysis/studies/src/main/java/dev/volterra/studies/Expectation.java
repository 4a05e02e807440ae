package dev.volterra.studies;

import dev.volterra.studies.internal.expectation.Expected;
import dev.volterra.studies.internal.expectation.OfStoredPath;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The expectation of a functional on the simulation's grid, with an estimate of its bias. Unless
 * the steps are fixed, it is {@linkplain #extrapolated extrapolated} where that helps.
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

    /**
     * Returns the total error: the root of the squares of the standard error, the bias and its
     * error.
     */
    default double totalError() {
      return value().totalError(bias());
    }

    /** Returns what an extrapolation added to the finest grid's value, or 0 if there was none. */
    default double extrapolation() {
      return 0;
    }

    /** Returns the run's remarks. */
    Remarks remarks();
  }

  private final Functional functional;
  private final UnaryOperator<Estimator> method;

  private Expectation(Functional functional, UnaryOperator<Estimator> method) {
    this.functional = Objects.requireNonNull(functional);
    this.method = method;
  }

  /** Returns the study of the functional. */
  public static Expectation of(Functional functional) {
    return new Expectation(functional, UnaryOperator.identity());
  }

  /** Returns this study without the other grids that show the bias, which is faster. */
  public Expectation withoutBiasCheck() {
    return new Expectation(functional, Estimator::withoutBiasCheck);
  }

  /**
   * The same as {@link #withoutBiasCheck}.
   *
   * @deprecated The name suggests that the bias is removed. Use {@link #withoutBiasCheck}.
   */
  @Deprecated(since = "1.2.0")
  @SuppressWarnings("InlineMeSuggester")
  public Expectation withoutBias() {
    return withoutBiasCheck();
  }

  /**
   * Returns this study with the step extrapolated away, where the coarser grids show that this at
   * least halves the squared error. The bias is then what is left. The steps must be a multiple of
   * 4, as the default ones are.
   */
  public Expectation extrapolated() {
    return new Expectation(
        functional,
        estimator -> estimator.withExtrapolation(Estimator.Extrapolation.WHERE_IT_HELPS));
  }

  @Override
  public Result run(Simulation simulation, MonteCarlo monteCarlo) {
    Quantity quantity = functional.on(simulation);
    Optional<String> mistake = OfStoredPath.mistakeOf(quantity);
    // On a finer grid, a fixed point would be an earlier time.
    Simulation sized =
        mistake.isPresent() ? simulation.withSteps(simulation.grid().steps()) : simulation;
    Estimator.Result result = method.apply(Estimator.of(quantity)).run(sized, monteCarlo);
    Remarks remarks =
        mistake
            .filter(any -> result.bias(0).isPresent())
            .map(text -> result.remarks().withWarning("the bias means nothing: " + text))
            .orElse(result.remarks());
    return new Expected(result, remarks, List.of());
  }

  @Override
  public String toString() {
    return "the mean of " + functional;
  }
}
