package dev.volterra.sde.internal.formula;

import dev.volterra.sde.StateFunction;
import java.util.List;

/**
 * Finds by algebra the p for which a formula is c(t) vᵖ for all v &gt; 0, where every variable that
 * it reads is a positive multiple of v.
 */
public final class Homogeneity {
  /** The constant 0 has every degree. */
  private static final double ANY = Double.POSITIVE_INFINITY;

  private Homogeneity() {}

  /** NaN if there is no such p, or the function is no formula. */
  public static double degree(StateFunction function) {
    List<Tape.Node> nodes = Formula.behind(function).map(Formula::nodes).orElse(List.of());
    double[] degrees = new double[nodes.size()];
    double last = Double.NaN;
    for (int index = 0; index < degrees.length; index++) {
      Tape.Node node = nodes.get(index);
      if (node.op().isLeaf()) {
        last = node.op() == Op.VARIABLE ? 1 : node.is(0) ? ANY : 0;
      } else {
        last = of(node.op(), degrees[node.left()], degrees[node.right()], nodes.get(node.right()));
      }
      degrees[index] = last;
    }
    return last;
  }

  private static double of(Op op, double a, double b, Tape.Node right) {
    double shared = a == b || b == ANY ? a : a == ANY ? b : Double.NaN;
    return switch (op) {
      case MULTIPLY -> a + b;
      case DIVIDE -> b == ANY ? Double.NaN : a - b;
      case SQRT -> a / 2;
      case POW -> right.op() == Op.CONSTANT ? a * right.value() : shared == 0 ? 0 : Double.NaN;
      case ADD, SUBTRACT, MIN, MAX, ABS -> shared;
      case SIGN, GREATER, AT_LEAST -> Double.isNaN(shared) ? shared : 0;
      case WHEN, UNLESS -> Double.isNaN(a) ? a : b;
      default -> shared == 0 ? 0 : Double.NaN;
    };
  }
}
