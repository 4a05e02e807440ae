package dev.volterra.pricing;

import dev.volterra.studies.Estimate;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The price of one claim on the asset. Volterra implements this interface, and may add to it. */
public interface Price {
  /** Returns the maturity. */
  double maturity();

  /** Returns the strike. */
  double strike();

  /** Returns the logarithm of the strike over the forward, or NaN if it has none. */
  double logStrike();

  /** Returns the steps up to the maturity on the finest grid, or the Fourier method's cells. */
  int steps();

  /** Returns the paths behind the price, which are 0 for the Fourier method. */
  long paths();

  /**
   * Returns the price today. The Fourier method gives its numerical error as the standard error.
   */
  Estimate price();

  /** Returns by how much this price is still too high for want of steps, if that was estimated. */
  Optional<Estimate> bias();

  /**
   * Returns the derivatives that were asked for, each by its {@link Greek#key}, or for a parameter
   * by {@code d_} and its name.
   */
  Map<String, Estimate> greeks();

  /**
   * Returns by how much each of those is too high for want of steps and for its finite difference.
   */
  Map<String, Estimate> greekBiases();

  /** Returns the method that gave the price, which is never {@link PricingMethod#AUTO}. */
  PricingMethod method();

  /** Returns the accuracy that it was to reach, or nothing if it is the price of a grid. */
  OptionalDouble accuracy();

  /**
   * Returns false if an accuracy was asked for and this price misses it. A warning then says why.
   */
  boolean reachedTarget();
}
