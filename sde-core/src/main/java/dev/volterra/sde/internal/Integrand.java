package dev.volterra.sde.internal;

import dev.volterra.sde.StateFunction;
import java.io.Serializable;
import java.util.Map;

/**
 * A volatility, and the Brownian motion that it is integrated against.
 *
 * @param weights that motion as a sum over the equation's named ones; none stands for the first
 */
public record Integrand(StateFunction volatility, Map<String, Double> weights)
    implements Serializable {
  public static Integrand of(StateFunction volatility) {
    return new Integrand(volatility, Map.of());
  }
}
