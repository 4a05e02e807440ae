package dev.volterra.studies;

import dev.volterra.internal.Checks;
import dev.volterra.sde.internal.formula.PathAccumulator;
import dev.volterra.studies.internal.Taming;
import dev.volterra.studies.internal.estimation.AccuracySearch;
import dev.volterra.studies.internal.estimation.GridSearch;
import dev.volterra.studies.internal.estimation.Method;
import dev.volterra.studies.internal.estimation.Outcome;
import dev.volterra.studies.internal.estimation.Problem;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Estimates the means of a {@link Quantity}, each with its standard error and its bias, and warns
 * where those are not to be trusted. It checks that bias on a few paths of a grid 64 times as fine.
 * Expectations, moments and prices all come from it. It is immutable.
 */
public final class Estimator implements Study<Estimator.Result> {
  /** When Richardson's extrapolation removes the leading term of the bias. */
  public enum Extrapolation {
    /** The means are those of the finest grid. */
    NEVER,
    /** Where the grids show that this at least halves the squared error. */
    WHERE_IT_HELPS,
    /** Always at the expected order, so that the means are smooth in a model's parameters. */
    ALWAYS
  }

  /**
   * The means, by the index of the quantity's numbers. Volterra implements this interface, and may
   * add to it.
   */
  public interface Result {
    /** Returns a mean, with its sampling error. */
    Estimate value(int index);

    /**
     * Returns by how much that mean is still too high for want of steps, unless that was left out.
     */
    Optional<Estimate> bias(int index);

    /**
     * Returns the total error of a mean: the root of the squares of its standard error, its bias
     * and that bias's error.
     */
    default double totalError(int index) {
      return value(index).totalError(bias(index));
    }

    /** Returns what an extrapolation added to the finest grid's mean, or 0 if there was none. */
    double extrapolation(int index);

    /**
     * Returns false if an accuracy was asked for and this mean misses it. A warning then says why.
     */
    boolean reachedTarget(int index);

    /** Returns the sample mean of the first control of a number, if that clearly misses 0. */
    OptionalDouble missOfControl(int index);

    /** Returns the steps of the finest grid. */
    int steps();

    /** Returns the paths on that grid. */
    long paths();

    /**
     * Returns the steps that were spent over all paths and grids. Reading a number counts as eight.
     */
    double work();

    /** Returns the run's remarks. */
    Remarks remarks();
  }

  private final Quantity quantity;
  private final Method method;

  private Estimator(Quantity quantity, Method method) {
    this.quantity = quantity;
    this.method = method;
  }

  /**
   * Returns the estimator on the simulation's steps and paths. Unless those steps are fixed, it
   * extrapolates where that helps, and takes more steps where a bias still outweighs the standard
   * error.
   */
  public static Estimator of(Quantity quantity) {
    Checks.count("the count of a quantity", quantity.count(), 1, Integer.MAX_VALUE);
    Checks.count("the number of controls", quantity.controls(), 0, 16);
    PathAccumulator.checkDates(quantity.dates());
    return new Estimator(quantity, Method.USUAL);
  }

  /**
   * Returns this estimator without the other grids that show the bias, and so without that check.
   */
  public Estimator withoutBiasCheck() {
    return new Estimator(quantity, method.withoutBias());
  }

  /** Returns this estimator with another rule for extrapolating. */
  public Estimator withExtrapolation(Extrapolation rule) {
    return new Estimator(quantity, method.withExtrapolation(rule));
  }

  /**
   * Returns this estimator for a simulation with fixed steps, on which the bias of each mean is
   * known.
   */
  public Estimator withKnownBias(List<Estimate> biases) {
    Checks.count("the number of biases", biases.size(), quantity.count(), quantity.count());
    return new Estimator(quantity, method.withKnownBias(List.copyOf(biases)));
  }

  /**
   * Returns this estimator with the controls that an earlier run kept, untested, and with that
   * run's measure of the model's rates. On that run's steps and paths, the means of a nearby model
   * then differ smoothly from its own. The quantity may hold the numbers of several such models,
   * one model after another and each with control sets of its own.
   */
  public Estimator withControlsOf(Result earlier) {
    return new Estimator(quantity, method.withControlsOf(Outcome.of(earlier)));
  }

  /**
   * Returns this estimator with a root-mean-square error to reach in each mean, in units of its
   * {@link Quantity#errorScale}. It chooses the paths, and the steps unless those are fixed.
   */
  public Estimator withAccuracy(double error) {
    return new Estimator(quantity, method.withAccuracy(Checks.positive("the accuracy", error)));
  }

  /**
   * Returns this estimator with a limit on the {@link Result#work} that an accuracy may take. The
   * default is 2e9. Without an accuracy it has no effect, and a warning says so.
   */
  public Estimator withMostWork(double steps) {
    return new Estimator(
        quantity, method.withMostWork(Checks.positive("the limit on work", steps)));
  }

  @Override
  public Result run(Simulation simulation, MonteCarlo monteCarlo) {
    return Taming.run(
        simulation,
        chosen -> {
          Problem problem =
              Problem.of(quantity, quantity.sampling().needs(), chosen, monteCarlo, method);
          return method.accuracy().isPresent()
              ? new AccuracySearch(problem).run()
              : GridSearch.run(problem);
        },
        outcome -> outcome.with(Taming.NOTE));
  }

  @Override
  public String toString() {
    return "the mean of " + quantity;
  }
}
