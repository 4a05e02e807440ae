package dev.volterra.sde.internal;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.Legendre;
import java.util.Arrays;

/** What a kernel's values show of its shape, at times from about 1e-8 to 100. */
public final class KernelShape {
  private static final int CELLS = 25;
  private static final double WIDEST_CELL = 4;
  private static final double NARROWEST_CELL = 1e-8;

  /** Above the error of the quadrature, and the noise of a kernel in single precision. */
  private static final double SLACK = 1e-5;

  private KernelShape() {}

  /**
   * Whether a process that is driven through this kernel stays at or above zero when its noise
   * vanishes there. It does if the resolvent R, with K ⋆ R = 1, is non-negative and does not rise
   * (Abi Jaber, Larsson and Pulido, "Affine Volterra processes", arXiv:1708.08796). That is tested
   * on grids of many scales. Every positive, falling, log-convex kernel passes.
   */
  public static boolean preservesPositivity(Kernel kernel) {
    if (kernel.exponent() > 0) {
      return false;
    }
    for (double step = WIDEST_CELL; step > NARROWEST_CELL; step /= 8) {
      if (!hasFallingResolvent(kernel, step)) {
        return false;
      }
    }
    return true;
  }

  /** The ratio y/x of memory to process, which is 1/c if K = c exp(−ρt), and otherwise NaN. */
  public static double memoryPerProcess(Kernel kernel, double rho) {
    double scale = kernel.exponent() == 0 ? kernel.value(1e-100) : Double.NaN;
    for (double time = CELLS * WIDEST_CELL; time > NARROWEST_CELL; time /= 2) {
      if (!(Math.abs(kernel.value(time) / scale - Math.exp(-rho * time)) < 1e-14)) {
        return Double.NaN;
      }
    }
    return 1 / scale;
  }

  private static boolean hasFallingResolvent(Kernel kernel, double step) {
    double first = kernel.integral(0, step);
    if (!(first > 0)) {
      return false;
    }
    double[] cells = new double[CELLS];
    Arrays.setAll(
        cells,
        lag ->
            lag == 0
                ? 1
                : Legendre.FOUR.integrate(kernel::value, lag * step, (lag + 1) * step) / first);
    double[] resolvent = new double[CELLS];
    resolvent[0] = 1;
    for (int lag = 1; lag < CELLS; lag++) {
      double rest = 1;
      for (int earlier = 0; earlier < lag; earlier++) {
        rest -= cells[lag - earlier] * resolvent[earlier];
      }
      if (!(rest >= -SLACK && rest <= resolvent[lag - 1] + SLACK)) {
        return false;
      }
      resolvent[lag] = rest;
    }
    return true;
  }
}
