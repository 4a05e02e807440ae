package dev.volterra.studies;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.roughness.MomentScaling;
import dev.volterra.studies.internal.roughness.PooledRoughness;
import dev.volterra.studies.internal.roughness.SeriesRoughness;
import java.util.Arrays;
import java.util.List;

/**
 * The Hurst exponent from the scaling of moments. For each power q, the slope of log mean
 * |increment|^q against log lag is ζ(q); the slope of ζ(q) against q, through the origin, is H.
 *
 * <p>It {@link #estimate estimates} one observed series, or as a study pools simulated paths.
 */
public final class Roughness implements Study<Roughness.Result> {
  /** The estimate and the moments behind it. */
  public interface Result {
    /** Returns H. The standard error allows for the increments' overlap, but not for bias. */
    Estimate hurst();

    /** Returns the number of points of the series, or of each path. */
    int points();

    /** Returns the longest lag. */
    int lags();

    /** Returns the powers q. */
    List<Double> powers();

    /** Returns log mean |increment|^q, for the power of that index and a lag from 1 on. */
    double logMoment(int power, int lag);

    /** Returns ζ(q) for the power of that index. */
    double scaling(int power);

    /** Returns the remarks. */
    Remarks remarks();
  }

  private final MomentScaling scaling;

  private Roughness(int lags, double[] powers) {
    scaling = new MomentScaling(lags, powers);
  }

  /** Returns the estimator on lags from 1 to the given one, with q = 0.5, 1, 1.5, 2 and 3. */
  public static Roughness upToLag(int lags) {
    return new Roughness(
        (int) Checks.count("the lags", lags, 2, 100_000), new double[] {0.5, 1, 1.5, 2, 3});
  }

  /** Returns this estimator with the given powers q, each from 0.01 to 20. */
  public Roughness withPowers(double... powers) {
    Checks.count("the number of powers q", powers.length, 1, 100);
    Arrays.stream(powers).forEach(power -> Checks.between("a power q", power, 0.01, 20));
    return new Roughness(scaling.lags(), powers.clone());
  }

  /**
   * Estimates the roughness of evenly spaced observations.
   *
   * @throws InvalidInputException if the series is constant, or not longer than twice the lags
   */
  public Result estimate(double[] series) {
    return new SeriesRoughness(scaling, series).result(new RemarksBuilder());
  }

  @Override
  public Result run(Simulation simulation, MonteCarlo monteCarlo) {
    if (simulation.paths() > 1) {
      return PooledRoughness.run(scaling, simulation, monteCarlo);
    }
    double[] series = new double[simulation.grid().steps() + 1];
    Remarks ofPath =
        SamplePaths.each(path -> Arrays.setAll(series, path::process)).run(simulation, monteCarlo);
    return new SeriesRoughness(scaling, series).result(new RemarksBuilder(ofPath));
  }
}
