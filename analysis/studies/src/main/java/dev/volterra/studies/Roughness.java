package dev.volterra.studies;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.roughness.MomentScaling;
import dev.volterra.studies.internal.roughness.PooledRoughness;
import dev.volterra.studies.internal.roughness.SeriesRoughness;
import dev.volterra.studies.internal.roughness.WhittleRoughness;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The Hurst exponent H, by either of two methods.
 *
 * <p>{@link #upToLag} uses the scaling of moments. For each power q, the slope of log mean
 * |increment|^q against log lag is ζ(q); the slope of ζ(q) against q, through the origin, is H
 * (Gatheral, Jaisson and Rosenbaum, arXiv:1410.3394). It {@link #estimate estimates} one observed
 * series, or as a study pools simulated paths.
 *
 * <p>{@link #whittle} fits the spectrum of fractional Brownian motion to one series. It is more
 * precise, holds for any H, and can {@link #whittleWithNoise allow for measurement noise}.
 */
public final class Roughness implements Study<Roughness.Result> {
  /** The estimate and the moments behind it. */
  public interface Result {
    /** Returns H. The standard error allows for the increments' overlap, but not for bias. */
    Estimate hurst();

    /**
     * Returns the factor c of the fractional kernel with this H whose increments are as large as
     * the series', if its points are the given step apart. It is empty unless H is between 0 and 1.
     */
    Optional<Estimate> scale(double step);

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

  /** Whittle's estimate and the spectrum behind it. Frequencies are in radians per step. */
  public interface SpectralFit {
    /** Returns H. The standard error allows for heavy tails and for changing volatility. */
    Estimate hurst();

    /**
     * Returns the factor c of the fractional kernel with this H whose increments are as large as
     * the series', without its noise, if its points are the given step apart.
     */
    Estimate scale(double step);

    /**
     * Returns the standard deviation of the measurement noise, in the series' unit, if it was
     * fitted.
     */
    Optional<Estimate> noise();

    /** Returns the number of points of the series. */
    int points();

    /** Returns |Σ x exp(−iλt)|² / n of the n increments x, at λ = 2πj/n for 0 &lt; j &lt; n/2. */
    double[] periodogram();

    /** Returns what the fit expects of the periodogram, at a frequency above 0 and up to π. */
    double spectrum(double frequency);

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

  /**
   * Estimates the roughness of evenly spaced observations by Whittle's method. A constant drift
   * does not affect it, and cycles of a fixed period are left out.
   *
   * @throws InvalidInputException if the series has fewer than 16 points, or lies on a line
   */
  public static SpectralFit whittle(double[] series) {
    return new WhittleRoughness(series, false, false);
  }

  /**
   * Like {@link #whittle}, for observations that each carry an independent error of unknown size.
   */
  public static SpectralFit whittleWithNoise(double[] series) {
    return new WhittleRoughness(series, true, false);
  }

  /**
   * Like {@link #whittle}, for values that are each a mean over their row, as a realised variance
   * is. H and the scale are those of the process that was averaged.
   *
   * @param withNoise whether each also carries an independent error of unknown size
   */
  public static SpectralFit whittleOfAverages(double[] series, boolean withNoise) {
    return new WhittleRoughness(series, withNoise, true);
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
    if (simulation.equation().components().size() > 1) {
      throw new InvalidInputException(
          "each component of a system has a roughness of its own; estimate it from that component"
              + " of a SamplePath, or use HolderRatio.ofComponent");
    }
    if (simulation.paths() > 1) {
      return PooledRoughness.run(scaling, simulation, monteCarlo);
    }
    double[] series = new double[simulation.grid().steps() + 1];
    Remarks ofPath =
        SamplePaths.each(path -> Arrays.setAll(series, path::process)).run(simulation, monteCarlo);
    return new SeriesRoughness(scaling, series).result(new RemarksBuilder(ofPath));
  }

  @Override
  public String toString() {
    return "roughness from the moments up to lag " + scaling.lags();
  }
}
