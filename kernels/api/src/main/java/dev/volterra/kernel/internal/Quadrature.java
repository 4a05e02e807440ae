package dev.volterra.kernel.internal;

import dev.volterra.internal.Cancellation;
import java.util.function.DoubleUnaryOperator;

/**
 * Adaptive Gauss quadrature of a function on t &gt; 0 that behaves like a power at zero.
 *
 * <p>Panels shrink geometrically towards zero, which resolves the singularity and any fast scale
 * beside it, and are halved where the function has a kink, jumps or oscillates. The work is
 * bounded, so a function that may do so hundreds of times needs an {@link #estimate}, which says
 * what is left unresolved, or a {@link Mesh}, which also finds spikes between the nodes.
 */
public final class Quadrature {
  static final Visitor NO_VISITOR = (node, weightedValue) -> {};

  private static final Legendre RULE = Legendre.SIXTEEN;
  private static final double GRADING = 4;
  private static final double TOLERANCE = 1e-13;
  private static final double SHALLOWEST = 0x1p-50;
  private static final double DEEPEST = 1e-279;
  private static final double LOOK_AHEAD = 1e-4;

  /** Down to this time a fast term may appear, even where the function has been zero. */
  private static final double SHORTEST_SCALE = 1e-100;

  /** A panel that is off by less than this share of its own size may only be noisy. */
  private static final double NOISE = 1e-5;

  /** Bounds the work on a function whose values are noisy. */
  private static final int MOST_NOISY_SPLITS = 200;

  /** Enough for some dozen jumps or 2,000 oscillations, in a few milliseconds. */
  private static final int MOST_SPLITS = 1000;

  /** An estimate is asked for rarely, so it may take up to a tenth of a second. */
  private static final int MOST_SPLITS_OF_ESTIMATE = 20_000;

  /** A smooth function meets its nodes' polynomial at the edges to within this share. */
  private static final double SMOOTH_EDGE = 1e-7;

  private final DoubleUnaryOperator function;
  private final Visitor visitor;
  private final double tolerance;
  private double doubt;
  private double unresolved;
  private int splitsLeft = MOST_SPLITS;
  private int noisySplits;
  private double size;
  private double total;

  /** Receives a rule for integrals against the function: each node, with weight times value. */
  @FunctionalInterface
  public interface Visitor {
    void visit(double node, double weightedValue);
  }

  /**
   * An integral, and how far it may be off.
   *
   * @param doubt the error of its part below the smallest times
   * @param unresolved the error of the panels for which no splits were left
   * @param size about the integral of the function's size
   */
  record Estimate(double value, double doubt, double unresolved, double size) {}

  private Quadrature(DoubleUnaryOperator function, double noise, Visitor visitor) {
    this.tolerance = Math.max(TOLERANCE, noise);
    this.function = function;
    this.visitor = visitor;
  }

  /** The integral over [from, to] of a function like t^exponent at zero; infinite if divergent. */
  public static double integrate(
      DoubleUnaryOperator function, double exponent, double from, double to) {
    return visit(function, exponent, from, to, NO_VISITOR);
  }

  /** As {@link #integrate}, and shows the visitor the nodes, to integrate smooth multiples. */
  public static double visit(
      DoubleUnaryOperator function, double exponent, double from, double to, Visitor visitor) {
    return new Quadrature(function, 0, visitor).over(exponent, from, to);
  }

  /** As {@link #visit}, but does not try to resolve noise of the given relative size. */
  static double visitNoisy(
      DoubleUnaryOperator function,
      double noise,
      double exponent,
      double from,
      double to,
      Visitor visitor) {
    return new Quadrature(function, noise, visitor).over(exponent, from, to);
  }

  /** The integral, with its errors. */
  static Estimate estimate(DoubleUnaryOperator function, double exponent, double from, double to) {
    Quadrature quadrature = new Quadrature(function, 0, NO_VISITOR);
    quadrature.splitsLeft = MOST_SPLITS_OF_ESTIMATE;
    double value = quadrature.over(exponent, from, to);
    return new Estimate(value, quadrature.doubt, quadrature.unresolved, quadrature.size);
  }

  private double over(double exponent, double from, double to) {
    if (!(to > from)) {
      return 0;
    }
    if (from == 0 && exponent <= -1) {
      return Double.POSITIVE_INFINITY;
    }
    if (from == 0) {
      fromZero(exponent, to);
    } else {
      for (double upper = to; upper > from; upper /= GRADING) {
        panel(Math.max(from, upper / GRADING), upper);
      }
    }
    return total;
  }

