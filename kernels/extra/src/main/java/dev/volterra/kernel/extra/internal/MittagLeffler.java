package dev.volterra.kernel.extra.internal;

import dev.volterra.kernel.Complex;
import java.io.Serializable;
import org.apache.commons.numbers.gamma.Gamma;

/**
 * The Mittag-Leffler function E(α, β; −x), for 0 &lt; α ≤ 1 and x ≥ 0.
 *
 * <p>Its power series cancels catastrophically for large x. This inverts its Laplace transform
 * instead, by the midpoint rule on Weideman and Trefethen's parabola. The rule is a rational
 * function of x, so it is smooth and needs no transcendental call.
 */
final class MittagLeffler implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int POINTS = 34;

  private final boolean exponential;
  private final double leading;
  private final Complex[] poles = new Complex[POINTS / 2];
  private final Complex[] near = new Complex[POINTS / 2];
  private final Complex[] far = new Complex[POINTS / 2];

  MittagLeffler(double alpha, double beta) {
    exponential = alpha == 1 && beta == 1;
    leading = beta == alpha ? 0 : 1 / Gamma.value(beta - alpha);
    for (int k = 0; k < poles.length; k++) {
      double angle = (2 * k + 1) * Math.PI / POINTS;
      Complex point = new Complex(0.1309 - 0.1194 * angle * angle, 0.25 * angle).times(POINTS);
      Complex tangent = new Complex(-0.2388 * angle, 0.25);
      poles[k] = point.pow(alpha);
      near[k] = point.exp().times(tangent).times(point.pow(alpha - beta)).times(2);
      far[k] = near[k].times(poles[k]);
    }
  }

  double atMinus(double x) {
    if (exponential) {
      return Math.exp(-x);
    }
    // Far out, the first asymptotic term is taken exactly: for β = α it is zero, and the rule's
    // error in it would swamp the value.
    return x <= 1 ? sum(near, x) : (leading - sum(far, x)) / x;
  }

  private double sum(Complex[] weights, double x) {
    double sum = 0;
    for (int k = 0; k < poles.length; k++) {
      double real = poles[k].real() + x;
      double imaginary = poles[k].imaginary();
      double numerator = weights[k].imaginary() * real - weights[k].real() * imaginary;
      sum += numerator / (real * real + imaginary * imaginary);
    }
    return sum;
  }
}
