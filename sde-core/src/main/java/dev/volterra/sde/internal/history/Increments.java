package dev.volterra.sde.internal.history;

import dev.volterra.internal.Cancellation;
import dev.volterra.kernel.internal.Legendre;
import dev.volterra.sde.internal.DyadicTable;
import dev.volterra.sde.internal.Lanes;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Integrates functions of the age against the increments of a series that is linear between its
 * points. The age is the time before its last point.
 *
 * <p>The cells are grouped in blocks that double with their age. On a block a smooth function is a
 * polynomial, so sixteen weights stand for all its cells, and after one pass over the series each
 * integral costs O(log n). A block on which the function is not smooth is halved.
 */
final class Increments {
  private static final Legendre RULE = Legendre.SIXTEEN;

  /** The cells whose ages, in spacings, run from one number to the other. */
  private record Block(int from, int to) {}

  /** A function of the age. */
  interface Integrand {
    double value(double age);

    /** Its integral over one cell, which is asked for where no polynomial follows it. */
    double integral(double from, double to);

    /** How far a polynomial may be from it, on a block that reaches this age. */
    double allowedError(double age);
  }

  private final double[] values;
  private final double spacing;
  private final Map<Block, double[]> weights = new ConcurrentHashMap<>();

  Increments(double[] values, double spacing) {
    this.values = values;
    this.spacing = spacing;
  }

  /** The slope in the cell that ends so many spacings before the last point. */
  double slope(int cell) {
    return increment(cell) / spacing;
  }

  double integrate(Integrand function) {
    int cells = values.length - 1;
    double sum = over(new Block(0, 1), function);
    for (long from = 1; from < cells; from *= 2) {
      sum += over(new Block((int) from, (int) Math.min(2 * from, cells)), function);
    }
    return sum;
  }

  private double over(Block block, Integrand function) {
    int cells = block.to - block.from;
    double[] samples = new double[RULE.points()];
    Arrays.setAll(
        samples, node -> function.value(spacing * (block.from + cells * RULE.node(node))));
    double[] series = new double[samples.length];
    if (!(DyadicTable.unresolved(samples, series) > function.allowedError(spacing * block.to))) {
      return Lanes.dot(series, weights.computeIfAbsent(block, this::moments));
    }
    if (cells == 1) {
      return slope(block.from) * function.integral(spacing * block.from, spacing * block.to);
    }
    int middle = block.from + cells / 2;
    return over(new Block(block.from, middle), function)
        + over(new Block(middle, block.to), function);
  }

  /**
   * The integral of each of the block's orthonormal Legendre polynomials against the increments.
   * P(k) has the primitive (P(k+1) − P(k−1))/(2k + 1), so it is a sum over the changes of slope.
   */
  private double[] moments(Block block) {
    int cells = block.to - block.from;
    double[] sums = new double[RULE.points() + 1];
    // Each primitive but the first is zero at both ends of the block.
    for (int point = 1; point < cells; point++) {
      Cancellation.check(point);
      double x = 2.0 * point / cells - 1;
      double previous = 0;
      double current = increment(block.from + point - 1) - increment(block.from + point);
      for (int degree = 0; degree < sums.length; degree++) {
        sums[degree] += current;
        double share = degree / (degree + 1.0);
        double next = (1 + share) * x * current - share * previous;
        previous = current;
        current = next;
      }
    }
    double[] moments = new double[RULE.points()];
    moments[0] = values[values.length - 1 - block.from] - values[values.length - 1 - block.to];
    for (int degree = 1; degree < moments.length; degree++) {
      moments[degree] =
          cells * (sums[degree + 1] - sums[degree - 1]) / (2 * Math.sqrt(2 * degree + 1));
    }
    return moments;
  }

  private double increment(int cell) {
    return values[values.length - 1 - cell] - values[values.length - 2 - cell];
  }
}
