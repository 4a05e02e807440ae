package dev.volterra.pricing.internal.fourier;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.kernel.internal.Legendre;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Integrals against g₀(T − s), for the initial variance g₀ and a maturity T, where s is the time of
 * the Riccati equation.
 */
final class InitialVariance {
  private static final Legendre RULE = Legendre.FOUR;
  private static final double TOLERANCE = 1e-11;
  private static final int SPLITS_PER_PIECE = 48;

  /** The degree of the local polynomials through ∫f. */
  private static final int DEGREE = 5;

  /** A piece's ends are read this share inside it, as a step curve jumps right at them. */
  private static final double INSET = 1e-7;

  private final DoubleUnaryOperator curve;
  private final double maturity;
  private double[] nodes = new double[256];
  private double[] masses = new double[256];
  private int size;
  private int splits;
  private double scale;

  /**
   * Finds a quadrature rule that stops at each of the times, which rise from 0 to the maturity.
   *
   * @param breakpoints in rising order, where the curve is known to jump or bend
   */
  InitialVariance(DoubleUnaryOperator curve, double[] breakpoints, double[] times) {
    this.curve = curve;
    this.maturity = times[times.length - 1];
    for (int i = 0; i < RULE.points(); i++) {
      scale += maturity * RULE.weight(i) * value(maturity * RULE.node(i));
    }
    int next = breakpoints.length - 1;
    for (int cell = 0; cell + 1 < times.length; cell++) {
      double start = times[cell];
      for (; next >= 0 && maturity - breakpoints[next] < times[cell + 1]; next--) {
        if (maturity - breakpoints[next] > start) {
          splits = 0;
          cover(start, maturity - breakpoints[next]);
          start = maturity - breakpoints[next];
        }
      }
      splits = 0;
      cover(start, times[cell + 1]);
    }
  }

  /** The integral over each cell of a grid, whose times are among those of the rule. */
  double[] integrals(double[] times) {
    return Arrays.stream(moments(times)).mapToDouble(cell -> cell[0]).toArray();
  }

  /**
   * The weight of each cell's average of a function f in ∫ f(s) g₀(T − s) ds.
   *
   * <p>The cells' integrals of g₀ would leave an error that depends on where a jump falls in its
   * cell, which no extrapolation removes. So ∫f, which is known at the grid's times, is
   * interpolated by local polynomials, and their derivatives stand for f.
   */
  double[] loads(double[] times) {
    int cells = times.length - 1;
    double[][] moments = moments(times);
    double[] loads = new double[cells];
    double[] offsets = new double[DEGREE + 1];
    for (int cell = 0; cell < cells; cell++) {
      int first = Math.max(0, Math.min(cell - DEGREE / 2, cells - DEGREE));
      double width = times[cell + 1] - times[cell];
      double[] weights = new double[DEGREE + 1];
      for (int k = 0; k <= DEGREE; k++) {
        offsets[k] = (times[first + k] - times[cell]) / width;
        weights[k] = k == 0 ? 0 : k * moments[cell][k - 1] / width;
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
  private double[][] moments(double[] times) {
    double[][] moments = new double[times.length - 1][DEGREE];
    int cell = 0;
    for (int i = 0; i < size; i++) {
      while (nodes[i] > times[cell + 1]) {
        cell++;
      }
      double x = (nodes[i] - times[cell]) / (times[cell + 1] - times[cell]);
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

  private double value(double beforeMaturity) {
    double time = maturity - beforeMaturity;
    double value = curve.applyAsDouble(time);
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new InvalidInputException(
          "the initial variance must be finite and at least 0, but is %s at t = %s"
              .formatted(Words.rounded(value, 6), Words.rounded(time, 6)));
    }
    return value;
  }
}
