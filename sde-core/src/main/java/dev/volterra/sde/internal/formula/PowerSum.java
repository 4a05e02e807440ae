package dev.volterra.sde.internal.formula;

import dev.volterra.sde.StateFunction;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A sum of terms c v^p in one variable v &gt; 0. A formula is brought to this form by algebra on
 * its operations, so the two are equal for every positive v. A maximum, an absolute value or a
 * comparison is resolved only where its argument has one sign for all of them.
 */
public final class PowerSum {
  private static final PowerSum ZERO = term(0, 0);
  private static final int MOST_TERMS = 16;

  /** The coefficient of each power, none of which is zero. */
  private final TreeMap<Double, Double> terms = new TreeMap<>();

  private PowerSum() {}

  /**
   * The function as a sum of powers of the process x, if it is a formula that equals one for all x
   * ≥ 0 and at all times.
   *
   * @param memoryPerProcess the ratio y/x where the memory is a multiple of the process, else NaN
   */
  public static Optional<PowerSum> inProcess(StateFunction function, double memoryPerProcess) {
    Function<Tape.Node, @Nullable PowerSum> leaves =
        leaf ->
            leaf.op() == Op.TIME
                ? null
                : term(leaf.slot() == Body.PROCESS ? 1 : memoryPerProcess, 1);
    return Formula.behind(function)
        .map(formula -> ofEach(formula.nodes(), leaves)[formula.nodes().size() - 1])
        // The algebra holds for x > 0, and a comparison may single out the point 0.
        .filter(sum -> isClose(function.value(0, 0, 0), sum.coefficient(0)));
  }

  /** The form of each node, or null where it has none, given those of the time and variables. */
  static @Nullable PowerSum[] ofEach(
      List<Tape.Node> nodes, Function<Tape.Node, @Nullable PowerSum> leaves) {
    @Nullable PowerSum[] sums = new PowerSum[nodes.size()];
    for (int i = 0; i < sums.length; i++) {
      Tape.Node node = nodes.get(i);
      PowerSum sum;
      if (node.op().isLeaf()) {
        sum = node.op() == Op.CONSTANT ? term(node.value(), 0) : leaves.apply(node);
      } else {
        sum = apply(node, sums[node.left()], sums[node.right()]);
      }
      sums[i] = sum != null && sum.isUsable() ? sum : null;
    }
    return sums;
  }

  static PowerSum term(double coefficient, double power) {
    PowerSum sum = new PowerSum();
    sum.add(coefficient, power);
    return sum;
  }

  public double coefficient(double power) {
    return terms.getOrDefault(power, 0.0);
  }

  /** Whether it has no powers but these. */
  public boolean hasOnly(Double... powers) {
    return List.of(powers).containsAll(terms.keySet());
  }

  /** Whether two numbers differ by no more than the rounding of a few operations. */
  public static boolean isClose(double value, double expected) {
    return Math.abs(value - expected) <= 1e-14 * Math.abs(expected);
  }

  PowerSum plus(double factor, PowerSum other) {
    PowerSum sum = new PowerSum();
    sum.terms.putAll(terms);
    other.terms.forEach((power, coefficient) -> sum.add(factor * coefficient, power));
    return sum;
  }

  private static @Nullable PowerSum apply(
      Tape.Node node, @Nullable PowerSum a, @Nullable PowerSum b) {
    Op op = node.op();
    if (op == Op.MULTIPLY && ((a != null && a.sign() == 0) || (b != null && b.sign() == 0))) {
      return ZERO;
    }
    if (a != null && (op == Op.WHEN || op == Op.UNLESS) && !Double.isNaN(a.sign())) {
      return (a.sign() != 0) == (op == Op.WHEN) ? b : ZERO;
    }
    if (a == null || b == null) {
      return null;
    }
    if (a.hasOnly(0.0) && b.hasOnly(0.0)) {
      return term(node.apply(a.coefficient(0), b.coefficient(0)), 0);
    }
    double order = a.plus(-1, b).sign();
    return switch (op) {
      case ADD -> a.plus(1, b);
      case SUBTRACT -> a.plus(-1, b);
      case MULTIPLY -> a.times(b);
      case DIVIDE -> b.terms.size() == 1 ? a.times(b.raised(-1)) : null;
      case SQRT -> a.terms.size() == 1 ? a.raised(0.5) : null;
      case POW -> a.terms.size() == 1 && b.hasOnly(0.0) ? a.raised(b.coefficient(0)) : null;
      case ABS -> ZERO.plus(a.sign(), a);
      case SIGN -> term(a.sign(), 0);
      case MAX -> Double.isNaN(order) ? null : order > 0 ? a : b;
      case MIN -> Double.isNaN(order) ? null : order > 0 ? b : a;
      case GREATER, AT_LEAST -> term(op.apply(order, 0), 0);
      default -> null;
    };
  }

  /** The sign that all terms share, or NaN. */
  private double sign() {
    return terms.values().stream()
        .mapToDouble(Math::signum)
        .reduce((one, other) -> one == other ? one : Double.NaN)
        .orElse(0);
  }

  private PowerSum times(PowerSum other) {
    PowerSum product = new PowerSum();
    terms.forEach((p, c) -> other.terms.forEach((q, d) -> product.add(c * d, p + q)));
    return product;
  }

  /** A power of a single term. */
  private PowerSum raised(double exponent) {
    Map.Entry<Double, Double> only = terms.firstEntry();
    return term(Math.pow(only.getValue(), exponent), only.getKey() * exponent);
  }

  private void add(double coefficient, double power) {
    // Adding 0 turns the power −0 into 0, which the map would tell apart.
    double key = power + 0.0;
    double total = coefficient(key) + coefficient;
    if (total == 0) {
      terms.remove(key);
    } else {
      terms.put(key, total);
    }
  }

  private boolean isUsable() {
    return terms.size() <= MOST_TERMS && terms.values().stream().allMatch(Double::isFinite);
  }
}
