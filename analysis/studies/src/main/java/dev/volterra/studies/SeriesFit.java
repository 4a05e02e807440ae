package dev.volterra.studies;

import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.Equation;
import dev.volterra.studies.internal.fitting.Unknown;
import dev.volterra.studies.internal.series.SeriesFitting;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;

/**
 * Fits the parameters of an equation to an observed series, by the Gaussian quasi-likelihood of its
 * values. They may stand in the kernel, the drift, the diffusion and the centre. It is immutable.
 *
 * <p>The series starts at the time 0, and its first value takes the place of the initial one. The
 * kernel must have H ≤ ½.
 */
public final class SeriesFit {
  /** The equations to choose from. */
  @FunctionalInterface
  public interface Family {
    /**
     * Returns the equation for these values of the parameters.
     *
     * @throws dev.volterra.InvalidInputException if there is none, which the fit takes as a bound
     */
    Equation at(Map<String, Double> values);
  }

  /** The fit. Volterra implements this interface, and may add to it. */
  public interface Result {
    /**
     * Returns the parameters, in the order in which they were named. The standard errors allow for
     * heavy tails. They are NaN on a bound, and where the series does not determine a value.
     */
    Map<String, Estimate> parameters();

    /** Returns the fitted equation, which starts at the series' first value. */
    Equation equation();

    /**
     * Returns the greatest log-likelihood, given the first value and before any correction of the
     * bias.
     */
    double logLikelihood();

    /** Returns Akaike's criterion, which is lower for the better of two models of one series. */
    double aic();

    /** Returns the number of values. */
    int points();

    /** Returns the memory at each value. */
    double[] memory();

    /** Returns the surprise in each value after the first, in the model's standard deviations. */
    double[] residuals();

    /** Returns the autocorrelation of the residuals. */
    double autocorrelation(int lag);

    /** Returns whether the search ended at a maximum, which may be a local one. */
    boolean converged();

    /** Returns any reason to doubt the fit. */
    Remarks remarks();
  }

  private final double spacing;
  private final double[] values;
  private final Family family;
  private final List<Unknown> unknowns;
  private final long seed;
  private final boolean corrected;

  private SeriesFit(
      double spacing,
      double[] values,
      Family family,
      List<Unknown> unknowns,
      long seed,
      boolean corrected) {
    this.spacing = spacing;
    this.values = values;
    this.family = family;
    this.unknowns = unknowns;
    this.seed = seed;
    this.corrected = corrected;
  }

  /** Returns the fit to evenly spaced values, oldest first, with nothing to fit yet. */
  public static SeriesFit of(double spacing, double[] values, Family family) {
    return new SeriesFit(
        Checks.positive("the spacing", spacing),
        Checks.allFinite("the series", values.clone()),
        Objects.requireNonNull(family, "family"),
        List.of(),
        1,
        true);
  }

  /** Returns this fit with one more parameter. Its bounds are where the equation is refused. */
  public SeriesFit withParameter(String name, double start) {
    return withParameter(name, start, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns this fit with one more parameter, which also keeps within these bounds. They may be
   * infinite. A start outside them is moved onto the nearer one.
   */
  public SeriesFit withParameter(String name, double start, double lower, double upper) {
    return new SeriesFit(
        spacing,
        values,
        family,
        Unknown.adding(unknowns, name, start, lower, upper),
        seed,
        corrected);
  }

  /** Returns this fit with another seed for the simulations that correct its bias. */
  public SeriesFit withSeed(long value) {
    return new SeriesFit(spacing, values, family, unknowns, value, corrected);
  }

  /**
   * Returns this fit with the likelihood's own maximum as its result. Otherwise a diffusion that
   * reads the state, or a fast drift, is corrected by simulation, for which the schemes must be on
   * the class path.
   */
  public SeriesFit withoutBiasCorrection() {
    return new SeriesFit(spacing, values, family, unknowns, seed, false);
  }

  /**
   * Fits.
   *
   * @throws dev.volterra.InvalidInputException if the series is too short or constant, or the
   *     starting values give it no likelihood
   */
  public Result run() {
    return new SeriesFitting(
        spacing,
        values,
        family,
        unknowns,
        corrected ? OptionalLong.of(seed) : OptionalLong.empty());
  }

  @Override
  public String toString() {
    return "a fit of "
        + unknowns.stream().map(Unknown::name).toList()
        + " to "
        + Words.count(values.length, "value");
  }
}
