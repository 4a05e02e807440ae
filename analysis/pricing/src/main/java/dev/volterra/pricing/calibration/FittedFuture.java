package dev.volterra.pricing.calibration;

import dev.volterra.studies.Estimate;

/**
 * A future on the VIX beside the fitted model's. Both are fractions, so 0.2 is 20 points.
 *
 * @param model its error covers both sampling and the step
 */
public record FittedFuture(double maturity, double market, Estimate model) {}
