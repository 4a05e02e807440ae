package dev.volterra.studies;

import dev.volterra.internal.Checks;
import dev.volterra.sde.Scheme;
import dev.volterra.studies.internal.convergence.ErrorSettings;
import dev.volterra.studies.internal.convergence.WeakMeasurement;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A scheme's weak error, the bias of a functional's mean, on several grids that share each Brownian
 * path; and the order at which it falls. The grids take the place of the simulation's steps.
 */
public final class WeakError implements Study<WeakError.Result> {
  /** The error on one grid. */
  public interface GridError {
    /** Returns the grid's steps. */
    int steps();

    /** Returns the mean on this grid less that on its reference, with its sign. */
    Estimate error();
  }

  /** The errors and their order. */
  public interface Result {
    /** Returns the errors, coarsest grid first. */
    List<GridError> errors();

    /**
     * Returns the order fitted on the finest grids whose errors stand clear of their noise, with a
     * standard error that allows for their sharing paths. There is none unless two do.
     */
    Optional<Estimate> order();

    /**
     * Returns the steps of the grids on which the order was fitted, coarsest first; none without an
     * order.
     */
    List<Integer> fittedSteps();

    /** Returns the order that a {@link Bias} assumes for this functional. It is a heuristic. */
    double expectedOrder();

    /** Returns the run's remarks. */
    Remarks remarks();
  }

  private final Functional functional;
  private final ErrorSettings settings;

  private WeakError(Functional functional, ErrorSettings settings) {
    this.functional = Objects.requireNonNull(functional);
    this.settings = settings;
  }

  /**
   * Returns the study of the given grids, which differ by powers of two. By default it compares
   * each with the grid of twice its steps, and fits three.
   */
  public static WeakError of(Functional functional, int... steps) {
    return new WeakError(functional, new ErrorSettings(steps));
  }

  /** Returns this study against one much finer grid, a multiple of the others. */
  public WeakError against(int steps) {
    return with(copy -> copy.setReference(steps, null));
  }

  /** Returns this study against another scheme on one much finer grid. */
  public WeakError against(int steps, Scheme scheme) {
    return with(copy -> copy.setReference(steps, Objects.requireNonNull(scheme)));
  }

  /** Returns this study with the order fitted on up to so many grids, at least two. */
  public WeakError fittingLast(int grids) {
    return with(copy -> copy.fitted = (int) Checks.count("the grids to fit", grids, 2, 25));
  }

  /**
   * Returns this study with all its grids doubled as often as a fast model needs. Without this, it
   * warns instead.
   */
  public WeakError refinedIfNeeded() {
    return with(copy -> copy.refinable = true);
  }

  @Override
  public Result run(Simulation simulation, MonteCarlo monteCarlo) {
    Quantity quantity = functional.on(simulation);
    return new WeakMeasurement(quantity, quantity.sampling().needs(), settings, simulation)
        .run(monteCarlo);
  }

  private WeakError with(Consumer<ErrorSettings> change) {
    ErrorSettings copy = new ErrorSettings(settings, 1);
    change.accept(copy);
    return new WeakError(functional, copy);
  }

  @Override
  public String toString() {
    return "weak error of " + functional;
  }
}
