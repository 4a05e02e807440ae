package dev.volterra.pricing.internal.fourier;

import dev.volterra.kernel.internal.Legendre;
import dev.volterra.sde.internal.VarianceCurve;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Integrals against g₀(T − s), for the initial variance g₀ and a maturity T, where s is the time of
 * the Riccati equation. They are taken in v = √(s/T), in which the graded grid is even.
 */
final class InitialVariance {
  private static final Legendre RULE = Legendre.FOUR;
  private static final double TOLERANCE = 1e-11;
  private static final int SPLITS_PER_PIECE = 256;

  /** The degree of the local polynomials through ∫f. */
  private static final int DEGREE = 5;

  /** A piece's ends are read this share inside it, as a step curve jumps right at them. */
  private static final double INSET = 1e-7;

  private final VarianceCurve curve;
  private final double maturity;

  private double[] nodes = new double[256];
  private double[] masses = new double[256];
  private int size;
  private int splits;
  private double scale;

  /** Finds a quadrature rule that stops at the end of each cell, and at the curve's breakpoints. */
  InitialVariance(VarianceCurve curve, double maturity, int cells) {
    this.curve = curve;
    this.maturity = maturity;

    scale = RULE.integrate(this::value, 0, 1);
    double[] stops =
        DoubleStream.concat(
                IntStream.rangeClosed(0, cells).mapToDouble(i -> (double) i / cells),
                Arrays.stream(curve.breakpoints(0, maturity))
                    .map(time -> Math.sqrt(1 - time / maturity)))
            .sorted()
            .toArray();
    for (int i = 1; i < stops.length; i++) {
      splits = 0;
      if (stops[i] > stops[i - 1]) {
        cover(stops[i - 1], stops[i]);
      }
    }
  }

  /**
   * The weight of each cell's average of a function f in ∫ f(s) g₀(T − s) ds.
   *
   * <p>The cells' integrals of g₀ would leave an error that depends on where a jump falls in its
   * cell, which no extrapolation removes. So ∫f, which is known at the grid's times, is
   * interpolated by local polynomials in v, and their derivatives stand for f.
   */
  double[] loads(double[] times) {
    int cells = times.length - 1;
    double[][] moments = moments(cells);
    double[] loads = new double[cells];
    double[] offsets = new double[DEGREE + 1];
    for (int cell = 0; cell < cells; cell++) {
      int first = Math.max(0, Math.min(cell - DEGREE / 2, cells - DEGREE));

      double[] weights = new double[DEGREE + 1];
      for (int k = 0; k <= DEGREE; k++) {
        offsets[k] = first + k - cell;
        weights[k] = k == 0 ? 0 : k * moments[cell][k - 1] * cells;
      }
      solveVandermonde(offsets, weights);
      double later = 0;
      for (int k = DEGREE; k > 0; k--) {
        later += weights[k];
        loads[first + k - 1] += later * (times[first + k] - times[first + k - 1]);
      }
    }
    return loads;
  }

  /** For each cell, the integrals of the powers of a variable that runs from 0 to 1 across it. */
  private double[][] moments(int cells) {
    double[][] moments = new double[cells][DEGREE];
    for (int i = 0; i < size; i++) {
      int cell = Math.min((int) (nodes[i] * cells), cells - 1);
      double x = nodes[i] * cells - cell;
      double term = masses[i];
      for (int power = 0; power < DEGREE; power++) {
        moments[cell][power] += term;
        term *= x;
      }
    }
    return moments;
  }

  /**
   * Turns a linear functional's values on the powers into its weights at the points, by the
   * algorithm of Björck and Pereyra (doi:10.1090/S0025-5718-1970-0290541-1).
   */
  private static void solveVandermonde(double[] points, double[] values) {
    for (int k = 0; k < DEGREE; k++) {
      for (int i = DEGREE; i > k; i--) {
        values[i] -= points[k] * values[i - 1];
      }
    }
    for (int k = DEGREE - 1; k >= 0; k--) {
      for (int i = k + 1; i <= DEGREE; i++) {
        values[i] /= points[i] - points[i - k - 1];
      }
      for (int i = k; i < DEGREE; i++) {
        values[i] -= values[i + 1];
      }
    }
  }

  /** Adds Gauss nodes, halving where Simpson's rule, which also sees the ends, disagrees. */
  private void cover(double from, double to) {
    double width = to - from;
    if (size + RULE.points() > nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size);
      masses = Arrays.copyOf(masses, 2 * size);
    }
    double gauss = 0;
    for (int i = 0; i < RULE.points(); i++) {
      nodes[size + i] = from + width * RULE.node(i);
      masses[size + i] = width * RULE.weight(i) * value(nodes[size + i]);
      gauss += masses[size + i];
    }
    double middle = from + width / 2;
    double ends = value(from + INSET * width) + value(to - INSET * width);
    double simpson = width * (ends + 4 * value(middle)) / 6;
    scale = Math.max(scale, gauss);
    if (Math.abs(gauss - simpson) > TOLERANCE * scale && splits++ < SPLITS_PER_PIECE) {
      cover(from, middle);
      cover(middle, to);
    } else {
      size += RULE.points();
    }
  }

  private double value(double v) {
    return curve.value(maturity * (1 - v * v));
  }
}
