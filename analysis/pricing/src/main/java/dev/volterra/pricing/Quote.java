package dev.volterra.pricing;

import dev.volterra.studies.Estimate;
import java.util.Optional;

/** The price of one European option. Volterra implements this interface, and may add to it. */
public interface Quote extends Price {
  @Override
  double maturity();

  @Override
  double strike();

  @Override
  double logStrike();

  /** Returns whether it is a call or a put. */
  OptionType type();

  @Override
  int steps();

  @Override
  Estimate price();

  @Override
  Optional<Estimate> bias();

  /** Returns the Black–Scholes volatility that gives the price (0.2 is 20%), if any does. */
  Optional<Estimate> impliedVolatility();

  /** Returns the forward of the underlying. That of the VIX is its future, and has an error. */
  Estimate forward();

  /** Returns by how much that future is still too high for want of steps, if that was estimated. */
  Optional<Estimate> forwardBias();
}
