package dev.volterra.kernel.internal;

import dev.volterra.kernel.Complex;
import dev.volterra.kernel.LaplaceTransform;

/**
 * Inverts a Laplace transform whose singularities lie on or near the negative real axis, by the
 * midpoint rule on a cotangent contour with the constants of Trefethen, Weideman and Schmelzer,
 * "Talbot quadratures and rational approximations" (doi:10.1007/s10543-006-0077-9).
 */
public final class Talbot {
  private static final int POINTS = 26;

  private Talbot() {}

  public static double invert(LaplaceTransform transform, double time) {
    double sum = 0;
    // The lower half of the contour is the conjugate of the upper.
    for (int k = 0; k < POINTS / 2; k++) {
      double angle = (2 * k + 1) * Math.PI / POINTS;
      double cotangent = 1 / Math.tan(0.6407 * angle);
      Complex point =
          new Complex(0.5017 * angle * cotangent - 0.6122, 0.2645 * angle).times(POINTS);
      Complex tangent =
          new Complex(0.5017 * (cotangent - 0.6407 * angle * (1 + cotangent * cotangent)), 0.2645);
      sum += point.exp().times(tangent).times(transform.at(point.times(1 / time))).imaginary();
    }
    return 2 * sum / time;
  }
}
