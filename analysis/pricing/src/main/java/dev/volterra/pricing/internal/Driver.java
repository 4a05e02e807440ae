package dev.volterra.pricing.internal;

import dev.volterra.pricing.Asset;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.studies.Sampling;
import java.io.Serializable;

/**
 * The asset's noise, split as B = c W + √(1 − c²) W⊥. W is the part that the equation's Brownian
 * motion explains, and W⊥ is independent of the equation.
 *
 * @param correlation c
 */
public record Driver(StateFunction volatility, double correlation) implements Serializable {
  public static Driver of(Asset asset, Equation equation) {
    return new Driver(asset.volatility(), asset.correlation());
  }

  /** Whole paths, with ∫ v dW and ∫ v² dt as their first integrals. */
  public Sampling sampling() {
    return Sampling.ofPaths().withVolatilities(volatility);
  }
}
