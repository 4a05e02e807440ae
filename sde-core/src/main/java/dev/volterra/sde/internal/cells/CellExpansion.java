package dev.volterra.sde.internal.cells;

import dev.volterra.kernel.internal.Legendre;
import java.util.function.DoubleUnaryOperator;

/** Expands cells of a function in Legendre polynomials, with as few evaluations as resolve them. */
public final class CellExpansion {
  private static final int FIRST_FLAT_LAG = 64;

  private final DoubleUnaryOperator function;
  private final double step;
  private final double negligible;
  private final double[] values = new double[Legendre.SIXTEEN.points()];
  private final double[] coefficients = new double[Legendre.SIXTEEN.points()];

  /** A cell far smaller than the given size of the first need not be resolved. */
  public CellExpansion(DoubleUnaryOperator function, double step, double firstCellSize) {
    this.function = function;
    this.step = step;
    this.negligible = 1e-12 * Math.abs(firstCellSize);
  }

  /** Returns how many coefficients describe the cell, or 0 if no polynomial does. */
  public int expand(int lag) {
    if (lag >= FIRST_FLAT_LAG) {
      double size = expand(lag, Legendre.FOUR);
      if (Math.abs(coefficients[2]) <= 1e-6 * size && Math.abs(coefficients[3]) <= 1e-9 * size) {
        return Legendre.FOUR.points();
      }
    }
    if (lag == 1) {
      return 0;
    }
    double size = expand(lag, Legendre.SIXTEEN);
    return isResolved(coefficients, size) ? Legendre.SIXTEEN.points() : 0;
  }

  /** The coefficients of the cell last expanded. */
  public double[] coefficients() {
    return coefficients;
  }

  /** The variance over the cell last expanded, given its number of terms. */
  double variance(int terms) {
    double sum = 0;
    for (int degree = 1; degree < terms; degree++) {
      sum += coefficients[degree] * coefficients[degree];
    }
    return sum;
  }

  static boolean isResolved(double[] coefficients, double size) {
    int last = coefficients.length - 1;
    return Math.abs(coefficients[last]) + Math.abs(coefficients[last - 1]) <= 1e-9 * size;
  }

  private double expand(int lag, Legendre rule) {
    for (int i = 0; i < rule.points(); i++) {
      values[i] = function.applyAsDouble((lag - 1 + rule.node(i)) * step);
    }
    rule.expand(values, coefficients);
    return Math.abs(coefficients[0]) + Math.abs(coefficients[1]) + negligible;
  }
}
