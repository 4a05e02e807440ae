package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.studies.Covariances;
import java.io.Serializable;

/**
 * The control variates of each grid. With I = Σ v ΔW and Q = Σ v² h, the variables I, I² − Q and
 * exp(cI − c²Q/2) − 1 have mean zero exactly, for every model and step.
 *
 * @param scale about 1/√Q for a typical path, with the sign for which the volatility falls as cI
 *     grows: with the other sign the exponentials' tails are too heavy
 * @param dropped the controls left out: bit {@code grid * PER_GRID + control} for each
 */
public record Controls(double scale, long dropped) implements Serializable {
  static final int PER_GRID = 7;

  /** The first control is the asset's own mean, which makes put–call parity exact. */
  static final int ASSET = 0;

  /** The least c, over the scale. Each further one is twice the last. */
  private static final double LEAST_EXPONENT = 0.21;

  private static final int FIRST_EXPONENTIAL = 3;

  /** The relative change of √Q for one deviation of I, from which the full exponents are safe. */
  private static final double TAMING_SLOPE = 0.2;

  /** All controls, scaled by a pilot's sums of I and √Q. */
  static Controls from(Covariances pilot) {
    double variance = pilot.mean(1) * pilot.mean(1) + pilot.covariance(1, 1);
    if (!(variance > 0)) {
      return new Controls(0, 0);
    }
    // A volatility that hardly falls does not tame the exponentials, so they are made milder.
    double slope = pilot.covariance(0, 1) / variance;
    double strength = Math.min(1, 0.5 + Math.abs(slope) / TAMING_SLOPE / 2);
    return new Controls((slope > 0 ? -strength : strength) / Math.sqrt(variance), 0);
  }

  boolean keeps(int index) {
    return (dropped >> index & 1) == 0;
  }

  /** The controls of one grid on each path, each with a variance of the order of 1. */
  double[][] values(double[] integral, double[] variance, double loading) {
    double[][] rows = new double[PER_GRID][integral.length];
    for (int lane = 0; lane < integral.length; lane++) {
      double scaled = scale * integral[lane];
      double square = scale * variance[lane] * scale;
      rows[ASSET][lane] =
          assetScale() * Math.expm1(loading * (integral[lane] - loading * variance[lane] / 2));
      rows[1][lane] = scaled;
      rows[2][lane] = scaled * scaled - square;
      double exponent = LEAST_EXPONENT;
      for (int row = FIRST_EXPONENTIAL; row < PER_GRID; row++) {
        rows[row][lane] = Math.exp(exponent * (scaled - exponent * square / 2)) - 1;
        exponent *= 2;
      }
    }
    return rows;
  }

  /** The asset's control is its relative miss times this. */
  double assetScale() {
    return Math.max(1, Math.abs(scale));
  }
}
