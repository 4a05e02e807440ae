package dev.volterra.sde.internal.formula;

import dev.volterra.sde.Curve;
import dev.volterra.sde.StateFunction;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the times at which a formula may jump or bend, so that an integral can stop at them. */
public final class Breakpoints {
  private Breakpoints() {}

  /**
   * In rising order, the points of its curves and the times at which a comparison, a maximum or the
   * like switches. Only arguments that are affine in t are followed, so there may be others.
   */
  public static double[] inTime(StateFunction function) {
    List<Tape.Node> nodes = Formula.behind(function).map(Formula::nodes).orElse(List.of());
    @Nullable PowerSum[] sums = powersOfTime(nodes);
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

  /**
   * In rising order, the times from 0 to the horizon at which the function may jump on every path
   * alike. Of a Java function none are known, nor of an argument that turns too often to follow.
   */
  public static double[] jumps(StateFunction function, double horizon) {
    if (!function.readsTime()) {
      return new double[0];
    }
    if (function.evaluator(0) instanceof JointEvaluator joint
        && joint.body() instanceof JointBody.Norm norm) {
      return jumps(norm.diffusions(), horizon);
    }
    return Formula.behind(function).map(each -> each.jumpsUpTo(horizon)).orElse(new double[0]);
  }

  /** The times at which any of the functions may jump. */
  public static double[] jumps(List<StateFunction> functions, double horizon) {
    return merged(
        functions.stream().flatMapToDouble(each -> Arrays.stream(jumps(each, horizon))), horizon);
  }

  /** Solves for the jumps where an argument is affine in t, and scans any other. */
  static double[] search(List<Tape.Node> nodes, double horizon) {
    Switches switches = new Switches(nodes);
    int last = IntStream.range(0, nodes.size()).filter(switches::isSwitch).max().orElse(-1);
    @Nullable PowerSum[] sums = powersOfTime(nodes.subList(0, last + 1));
    double[] jumps = {};
    double[] corners = {};
    for (int index = 0; index <= last; index++) {
      if (switches.isSwitch(index) || switches.isBend(index)) {
        double[] found = crossings(nodes, sums, nodes.get(index), corners, horizon);
        corners = union(corners, found, horizon);
        jumps = switches.isSwitch(index) ? union(jumps, found, horizon) : jumps;
      }
    }
    return jumps;
  }

  private static double[] crossings(
      List<Tape.Node> nodes,
      @Nullable PowerSum[] sums,
      Tape.Node node,
      double[] corners,
      double horizon) {
    boolean ofTwo = List.of(Op.MIN, Op.MAX, Op.GREATER, Op.AT_LEAST).contains(node.op());
    Curve curve = node.curve();
    double[] levels = curve == null ? new double[] {0} : knots(curve);
    PowerSum a = sums[node.left()];
    PowerSum b = ofTwo ? sums[node.right()] : PowerSum.term(0, 0);
    if (a != null && b != null && a.plus(-1, b).hasOnly(0.0, 1.0)) {
      DoubleStream.Builder times = DoubleStream.builder();
      solve(a.plus(-1, b), times, levels);
      return times.build().toArray();
    }
    Tape tape = new Tape(nodes);
    int argument = ofTwo ? tape.apply(Op.SUBTRACT, node.left(), node.right()) : node.left();
    return new Crossings(ofTime(tape.finish(argument)), levels, horizon).find(corners);
  }

  /**
   * The points of a curve, less a step curve's last. One between equal values counts too, so that a
   * calibration keeps its cuts, and with them its random numbers, when it moves off a flat start.
   */
  private static double[] knots(Curve curve) {
    double[] times = curve.times();
    return Arrays.stream(times, 0, times.length - (curve.isStep() ? 1 : 0))
        .map(time -> time + 0.0)
        .toArray();
  }

  private static DoubleUnaryOperator ofTime(List<Tape.Node> nodes) {
    Program program = new Program(nodes, 1);
    double[][] unread = {};
    double[] value = new double[1];
    return time -> {
      program.evaluate(time, unread, value, 1);
      return value[0];
    };
  }

  private static double[] union(double[] some, double[] others, double horizon) {
    return merged(DoubleStream.concat(Arrays.stream(some), Arrays.stream(others)), horizon);
  }

  /** Those within the horizon, in order, and each once although roundings may differ. */
  static double[] merged(DoubleStream times, double horizon) {
    double same = Cuts.SAME_TIME * horizon;
    double[] sorted = times.filter(time -> time >= -same && time <= horizon + same).toArray();
    Arrays.sort(sorted);
    int kept = 0;
    for (double time : sorted) {
      if (kept == 0 || time - sorted[kept - 1] > same) {
        sorted[kept++] = Math.max(0, Math.min(time, horizon));
      }
    }
    return Arrays.copyOf(sorted, kept);
  }

  private static @Nullable PowerSum[] powersOfTime(List<Tape.Node> nodes) {
    return PowerSum.ofEach(nodes, leaf -> leaf.op() == Op.TIME ? PowerSum.term(1, 1) : null);
  }

  private static void solve(PowerSum sum, DoubleStream.Builder times, double... levels) {
    if (sum.hasOnly(0.0, 1.0)) {
      for (double level : levels) {
        times.add((level - sum.coefficient(0)) / sum.coefficient(1));
      }
    }
  }
}
