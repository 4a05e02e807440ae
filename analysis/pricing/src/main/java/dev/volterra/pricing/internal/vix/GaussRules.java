package dev.volterra.pricing.internal.vix;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Gauss's rules of any order, which the library computes once but keeps in a map that is not
 * thread-safe.
 */
final class GaussRules {
  private static final GaussIntegratorFactory FACTORY = new GaussIntegratorFactory();

  private GaussRules() {}

  static synchronized GaussIntegrator legendre(int points, double from, double to) {
    return FACTORY.legendre(points, from, to);
  }

  /** For the weight exp(−x²). */
  static synchronized GaussIntegrator hermite(int points) {
    return FACTORY.hermite(points);
  }
}
