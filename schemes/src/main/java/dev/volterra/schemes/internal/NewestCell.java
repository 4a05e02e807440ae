package dev.volterra.schemes.internal;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.Legendre;
import java.io.Serializable;

/**
 * The L² projection J of ∫ K(h−s) W(s) dW(s) on the quadratic forms in the cell's two Gaussians,
 * less the share that the increment's own Milstein term brings.
 *
 * <p>With N = ΔW/√h and the residual R, it is {@code normal} (N² − 1) + {@code mixed} N R + {@code
 * residual} (R² − {@code variance}). These two are orthogonal, so nothing is inverted and the terms
 * fade as the kernel flattens.
 */
record NewestCell(double normal, double mixed, double residual, double variance)
    implements Serializable {
  private static final Legendre GAUSS = Legendre.SIXTEEN;
  private static final int PANELS = 44;

  static NewestCell of(Kernel kernel, double step) {
    double mean = kernel.integral(0, step) / step;
    double end = Math.scalb(step, -PANELS);
    // A kernel that decays very fast has its weight closer to zero still.
    while (Math.abs(kernel.integral(0, end)) > 1e-3 * Math.abs(mean) * step && end > 1e-200) {
      end = Math.scalb(end, -PANELS);
    }
    // Integrals over the lag v of the centred kernel k: of k², v k, v k², and k² times ∫₀ᵛ k.
    double integral = kernel.integral(0, end);
    double variance =
        Math.max(0, kernel.squareIntegral(0, end) - 2 * mean * integral + mean * mean * end);
    double first = 0;
    double weighted = 0;
    double nested = 0;
    double previous = end;
    for (double from = end; from < step; from *= 2) {
      for (int i = 0; i < GAUSS.points(); i++) {
        double lag = from * (1 + GAUSS.node(i));
        double weight = from * GAUSS.weight(i);
        double centred = kernel.value(lag) - mean;
        integral += Legendre.FOUR.integrate(kernel::value, previous, lag);
        previous = lag;
        variance += weight * centred * centred;
        first += weight * lag * centred;
        weighted += weight * lag * centred * centred;
        nested += weight * centred * centred * (integral - mean * lag);
      }
    }
    // The panels ignore kinks, and R² − variance must have mean zero. The difference below has no
    // such flaw, but cancels for a flat kernel, so it serves only where the panels miss.
    double square = kernel.squareIntegral(0, step);
    if (Math.abs(square - mean * mean * step - variance) > 1e-8 * square) {
      variance = square - mean * mean * step;
    }
    if (variance <= 1e-20 * mean * mean * step) {
      return new NewestCell(0, 0, 0, 0);
    }
    return new NewestCell(
        -first / step,
        (step - weighted / variance) / Math.sqrt(step),
        -nested / variance / variance,
        variance);
  }
}