  /** A time next to one edge of a panel, on the side of the other, and clear of rounding. */
  public static double inside(double edge, double other) {
    return edge
        + Math.copySign(Math.min(16 * Math.ulp(edge), Math.abs(other - edge) / 2), other - edge);
  }

  private void fromZero(double exponent, double to) {
    double upper = to;
    double rest;
    double estimate = Double.NaN;
    boolean settled;
    // The power law stands in for the rest once going deeper no longer changes the answer.
    do {
      panel(upper / GRADING, upper);
      upper /= GRADING;
      rest = powerLawBelow(upper, exponent);
      double previous = estimate;
      estimate = total + rest;
      settled =
          upper <= to * SHALLOWEST
              && !(Math.abs(estimate - previous) > tolerance / 100 * size)
              && !leavesPowerLaw(upper, exponent, rest);
    } while (upper > DEEPEST && !settled);
    if (!settled && Math.abs(rest) > tolerance * size) {
      LogarithmicTail tail = LogarithmicTail.below(upper, function, exponent);
      doubt = Math.abs(rest) * tail.doubt();
      rest *= tail.factor();
    }
    total += rest;
    visitor.visit(upper * (exponent + 1) / (exponent + 2), rest);
  }

  private double powerLawBelow(double time, double exponent) {
    return function.applyAsDouble(time) * time / (exponent + 1);
  }

  /** Looks further down, for a function may be a pure power over many decades and then bend. */
  private boolean leavesPowerLaw(double upper, double exponent, double rest) {
    double allowed = 100 * tolerance * (size + Math.abs(rest));
    double expected = rest;
    double time = upper;
    while (time > DEEPEST && (time > SHORTEST_SCALE || Math.abs(expected) > allowed)) {
      time = Math.max(time * LOOK_AHEAD, DEEPEST);
      expected = rest * Math.pow(time / upper, exponent + 1);
      double gap = Math.abs(powerLawBelow(time, exponent) - expected);
      if (gap > allowed && Double.isFinite(gap)) {
        return true;
      }
    }
    return false;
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
    double[] values = new double[2 * points];
    double left = 0;
    double right = 0;
    double own = 0;
    for (int i = 0; i < points; i++) {
      double weight = half * RULE.weight(i);
      values[i] = function.applyAsDouble(from + half * RULE.node(i));
      values[points + i] = function.applyAsDouble(middle + half * RULE.node(i));
      left += weight * values[i];
      right += weight * values[points + i];
      own += weight * (Math.abs(values[i]) + Math.abs(values[points + i]));
    }
    // A narrow panel far from zero has its middle only to an ulp, which no split can mend.
    double allowed =
        tolerance * (size + Math.abs(left) + Math.abs(right)) + own * Math.ulp(to) / half;
    double error = Math.abs(left + right - whole);
    boolean noisy = error < NOISE * own;
    if (!(error > allowed && (!noisy || noisySplits < MOST_NOISY_SPLITS))) {
      // Both rules miss a jump between an edge of a half and its nearest node, and so they agree.
      double jump = hiddenJump(from, middle, to, values);
      boolean hides = jump * half > Math.max(SMOOTH_EDGE, 100 * tolerance) * own;
      error = hides ? jump * half * RULE.node(0) : 0;
      noisy = jump * half < 100 * NOISE * own;
    }
    if (error > allowed && half > Math.ulp(to)) {
      if (noisy ? noisySplits++ < MOST_NOISY_SPLITS : splitsLeft-- > 0) {
        refine(from, middle, left);
        refine(middle, to, right);
        return;
      }
      unresolved += noisy ? 0 : error;
    }
    total += left + right;
    for (int i = 0; i < points; i++) {
      double weight = half * RULE.weight(i);
      visitor.visit(from + half * RULE.node(i), weight * values[i]);
      visitor.visit(middle + half * RULE.node(i), weight * values[points + i]);
    }
  }

  /** How far the halves' polynomials miss the function at the edges, and each other in between. */
  private double hiddenJump(double from, double middle, double to, double[] values) {
    int second = RULE.points();
    return Math.abs(RULE.atEdge(values, 0, true) - function.applyAsDouble(inside(from, middle)))
        + Math.abs(RULE.atEdge(values, 0, false) - RULE.atEdge(values, second, true))
        + Math.abs(RULE.atEdge(values, second, false) - function.applyAsDouble(inside(to, middle)));
  }
}
