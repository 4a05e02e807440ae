package dev.volterra.sde;

import dev.volterra.internal.Checks;

/**
 * The power of the step at which a scheme's error falls, at the least.
 *
 * @param value the order
 * @param proved whether a theorem gives it, rather than measurement or a heuristic
 */
public record StrongOrder(double value, boolean proved) {
  /** Checks the order. */
  public StrongOrder {
    Checks.nonNegative("the order", value);
  }
}
