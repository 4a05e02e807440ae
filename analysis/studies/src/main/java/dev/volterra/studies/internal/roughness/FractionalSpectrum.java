package dev.volterra.studies.internal.roughness;

import org.apache.commons.numbers.gamma.Gamma;

/**
 * The spectrum of fractional Gaussian noise of variance 1, scaled to have mean 1 over frequency: 2
 * sin(πH) Γ(2H + 1) (1 − cos λ) Σ |λ + 2πk|^(−2H−1), summed over all whole k. See Beran,
 * <i>Statistics for Long-Memory Processes</i> (1994), chapter 2.
 */
final class FractionalSpectrum {
  private static final int DIRECT_TERMS = 5;

  private final double power;
  private final double factor;
  private final boolean averaged;

  /** An average over each row multiplies every term by (2 sin(λ/2) / (λ + 2πk))². */
  FractionalSpectrum(double hurst, boolean averaged) {
    this.averaged = averaged;
    power = 2 * hurst + (averaged ? 3 : 1);
    factor = kernelFactor(hurst) * Math.pow(2 * Math.PI, -power);
  }

  /** c² of the fractional kernel whose increments over a unit of time have variance 1. */
  static double kernelFactor(double hurst) {
    return Math.sin(Math.PI * hurst) * Gamma.value(2 * hurst + 1);
  }

  /** 2 (1 − cos λ), the spectrum of the differences of white noise. */
  static double ofDifferences(double frequency) {
    double sine = Math.sin(frequency / 2);
    return 4 * sine * sine;
  }

  double at(double frequency) {
    double turns = frequency / (2 * Math.PI);
    double differences = ofDifferences(frequency);
    return factor * differences * (averaged ? differences : 1) * (zeta(turns) + zeta(1 - turns));
  }

  /** Hurwitz's zeta function by the Euler–Maclaurin formula, to eight digits. */
  private double zeta(double offset) {
    double sum = 0;
    for (int k = 0; k < DIRECT_TERMS; k++) {
      sum += Math.pow(offset + k, -power);
    }
    double x = offset + DIRECT_TERMS;
    double third = (power + 1) * (power + 2) / (x * x);
    double fifth = (power + 3) * (power + 4) / (x * x);
    return sum
        + Math.pow(x, -power)
            * (x / (power - 1)
                + 0.5
                + power / x * (1.0 / 12 - third * (1.0 / 720 - fifth / 30_240)));
  }
}
