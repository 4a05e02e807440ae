package dev.volterra.sde.internal.forecast;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.CoKernels;
import java.util.function.DoubleUnaryOperator;

/** Integrals of kernels over short stretches, of which a forecast needs many thousands. */
final class Masses {
  /** So many of its own lengths from 0, two Gauss points integrate a power to about 1e-6. */
  private static final double FAR = 4;

  private static final double GAUSS = 0.5 / Math.sqrt(3);

  private Masses() {}

  static double of(Kernel kernel, double from, double to) {
    return isFar(from, to) ? gauss(kernel::value, from, to) : kernel.integral(from, to);
  }

  /** That of exp(−ρt). */
  static double ofDecay(double rho, double from, double to) {
    return Math.exp(-rho * from) * CoKernels.target(rho, to - from);
  }

  static boolean isFar(double from, double to) {
    return from > FAR * (to - from);
  }

  static double gauss(DoubleUnaryOperator function, double from, double to) {
    double middle = (from + to) / 2;
    double width = to - from;
    return width
        / 2
        * (function.applyAsDouble(middle - GAUSS * width)
            + function.applyAsDouble(middle + GAUSS * width));
  }
}
