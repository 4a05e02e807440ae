package dev.volterra.pricing;

import dev.volterra.studies.Estimate;
import java.util.Optional;

/** The price of one option. Volterra implements this interface, and may add to it. */
public interface Quote {
  /** Returns the maturity. */
  double maturity();

  /** Returns the strike. */
  double strike();

  /** Returns the logarithm of the strike over the forward. */
  double logStrike();

  /** Returns whether it is a call or a put. */
  OptionType type();

  /** Returns the steps up to the maturity. */
  int steps();

  /** Returns the price today. */
  Estimate price();

  /** Returns by how much the price is too high for want of steps, if that was estimated. */
  Optional<Estimate> bias();

  /** Returns the Black–Scholes volatility that gives the price (0.2 is 20%), if any does. */
  Optional<Estimate> impliedVolatility();
}
