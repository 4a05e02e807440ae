package dev.volterra.pricing;

/** The ways to price European options. */
public enum PricingMethod {
  /** Fourier inversion for Volterra Heston, and Monte Carlo for any other model. */
  AUTO,
  /** Inversion of the characteristic function, which only Volterra Heston has. */
  FOURIER,
  /** Simulation by the simulation's scheme. */
  MONTE_CARLO
}
