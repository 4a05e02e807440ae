package dev.volterra.studies;

import com.google.common.collect.Lists;
import dev.volterra.internal.Checks;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.StrongOrder;
import dev.volterra.studies.internal.convergence.ErrorMeasurement;
import dev.volterra.studies.internal.convergence.ErrorRun;
import dev.volterra.studies.internal.convergence.ErrorSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A scheme's strong error on several grids that share each Brownian path, and the order at which it
 * falls. The grids take the place of the simulation's steps.
 */
public final class StrongError implements Study<StrongError.Result> {
  /** How the differences along a path become one number; ‖·‖ is the Lᵖ norm over paths. */
  public enum Norm {
    /** ‖d(T)‖. */
    ENDPOINT,
    /** The largest ‖d(t)‖. */
    MAX,
    /** ‖the largest |d(t)|‖. */
    SUP,
    /** (∫ ‖d(t)‖^r dt)^(1/r). */
    INTEGRAL
  }

  /** What the scheme is between the points of its grid. */
  public enum Interpolation {
    /** Nothing: it is measured at its own points. */
    NONE,
    /** The continuous-time scheme, whose coefficients are held over each cell. */
    CONTINUOUS,
    /** The stepwise-constant scheme, which keeps its last value. */
    STEPWISE
  }

  /** The error on one grid. */
  public interface GridError {
    /** Returns the grid's steps. */
    int steps();

    /** Returns the distance to the reference. */
    Estimate error();
  }

  /** The errors and their order. */
  public interface Result {
    /** Returns the errors, coarsest grid first. */
    List<GridError> errors();

    /**
     * Returns the order fitted on the finest grids, with a standard error that allows for their
     * sharing paths. There is none for one grid, or for errors too small to measure.
     */
    Optional<Estimate> order();

    /**
     * Returns the steps of the grids on which the order was fitted, coarsest first; none without an
     * order.
     */
    List<Integer> fittedSteps();

    /** Returns the order that theory or past measurement gives, if the scheme declares one. */
    Optional<StrongOrder> expectedOrder();

    /** Returns the run's remarks. */
    Remarks remarks();
  }

  private final ErrorSettings settings;

  private StrongError(ErrorSettings settings) {
    this.settings = settings;
  }

  /**
   * Returns the study of grids that double from the coarsest to the finest. By default it compares
   * the process on each with the next, in L² at the endpoint, and fits the last three.
   */
  public static StrongError doubling(int coarsest, int finest) {
    ErrorSettings.requireDoubling(coarsest, finest);
    return onGrids(
        IntStream.iterate(coarsest, steps -> steps <= finest, steps -> 2 * steps).toArray());
  }

  /** Returns the study of the given grids, which differ by powers of two. */
  public static StrongError onGrids(int... steps) {
    return new StrongError(new ErrorSettings(steps));
  }

  /** Returns this study in the given norm. */
  public StrongError withNorm(Norm norm) {
    return with(copy -> copy.norm = Objects.requireNonNull(norm));
  }

  /** Returns this study with the given power p &gt; 0 of the norm over paths. */
  public StrongError withPower(double power) {
    return with(copy -> copy.power = Checks.positive("the power p", power));
  }

  /** Returns this study with the given power r &gt; 0 of the {@link Norm#INTEGRAL} over time. */
  public StrongError withTimePower(double power) {
    return with(copy -> copy.timePower = Checks.positive("the power r", power));
  }

  /** Returns this study of the memory instead of the process. */
  public StrongError ofMemory() {
    return with(copy -> copy.memory = true);
  }

  /** Returns this study of one component of a system, which must be named if there are several. */
  public StrongError ofComponent(String name) {
    return with(copy -> copy.component = Objects.requireNonNull(name));
  }

  /** Returns this study of the scheme between its grid points too. */
  public StrongError withInterpolation(Interpolation interpolation) {
    return with(copy -> copy.interpolation = Objects.requireNonNull(interpolation));
  }

  /** Returns this study against one much finer grid, a multiple of the others. */
  public StrongError against(int steps) {
    return with(copy -> copy.setReference(steps, null));
  }

  /** Returns this study against another scheme on one much finer grid. */
  public StrongError against(int steps, Scheme scheme) {
    return with(copy -> copy.setReference(steps, Objects.requireNonNull(scheme)));
  }

  /** Returns this study with the order fitted on so many of the finest grids, at least two. */
  public StrongError fittingLast(int grids) {
    return with(copy -> copy.fitted = (int) Checks.count("the grids to fit", grids, 2, 25));
  }

  /**
   * Returns this study for coefficients that are only γ-Hölder in time, which caps the expected
   * order at γ.
   */
  public StrongError withTimeRegularity(double gamma) {
    return with(
        copy ->
            copy.timeRegularity =
                Checks.require(gamma > 0 && gamma <= 1, "the time regularity", "in (0, 1]", gamma));
  }

  /**
   * Returns this study with all its grids doubled as often as a fast model needs. Without this, it
   * warns instead.
   */
  public StrongError refinedIfNeeded() {
    return with(copy -> copy.refinable = true);
  }

  @Override
  public Result run(Simulation simulation, MonteCarlo monteCarlo) {
    return ErrorRun.of(List.of(new ErrorMeasurement(settings, simulation)), monteCarlo).get(0);
  }

  /**
   * Runs each of the studies under each of the schemes, and returns the results by study and then
   * by scheme. That is faster than one run after another: studies of different components share
   * their paths, and at the endpoint so do the Euler schemes.
   */
  public static List<List<Result>> runAll(
      List<StrongError> studies,
      List<Scheme> schemes,
      Simulation simulation,
      MonteCarlo monteCarlo) {
    Checks.count("the number of schemes", schemes.size(), 1, Integer.MAX_VALUE);
    List<ErrorMeasurement> measurements = new ArrayList<>();
    for (StrongError study : studies) {
      schemes.forEach(
          scheme ->
              measurements.add(
                  new ErrorMeasurement(study.settings, simulation.withScheme(scheme))));
    }
    return List.copyOf(Lists.partition(ErrorRun.of(measurements, monteCarlo), schemes.size()));
  }

  private StrongError with(Consumer<ErrorSettings> change) {
    ErrorSettings copy = new ErrorSettings(settings, 1);
    change.accept(copy);
    return new StrongError(copy);
  }

  @Override
  public String toString() {
    return settings.toString();
  }
}
