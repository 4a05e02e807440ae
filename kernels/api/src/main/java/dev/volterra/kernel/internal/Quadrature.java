package dev.volterra.kernel.internal;

import dev.volterra.internal.Cancellation;
import java.util.function.DoubleUnaryOperator;

/**
 * Adaptive Gauss quadrature of a function on t &gt; 0 that behaves like a power at zero.
 *
 * <p>Panels shrink geometrically towards zero, which resolves the singularity and any fast scale
 * beside it, and are halved where the function has a kink.
 */
public final class Quadrature {
  private static final Legendre RULE = Legendre.SIXTEEN;
  private static final double GRADING = 4;
  private static final double TOLERANCE = 1e-13;
  private static final double SHALLOWEST = 0x1p-50;
  private static final double DEEPEST = 1e-279;

  /** Bounds the work on a function whose values are noisy. */
  private static final int MOST_SPLITS = 200;

  private final DoubleUnaryOperator function;
  private final Visitor visitor;
  private int splits;
  private double size;
  private double total;

  /** Receives a rule for integrals against the function: each node, with weight times value. */
  @FunctionalInterface
  public interface Visitor {
    void visit(double node, double weightedValue);
  }

  private Quadrature(DoubleUnaryOperator function, Visitor visitor) {
    this.function = function;
    this.visitor = visitor;
  }

  /** The integral over [from, to] of a function like t^exponent at zero; infinite if divergent. */
  public static double integrate(
      DoubleUnaryOperator function, double exponent, double from, double to) {
    return visit(function, exponent, from, to, (node, weightedValue) -> {});
  }

  /** As {@link #integrate}, and shows the visitor the nodes, to integrate smooth multiples. */
  public static double visit(
      DoubleUnaryOperator function, double exponent, double from, double to, Visitor visitor) {
    if (!(to > from)) {
      return 0;
    }
    if (from == 0 && exponent <= -1) {
      return Double.POSITIVE_INFINITY;
    }
    Quadrature quadrature = new Quadrature(function, visitor);
    if (from == 0) {
      quadrature.fromZero(exponent, to);
    } else {
      for (double upper = to; upper > from; upper /= GRADING) {
        quadrature.panel(Math.max(from, upper / GRADING), upper);
      }
    }
    return quadrature.total;
  }

  private void fromZero(double exponent, double to) {
    double upper = to;
    double rest;
    double estimate = Double.NaN;
    double previous;
    // The power law stands in for the rest once going deeper no longer changes the answer.
    do {
      panel(upper / GRADING, upper);
      upper /= GRADING;
      rest = function.applyAsDouble(upper) * upper / (exponent + 1);
      previous = estimate;
      estimate = total + rest;
    } while (upper > DEEPEST
        && (upper > to * SHALLOWEST || Math.abs(estimate - previous) > 1e-15 * size));
    total += rest;
    visitor.visit(upper * (exponent + 1) / (exponent + 2), rest);
  }

  private void panel(double from, double to) {
    double whole = RULE.integrate(function, from, to);
    size += Math.abs(whole);
    refine(from, to, whole);
  }

  private void refine(double from, double to, double whole) {
    Cancellation.check();
    double middle = (from + to) / 2;
    double half = middle - from;
    int points = RULE.points();
    double[] weighted = new double[2 * points];
    double left = 0;
    double right = 0;
    for (int i = 0; i < points; i++) {
      double weight = half * RULE.weight(i);
      weighted[i] = weight * function.applyAsDouble(from + half * RULE.node(i));
      weighted[points + i] = weight * function.applyAsDouble(middle + half * RULE.node(i));
      left += weighted[i];
      right += weighted[points + i];
    }
    double allowed = TOLERANCE * (size + Math.abs(left) + Math.abs(right));
    if (Math.abs(left + right - whole) > allowed && splits++ < MOST_SPLITS) {
      refine(from, middle, left);
      refine(middle, to, right);
      return;
    }
    total += left + right;
    for (int i = 0; i < points; i++) {
      visitor.visit(from + half * RULE.node(i), weighted[i]);
      visitor.visit(middle + half * RULE.node(i), weighted[points + i]);
    }
  }
}
