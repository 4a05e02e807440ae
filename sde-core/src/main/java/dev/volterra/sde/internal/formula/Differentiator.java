package dev.volterra.sde.internal.formula;

import dev.volterra.sde.Curve;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Differentiates a formula by one forward pass over its operations. A jump has the slope 0. */
final class Differentiator {
  private final List<Tape.Node> nodes;
  private final Tape tape;
  private final int zero;
  private final int one;
  private final int half;

  Differentiator(List<Tape.Node> nodes) {
    this.nodes = nodes;
    tape = new Tape(nodes);
    zero = tape.constant(0);
    one = tape.constant(1);
    half = tape.constant(0.5);
  }

  List<Tape.Node> derivative(int slot) {
    int[] slopes = new int[nodes.size()];
    for (int i = 0; i < slopes.length; i++) {
      Tape.Node node = nodes.get(i);
      if (node.op().isLeaf()) {
        slopes[i] = node.op() == Op.VARIABLE && node.slot() == slot ? one : zero;
      } else {
        slopes[i] = slope(node, i, slopes[node.left()], slopes[node.right()]);
      }
    }
    return tape.finish(slopes[slopes.length - 1]);
  }

  private int slope(Tape.Node node, int self, int da, int db) {
    int a = node.left();
    int b = node.right();
    return switch (node.op()) {
      case ADD -> plus(da, db);
      case SUBTRACT -> minus(da, db);
      case MULTIPLY ->
          a == b ? times(times(tape.constant(2), a), da) : plus(times(da, b), times(a, db));
      case DIVIDE -> over(minus(da, times(self, db)), b);
      case POW ->
          plus(
              times(times(b, tape.apply(Op.POW, a, minus(b, one))), da),
              times(times(self, tape.apply(Op.LOG, a)), db));
      case MIN -> choose(minus(b, a), da, db);
      case MAX -> choose(minus(a, b), da, db);
      case SQRT -> over(times(half, da), self);
      case EXP -> times(self, da);
      case LOG -> over(da, a);
      case ABS -> times(tape.apply(Op.SIGN, a), da);
      case SIN -> times(tape.apply(Op.COS, a), da);
      case COS -> minus(zero, times(tape.apply(Op.SIN, a), da));
      case TANH -> times(minus(one, times(self, self)), da);
      case GAMMA -> times(times(self, tape.apply(Op.DIGAMMA, a)), da);
      case DIGAMMA -> times(trigamma(a), da);
      case ERF -> times(bell(2 / Math.sqrt(Math.PI), 1, a), da);
      case NORMCDF -> times(bell(1 / Math.sqrt(2 * Math.PI), 0.5, a), da);
      case EXPM1 -> times(tape.apply(Op.EXP, a), da);
      case LOG1P -> over(da, plus(one, a));
      case CURVE ->
          tape.is(da, 0) ? zero : times(slope(Objects.requireNonNull(node.curve()), a), da);
      case WHEN, UNLESS -> tape.is(db, 0) ? zero : tape.apply(node.op(), a, db);
      case SIGN, GREATER, AT_LEAST, CONSTANT, TIME, VARIABLE -> zero;
    };
  }

  /** The slope of a linear curve is a step curve, which is 0 beyond the ends. */
  private int slope(Curve curve, int a) {
    if (curve.isStep()) {
      return zero;
    }
    double[] times = curve.times();
    double[] values = curve.values();
    double[] slopes = new double[times.length];
    Arrays.setAll(
        slopes, i -> i == 0 ? 0 : (values[i] - values[i - 1]) / (times[i] - times[i - 1]));
    int notPastTheEnd = tape.apply(Op.AT_LEAST, tape.constant(times[times.length - 1]), a);
    return times(notPastTheEnd, tape.call(Curve.step(curve.name(), times, slopes), a));
  }

  /** height × exp(−rate a²). */
  private int bell(double height, double rate, int a) {
    return times(
        tape.constant(height), tape.apply(Op.EXP, times(tape.constant(-rate), times(a, a))));
  }

  /** A central difference: only a second derivative of gamma comes here. */
  private int trigamma(int a) {
    int step = tape.constant(1e-5);
    int rise = minus(tape.apply(Op.DIGAMMA, plus(a, step)), tape.apply(Op.DIGAMMA, minus(a, step)));
    return over(rise, plus(step, step));
  }

  /** The first slope where the gap is positive, the second where negative, their mean at a tie. */
  private int choose(int gap, int first, int second) {
    int lean = times(half, tape.apply(Op.SIGN, gap));
    return plus(times(plus(half, lean), first), times(minus(half, lean), second));
  }

  // A slope of zero must vanish even beside a factor that is NaN or infinite.
  private int times(int a, int b) {
    return tape.is(a, 0) || tape.is(b, 0) ? zero : tape.apply(Op.MULTIPLY, a, b);
  }

  private int over(int a, int b) {
    return tape.is(a, 0) ? zero : tape.apply(Op.DIVIDE, a, b);
  }

  private int plus(int a, int b) {
    return tape.is(a, 0) ? b : tape.is(b, 0) ? a : tape.apply(Op.ADD, a, b);
  }

  private int minus(int a, int b) {
    return tape.is(b, 0) ? a : tape.apply(Op.SUBTRACT, a, b);
  }
}
