package dev.volterra.pricing.internal.fourier;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.kernel.internal.Legendre;
import dev.volterra.sde.internal.Lanes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;

/**
 * The kernel's second primitive K₂(t) = ∫₀ᵗ (t − s) K(s) ds, as a polynomial on each of a few
 * panels. A solve reads it thousands of times, and a kernel may be slow to evaluate.
 */
final class KernelPrimitive {
  private static final Legendre RULE = Legendre.SIXTEEN;
  private static final int POINTS = RULE.points();
  private static final double[][] POWERS = legendreInPowers();
  private static final double TOLERANCE = 1e-11;

  /** Enough to find a kink or two, and a bound on the work where the values are noisy. */
  private static final int SPLITS_PER_OCTAVE = 32;

  private final Kernel kernel;
  private final List<Panel> panels = new ArrayList<>();
  private double first;
  private double second;
  private int splits;

  /** K₂ in powers of a variable that runs from −1 to 1. */
  private record Panel(double end, double middle, double perHalfWidth, double[] powers) {}

  /** Tabulates it between two positive times. */
  KernelPrimitive(Kernel kernel, double from, double to) {
    this.kernel = kernel;
    first = kernel.integral(0, from);
    // The substitution s = from·v⁴ tames the singularity of K₁ at zero.
    second =
        from * RULE.integrate(v -> 4 * v * v * v * kernel.integral(0, from * v * v * v * v), 0, 1);
    for (double start = from; start <= to; start *= 2) {
      splits = 0;
      tabulate(start, 2 * start);
    }
  }

  /** K₂(times[last] − times[j]) for each j up to last, where the times rise. */
  double[] since(double[] times, int last) {
    double[] values = new double[last + 1];
    int index = 0;
    Panel panel = panels.get(0);
    for (int j = last - 1; j >= 0; j--) {
      double lag = times[last] - times[j];
      while (lag > panel.end) {
        panel = panels.get(++index);
      }
      double x = (lag - panel.middle) * panel.perHalfWidth;
      double square = x * x;
      double even = 0;
      double odd = 0;
      for (int power = POINTS; power >= 0; power -= 2) {
        even = even * square + panel.powers[power];
        odd = odd * square + panel.powers[power + 1];
      }
      values[j] = even + x * odd;
    }
    return values;
  }

  private void tabulate(double start, double end) {
    double width = end - start;
    double[] values = new double[POINTS];
    Arrays.setAll(values, i -> KernelChecks.value(kernel, start + width * RULE.node(i)));
    double[] series = new double[POINTS];
    RULE.expand(values, series);
    double tail = Math.abs(series[POINTS - 1]) + Math.abs(series[POINTS - 2]);
    if (width * tail > TOLERANCE * (first + width * series[0]) && splits++ < SPLITS_PER_OCTAVE) {
      tabulate(start, start + width / 2);
      tabulate(start + width / 2, end);
      return;
    }
    double[] powers = new double[POINTS + 2];
    for (int degree = 0; degree < POINTS; degree++) {
      Lanes.scaleAdd(powers, series[degree], POWERS[degree], powers, degree + 1);
    }
    first = integrate(powers, width / 2, first);
    second = integrate(powers, width / 2, second);
    panels.add(new Panel(end, start + width / 2, 2 / width, powers));
  }

  /** Replaces a polynomial by its primitive with the given start, and returns the end value. */
  private static double integrate(double[] powers, double halfWidth, double start) {
    double even = 0;
    double odd = 0;
    for (int power = powers.length - 1; power > 0; power--) {
      powers[power] = halfWidth * powers[power - 1] / power;
      if (power % 2 == 0) {
        even += powers[power];
      } else {
        odd += powers[power];
      }
    }
    powers[0] = start + odd - even;
    return start + 2 * odd;
  }

  /** The coefficients of the orthonormal Legendre polynomials. */
  private static double[][] legendreInPowers() {
    double[][] powers = new double[POINTS][];
    for (int degree = 0; degree < POINTS; degree++) {
      powers[degree] = PolynomialsUtils.createLegendrePolynomial(degree).getCoefficients();
      Lanes.affine(powers[degree], Math.sqrt(2 * degree + 1), powers[degree], 0, degree + 1);
    }
    return powers;
  }
}
