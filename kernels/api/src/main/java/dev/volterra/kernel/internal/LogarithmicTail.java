package dev.volterra.kernel.internal;

import java.util.function.DoubleUnaryOperator;

/**
 * The integral of a function over times too small for floating point, which matters when its
 * exponent e is close to −1: at H = 0.0001, most of ∫K² comes from below t = 1e-279.
 *
 * <p>With u = log(1/t), the function is continued as t^e (u + shift)^power, with the shift and the
 * power fitted to its values. That is exact for a power times a power of a logarithm.
 *
 * @param factor the integral, over what the pure power t^e would give
 * @param doubt an estimate of the factor's error, from a second fit to other values
 */
record LogarithmicTail(double factor, double doubt) {
  /** A smaller change over a hundred decades is the rounding of the exponent. */
  private static final double FLAT = 1e-11;

  /** The two fits see nearly the same times, so they differ by less than either is wrong. */
  private static final double CAUTION = 10;

  static LogarithmicTail below(double end, DoubleUnaryOperator function, double exponent) {
    double near = fittedFactor(end, function, exponent, 0.2);
    double wide = fittedFactor(end, function, exponent, 0.375);
    return Double.isFinite(near + wide)
        ? new LogarithmicTail(near, CAUTION * Math.abs(near - wide))
        : new LogarithmicTail(1, 1);
  }

  /** Fits three values, which lie the given share of log(1/end) apart. */
  private static double fittedFactor(
      double end, DoubleUnaryOperator function, double exponent, double spacing) {
    double gap = -spacing * Math.log(end);
    double[] levels = new double[3];
    for (int i = 0; i < levels.length; i++) {
      double time = end * Math.exp(i * gap);
      levels[i] = function.applyAsDouble(time) / Math.pow(time, exponent);
    }
    double inner = Math.log(levels[1] / levels[0]);
    double outer = Math.log(levels[2] / levels[0]);
    if (Math.abs(inner) + Math.abs(outer) < FLAT) {
      return 1;
    }
    // Bisects for x = gap / (u + shift), from outer / inner = log(1 − 2x) / log(1 − x).
    double low = 0;
    double high = 0.5;
    for (int halving = 0; halving < 50; halving++) {
      double middle = (low + high) / 2;
      if (Math.log1p(-2 * middle) / Math.log1p(-middle) < outer / inner) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double power = inner / Math.log1p(-high);
    return meanOfPower(power, high / gap / (exponent + 1));
  }

  /** The integral of exp(−v) (1 + rate v)^power over v &gt; 0; NaN if it does not die out. */
  private static double meanOfPower(double power, double rate) {
    DoubleUnaryOperator integrand = v -> Math.exp(power * Math.log1p(rate * v) - v);
    double last = 1024;
    return integrand.applyAsDouble(last) < 1e-20
        ? Quadrature.integrate(integrand, 0, 1e-40, last)
        : Double.NaN;
  }
}
