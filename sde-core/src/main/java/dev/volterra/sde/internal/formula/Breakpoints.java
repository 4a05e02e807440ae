package dev.volterra.sde.internal.formula;

import dev.volterra.sde.Curve;
import dev.volterra.sde.StateFunction;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Finds the times at which a formula may jump or bend, so that a quadrature can stop at them. */
public final class Breakpoints {
  private Breakpoints() {}

  /**
   * In rising order, the points of its curves and the times at which a comparison, a maximum or the
   * like switches. Only arguments that are affine in t are followed, so there may be others.
   */
  public static double[] inTime(StateFunction function) {
    List<Tape.Node> nodes = Formula.behind(function).map(Formula::nodes).orElse(List.of());
    @Nullable PowerSum[] sums =
        PowerSum.ofEach(nodes, leaf -> leaf.op() == Op.TIME ? PowerSum.term(1, 1) : null);
    DoubleStream.Builder times = DoubleStream.builder();
    for (Tape.Node node : nodes) {
      PowerSum a = node.op().isLeaf() ? null : sums[node.left()];
      PowerSum b = node.op().isLeaf() ? null : sums[node.right()];
      if (a == null || b == null) {
        continue;
      }
      Curve curve = node.curve();
      switch (node.op()) {
        case ABS, SIGN -> solve(a, times, 0);
        case MIN, MAX, GREATER, AT_LEAST -> solve(a.plus(-1, b), times, 0);
        default -> solve(a, times, curve == null ? new double[0] : curve.times());
      }
    }
    return times.build().filter(Double::isFinite).sorted().toArray();
  }

  private static void solve(PowerSum sum, DoubleStream.Builder times, double... levels) {
    if (sum.hasOnly(0.0, 1.0)) {
      for (double level : levels) {
        times.add((level - sum.coefficient(0)) / sum.coefficient(1));
      }
    }
  }
}
