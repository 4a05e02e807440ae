package dev.volterra.sde.internal.formula;

import dev.volterra.sde.Curve;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Builds a formula as a list of operations, each after its arguments. Equal subexpressions are
 * stored once and constants are folded. Being flat, it needs no recursion however long it is.
 */
final class Tape {
  private static final int MOST_MULTIPLIED_POWER = 8;

  /** An operation on earlier nodes; one of a single argument names it twice. */
  record Node(Op op, int left, int right, double value, @Nullable Curve curve)
      implements Serializable {
    Node(Op op, int left, int right, double value) {
      this(op, left, right, value, null);
    }

    double apply(double a, double b) {
      return curve == null ? op.apply(a, b) : curve.value(a);
    }

    /** The slot of a variable, which has no arguments and keeps it in their place. */
    int slot() {
      return left;
    }

    /** The same operation on the nodes that have taken the places of its arguments. */
    Node renumbered(int[] places) {
      return new Node(op, places[left], places[right], 0, curve);
    }

    boolean isStepCurve() {
      return curve != null && curve.isStep();
    }

    boolean is(double constant) {
      return op == Op.CONSTANT && value == constant;
    }

    // A record's own two methods are built when first called, which takes 4% of a short run.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Node node
          && op == node.op
          && left == node.left
          && right == node.right
          && Double.compare(value, node.value) == 0
          && Objects.equals(curve, node.curve);
    }

    @Override
    public int hashCode() {
      return Objects.hash(op, left, right, value, curve);
    }
  }

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> known = new HashMap<>();

  Tape(List<Node> start) {
    start.forEach(this::add);
  }

  int constant(double value) {
    return add(new Node(Op.CONSTANT, -1, -1, value));
  }

  int time() {
    return add(new Node(Op.TIME, -1, -1, 0));
  }

  /** A second time, which the value 1 tells from the first; see {@link Switches#readingInside}. */
  int timeInside() {
    return add(new Node(Op.TIME, -1, -1, 1));
  }

  int variable(int slot) {
    return add(new Node(Op.VARIABLE, slot, slot, 0));
  }

  int apply(Op op, int argument) {
    return apply(op, argument, argument);
  }

  int apply(Op op, int left, int right) {
    Node a = nodes.get(left);
    Node b = nodes.get(right);
    if (a.op == Op.CONSTANT && b.op == Op.CONSTANT) {
      return constant(op.apply(a.value, b.value));
    }
    if (op == Op.MULTIPLY && (is(left, 1) || is(right, 1))) {
      return is(left, 1) ? right : left;
    }
    if (op == Op.POW && b.op == Op.CONSTANT) {
      if (b.value == 0.5) {
        return apply(Op.SQRT, left);
      }
      if (b.value >= 1 && b.value <= MOST_MULTIPLIED_POWER && b.value == Math.rint(b.value)) {
        return power(left, (int) b.value);
      }
    }
    return add(new Node(op, left, right, 0));
  }

  int call(Curve curve, int argument) {
    Node at = nodes.get(argument);
    return at.op == Op.CONSTANT
        ? constant(curve.value(at.value))
        : add(new Node(Op.CURVE, argument, argument, 0, curve));
  }

  /** The first value where the condition is not 0, and else the second. The other may be NaN. */
  int branch(int condition, int first, int second) {
    Node test = nodes.get(condition);
    if (test.op == Op.CONSTANT) {
      return Double.isNaN(test.value) ? condition : test.value == 0 ? second : first;
    }
    return apply(Op.ADD, apply(Op.WHEN, condition, first), apply(Op.UNLESS, condition, second));
  }

  int negate(int argument) {
    return apply(Op.MULTIPLY, constant(-1), argument);
  }

  boolean is(int node, double value) {
    return nodes.get(node).is(value);
  }

  /** Whether the node is a term that a parameter of 0 has switched off. */
  static boolean isTimesZero(List<Node> nodes, Node node) {
    return node.op == Op.MULTIPLY && (nodes.get(node.left).is(0) || nodes.get(node.right).is(0));
  }

  /** The nodes that the result depends on, renumbered, with the result last. */
  List<Node> finish(int result) {
    boolean[] needed = new boolean[result + 1];
    needed[result] = true;
    for (int i = result; i >= 0; i--) {
      Node node = nodes.get(i);
      if (needed[i] && !node.op.isLeaf()) {
        needed[node.left] = true;
        needed[node.right] = true;
      }
    }
    int[] renumbered = new int[result + 1];
    List<Node> kept = new ArrayList<>();
    for (int i = 0; i <= result; i++) {
      Node node = nodes.get(i);
      if (needed[i]) {
        renumbered[i] = kept.size();
        kept.add(node.op.isLeaf() ? node : node.renumbered(renumbered));
      }
    }
    return kept;
  }

  private int power(int base, int exponent) {
    if (exponent == 1) {
      return base;
    }
    int half = power(base, exponent / 2);
    int square = apply(Op.MULTIPLY, half, half);
    return exponent % 2 == 0 ? square : apply(Op.MULTIPLY, square, base);
  }

  int add(Node node) {
    Integer index = known.putIfAbsent(node, nodes.size());
    if (index != null) {
      return index;
    }
    nodes.add(node);
    return nodes.size() - 1;
  }
}
