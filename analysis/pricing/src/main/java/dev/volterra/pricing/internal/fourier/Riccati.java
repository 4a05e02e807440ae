package dev.volterra.pricing.internal.fourier;

import dev.volterra.internal.Cancellation;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.VolatilityScale;
import java.util.function.IntFunction;

/**
 * The Riccati–Volterra equation ψ = K ⋆ f(ψ) on one grid, for the averages of ψ over its cells.
 * Each step is implicit, as explicit ones blow up at high frequencies.
 *
 * <p>For z = ½ + iu and the volatility's factor c at the time T − s, f = c²z(z − 1)/2 +
 * (correlation·cνz − λ) ψ + ν²ψ²/2, and log E (S/F)^z is linear in f: Abi Jaber, Larsson and
 * Pulido, "Affine Volterra processes" (arXiv:1708.08796), section 7.
 */
final class Riccati {
  private final IntFunction<double[]> rows;
  private final double[] loads;
  private final double lambda;
  private final double nu;
  private final double correlation;
  private final VolatilityScale.Means scale;

  /**
   * Sets up the equation.
   *
   * @param rows for each cell, the weights in its ψ of the f of all cells up to itself; 1 + λ times
   *     the last of them must be positive
   * @param loads the weight of each cell's f in the logarithm of the transform
   * @param scale by the model's time, which runs against the equation's
   */
  Riccati(
      AffineAsset asset, VolatilityScale.Means scale, IntFunction<double[]> rows, double[] loads) {
    this.rows = rows;
    this.loads = loads;
    this.scale = scale;
    lambda = asset.variance().lambda();
    nu = asset.variance().nu();
    correlation = asset.correlation();
  }

  /** The logarithm of E (S/F)^(½ + iu) at each u. */
  Complexes logTransform(double[] frequencies) {
    int count = frequencies.length;
    double[][] real = new double[loads.length][count];
    double[][] imaginary = new double[loads.length][count];
    for (int cell = 0; cell < loads.length; cell++) {
      Cancellation.check();
      double[] row = rows.apply(cell);
      Lanes.addCombination(real[cell], row, real, cell, count);
      Lanes.addCombination(imaginary[cell], row, imaginary, cell, count);
      step(cell, row[cell], frequencies, real[cell], imaginary[cell]);
    }
    Complexes sum = new Complexes(count);
    Lanes.addCombination(sum.real(), loads, real, loads.length, count);
    Lanes.addCombination(sum.imaginary(), loads, imaginary, loads.length, count);
    return sum;
  }

  /** Solves ψ = past + weight·f(ψ), and replaces the past by f(ψ). */
  private void step(
      int cell, double weight, double[] frequencies, double[] real, double[] imaginary) {
    double slope = correlation * nu * scale.plain()[loads.length - 1 - cell];
    double square = scale.squares()[loads.length - 1 - cell];
    double linear = slope / 2 - lambda;
    double quadratic = nu * nu / 2;
    double bRe = 1 - weight * linear;
    double product = 4 * weight * quadratic;
    for (int i = 0; i < frequencies.length; i++) {
      double u = frequencies[i];
      double constant = -square * (u * u + 0.25) / 2;
      double bIm = -weight * slope * u;
      double cRe = real[i] + weight * constant;
      double cIm = imaginary[i];
      double dRe = bRe * bRe - bIm * bIm - product * cRe;
      double dIm = 2 * bRe * bIm - product * cIm;
      // The principal root picks the solution with the lesser real part, which is the stable one.
      double larger = Math.sqrt((Math.sqrt(dRe * dRe + dIm * dIm) + Math.abs(dRe)) / 2);
      double smaller = dIm / (2 * larger);
      double sumRe = bRe + (dRe >= 0 ? larger : Math.abs(smaller));
      double sumIm = bIm + (dRe >= 0 ? smaller : Math.copySign(larger, dIm));
      double scale = 2 / (sumRe * sumRe + sumIm * sumIm);
      double psiRe = scale * (cRe * sumRe + cIm * sumIm);
      double psiIm = scale * (cIm * sumRe - cRe * sumIm);
      if (Math.abs(bRe) + Math.abs(bIm) + larger > 4) {
        // In a stiff step the terms of f cancel, and this difference does not.
        real[i] = (psiRe - real[i]) / weight;
        imaginary[i] = (psiIm - imaginary[i]) / weight;
      } else {
        double factorRe = linear + quadratic * psiRe;
        double factorIm = slope * u + quadratic * psiIm;
        real[i] = constant + factorRe * psiRe - factorIm * psiIm;
        imaginary[i] = factorRe * psiIm + factorIm * psiRe;
      }
    }
  }
}
