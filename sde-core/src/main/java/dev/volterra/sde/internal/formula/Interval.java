package dev.volterra.sde.internal.formula;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;

/** Bounds on a value, which may be infinite. */
record Interval(double low, double high) {
  static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  static final Interval NON_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);

  /** Bounds on an operation, given those on its arguments. */
  static Interval of(Tape.Node node, Interval a, Interval b) {
    Op op = node.op();
    return switch (op) {
      // These rise with each argument.
      case ADD, MIN, MAX, SQRT, EXP, LOG, TANH, SIGN, ERF, NORMCDF, EXPM1, LOG1P ->
          between(op.apply(a.low, b.low), op.apply(a.high, b.high));
      case SUBTRACT -> between(a.low - b.high, a.high - b.low);
      case MULTIPLY -> node.left() == node.right() ? a.abs().times(a.abs()) : a.times(b);
      case DIVIDE -> b.avoidsZero() ? a.times(between(1 / b.low, 1 / b.high)) : ALL;
      case POW -> a.low >= 0 ? corners(op, a, b) : ALL;
      case ABS -> a.abs();
      case SIN, COS -> new Interval(-1, 1);
      case GREATER, AT_LEAST -> new Interval(0, 1);
      case WHEN, UNLESS -> b.with(new Interval(0, 0));
      case CURVE -> {
        DoubleSummaryStatistics values =
            Arrays.stream(Objects.requireNonNull(node.curve()).values()).summaryStatistics();
        yield new Interval(values.getMin(), values.getMax());
      }
      default -> ALL;
    };
  }

  /** From one number to the other, and everything if either is NaN. */
  static Interval between(double one, double other) {
    return Double.isNaN(one) || Double.isNaN(other)
        ? ALL
        : new Interval(Math.min(one, other), Math.max(one, other));
  }

  boolean isFinite() {
    return Double.isFinite(low) && Double.isFinite(high);
  }

  boolean avoidsZero() {
    return low > 0 || high < 0;
  }

  private Interval with(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  private Interval abs() {
    Interval ends = between(Math.abs(low), Math.abs(high));
    return avoidsZero() ? ends : new Interval(0, ends.high);
  }

  private Interval times(Interval other) {
    return corners(Op.MULTIPLY, this, other);
  }

  /** For an operation that is monotone in each argument while the other is fixed. */
  private static Interval corners(Op op, Interval a, Interval b) {
    return between(corner(op, a.low, b.low), corner(op, a.low, b.high))
        .with(between(corner(op, a.high, b.low), corner(op, a.high, b.high)));
  }

  /** An infinite bound is never reached, so 0 times it is 0. */
  private static double corner(Op op, double a, double b) {
    return op == Op.MULTIPLY && (a == 0 || b == 0) ? 0 : op.apply(a, b);
  }
}
