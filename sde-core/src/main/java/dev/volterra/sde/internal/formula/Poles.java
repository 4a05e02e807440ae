package dev.volterra.sde.internal.formula;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds where a formula in t grows without bound, as 1/(t − 0.3) does. It looks at the times where
 * a divisor, or the base of a power, is nearest to zero.
 */
final class Poles {
  private static final double EARLIEST = 1e-9;
  private static final double LATEST = 1e9;
  private static final double STRIDE = 1.03;

  private Poles() {}

  /** The earliest time of a pole, or infinity if none is found. */
  static double first(Tape.Node[] nodes) {
    DoubleUnaryOperator formula = size(nodes, nodes.length - 1);
    return Arrays.stream(nodes)
        .filter(node -> node.op() == Op.DIVIDE || node.op() == Op.POW)
        .mapToInt(node -> node.op() == Op.DIVIDE ? node.right() : node.left())
        .filter(divisor -> !nodes[divisor].op().isLeaf())
        .distinct()
        .mapToDouble(divisor -> first(formula, size(nodes, divisor)))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static DoubleUnaryOperator size(Tape.Node[] nodes, int index) {
    return time -> Math.abs(KernelFormula.evaluate(nodes, index, time));
  }

  private static double first(DoubleUnaryOperator formula, DoubleUnaryOperator divisor) {
    double before = Double.NaN;
    double here = Double.NaN;
    for (double time = EARLIEST; time < LATEST; time *= STRIDE) {
      double after = divisor.applyAsDouble(time * STRIDE);
      // Beyond its zero the divisor may be NaN, as sqrt(1 - t) is. Rounding makes no dip of 0.1%.
      if (here < before && !(after < here) && !(Math.max(before, after) < 1.001 * here)) {
        double least = least(divisor, time / STRIDE, time * STRIDE);
        if (blowsUp(formula, least, -1) || blowsUp(formula, least, 1)) {
          return least;
        }
      }
      before = here;
      here = after;
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Ternary search, to the last digit. */
  private static double least(DoubleUnaryOperator divisor, double from, double to) {
    double low = from;
    double high = to;
    while (high - low > 4 * Math.ulp(high)) {
      double third = (high - low) / 3;
      if (divisor.applyAsDouble(high - third) < divisor.applyAsDouble(low + third)) {
        low += third;
      } else {
        high -= third;
      }
    }
    return low;
  }

  /** Growth at two scales tells a pole from a gap such as that of sin(t − 1)/(t − 1). */
  private static boolean blowsUp(DoubleUnaryOperator formula, double time, int side) {
    double far = formula.applyAsDouble(time * (1 + side * 1e-4));
    double near = formula.applyAsDouble(time * (1 + side * 1e-7));
    double nearest = formula.applyAsDouble(time * (1 + side * 1e-10));
    return near > 2 * far && (nearest > 2 * near || Double.isInfinite(near));
  }
}
