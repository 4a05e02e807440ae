package dev.volterra.pricing.internal.greeks;

import dev.volterra.pricing.internal.montecarlo.Controls;
import dev.volterra.studies.Estimator;

/**
 * The run that gave the prices of one maturity, on which their Greeks build.
 *
 * @param position its simulation has the run's scheme and steps
 * @param work the run's, or this maturity's share of it
 * @param tolerance that of the run's filters
 */
public record Basis(
    Position position,
    Controls controls,
    long paths,
    double work,
    double tolerance,
    Estimator.Extrapolation extrapolation,
    boolean withBias) {

  /** Whether the model's own prices were wanted, and not a grid's. */
  boolean isOfModel() {
    return extrapolation != Estimator.Extrapolation.NEVER;
  }

  /** σ√T, or a little where the asset does not move. */
  double deviation() {
    return Math.max(Math.sqrt(controls.variance()), 1e-4);
  }
}
