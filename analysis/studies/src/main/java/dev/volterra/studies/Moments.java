package dev.volterra.studies;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.studies.internal.estimation.Method;
import dev.volterra.studies.internal.moments.MomentsSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The mean, the variance and the quantiles of the process and its memory, over time or at T. */
public final class Moments implements Study<Moments.Result> {
  /** The law of one variable at one time. */
  public interface Marginal {
    /** Returns the sample mean. */
    Estimate mean();

    /** Returns the sample variance, which is NaN for a single path. */
    Estimate variance();

    /** Returns the equation's own mean, free of any scheme's bias, if the drift is linear. */
    OptionalDouble exactMean();

    /**
     * Returns by how much the mean is too high for want of steps. On a grid of more than 1,024
     * steps only that many evenly spaced points and the last have it, and fewer for a system.
     */
    Optional<Estimate> meanBias();

    /**
     * Returns by how much the variance is too high, at the points that have a {@link #meanBias}.
     */
    Optional<Estimate> varianceBias();
  }

  /**
   * The moments at points from 0 to {@code points() - 1}. For a system they are those of the first
   * {@link #component}.
   */
  public interface Result {
    /** Returns the number of points: the steps plus one, or one at the endpoint. */
    int points();

    /** Returns the time of a point. */
    double time(int point);

    /** Returns the process at a point. */
    Marginal process(int point);

    /** Returns the memory at a point, if the equation has one. */
    Optional<Marginal> memory(int point);

    /**
     * Returns the process's quantiles at a point, in the order asked for. On a grid of more than
     * 4,096 steps only that many evenly spaced points and the last have them, and fewer for a
     * system.
     */
    List<Estimate> quantiles(int point);

    /** Returns the moments of one component of a system. */
    default Result component(String name) {
      throw new InvalidInputException("this result has no components");
    }

    /**
     * Returns the covariance of this component's process with another's, {@link
     * Moments#withCovariances if asked for}.
     */
    default Estimate covariance(int point, String otherComponent) {
      throw new InvalidInputException("this result has no components");
    }

    /** Returns the run's remarks. */
    Remarks remarks();
  }

  private final Sampling sampling;
  private final Method method;
  private final double[] levels;
  private final boolean covariances;

  private Moments(Sampling sampling, Method method, double[] levels, boolean covariances) {
    this.covariances = covariances;
    this.sampling = sampling;
    this.method = method;
    this.levels = levels;
  }

  /** Returns the study of every point of the grid. */
  public static Moments alongPath() {
    return new Moments(Sampling.ofPaths(), Method.USUAL, new double[0], false);
  }

  /** Returns the cheaper study of the horizon alone. */
  public static Moments atEndpoint() {
    return new Moments(Sampling.ofEndpoints(), Method.USUAL, new double[0], false);
  }

  /** Returns this study with the process's quantiles at levels from 0.001 to 0.999. */
  public Moments withQuantiles(double... probabilities) {
    Arrays.stream(probabilities)
        .forEach(level -> Checks.between("a quantile's level", level, 0.001, 0.999));
    return new Moments(sampling, method, probabilities.clone(), covariances);
  }

  /**
   * Returns this study with the covariances between a system's processes, whose cost grows with the
   * number of pairs.
   */
  public Moments withCovariances() {
    return new Moments(sampling, method, levels, true);
  }

  /** Returns this study without the finer grids that show the bias, and so without that check. */
  public Moments withoutBiasCheck() {
    return new Moments(sampling, method.withoutBias(), levels, covariances);
  }

  @Override
  public Result run(Simulation simulation, MonteCarlo monteCarlo) {
    return MomentsSearch.run(simulation, monteCarlo, sampling.needs(), method, levels, covariances);
  }

  @Override
  public String toString() {
    return "moments "
        + (sampling.needs().output() == Output.PATH ? "along the path" : "at the endpoint")
        + (levels.length > 0 ? ", quantiles " + Arrays.toString(levels) : "")
        + (covariances ? ", covariances" : "");
  }
}
