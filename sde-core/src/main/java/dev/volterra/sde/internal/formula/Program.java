package dev.volterra.sde.internal.formula;

import dev.volterra.sde.internal.Exponential;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.Twins;
import java.lang.invoke.MethodHandles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A formula compiled for one batch. What depends on time alone is computed once a step; the rest
 * runs one operation at a time over the paths, with a scaling and a shift fused into one loop. It
 * holds scratch space, so one thread owns it.
 */
public final class Program {
  /**
   * The first row is the result, the next are the slots that are read, and the rest are scratch.
   */
  private static final int RESULT = 0;

  private static final Twins<Operations> LOOPS =
      new Twins<>(Operations.class, new Loops(), MethodHandles.lookup());

  interface Operations {
    void apply(Tape.Node node, double[] out, double[] a, double[] b, int count);
  }

  private enum Kind {
    /** row = scalar. */
    FILL,
    /** row = sign × scalar × row + sign × scalar. */
    AFFINE,
    /** row = exp(row). */
    EXP,
    /** row = op(row, row). */
    APPLY
  }

  /**
   * @param switched whether its result differs between the pieces of a cell
   */
  private record Instruction(
      Kind kind,
      Tape.Node node,
      boolean switched,
      int target,
      int left,
      int right,
      double scaleSign,
      int shift,
      double shiftSign) {}

  private final Tape.Node[] nodes;
  private final double[] scalars;
  private final int[] timed;
  private final int[] timedInside;
  private final Instruction[] instructions;
  private final int[] slots;
  private final double[][] rows;
  private final Exponential exponential;

  Program(List<Tape.Node> formula, int capacity) {
    nodes = formula.toArray(Tape.Node[]::new);
    Compiler compiler = new Compiler(nodes);
    instructions = compiler.compile();
    scalars = new double[nodes.length + 2];
    Arrays.setAll(scalars, i -> i < nodes.length ? nodes[i].value() : 0);
    // The neutral scale and shift; -0.0 is the one that changes no sign.
    scalars[nodes.length] = 1;
    scalars[nodes.length + 1] = -0.0;
    timed =
        IntStream.range(0, nodes.length)
            .filter(i -> !compiler.varies[i] && nodes[i].op() != Op.CONSTANT)
            .toArray();
    timedInside = Arrays.stream(timed).filter(i -> compiler.switched[i]).toArray();
    slots =
        formula.stream()
            .filter(node -> node.op() == Op.VARIABLE)
            .mapToInt(Tape.Node::slot)
            .toArray();
    exponential =
        new Exponential(
            Arrays.stream(instructions).anyMatch(each -> each.kind == Kind.EXP) ? capacity : 0);
    rows = new double[compiler.rowCount][];
    Arrays.setAll(rows, row -> new double[row > slots.length ? capacity : 0]);
  }

  /**
   * Sets the first so many values, in an array that is no row of the state. The state has a row for
   * each slot, and those that the formula does not read are never touched.
   */
  public void evaluate(double time, double[][] state, double[] values, int paths) {
    evaluate(time, time, false, state, values, paths);
  }

  /**
   * With the time that the switches of a {@link Formula#programOfPieces} read.
   *
   * @param again whether nothing but that time has changed since the last call, so that only what
   *     follows from the switches is computed
   */
  void evaluate(
      double time, double inside, boolean again, double[][] state, double[] values, int paths) {
    for (int index : again ? timedInside : timed) {
      Tape.Node node = nodes[index];
      if (node.op() == Op.TIME) {
        scalars[index] = node.value() == 0 ? time : inside;
      } else {
        scalars[index] = node.apply(scalars[node.left()], scalars[node.right()]);
      }
    }
    for (int read = 0; read < slots.length; read++) {
      rows[read + 1] = state[slots[read]];
    }
    rows[RESULT] = values;
    for (Instruction each : instructions) {
      if (again && !each.switched) {
        continue;
      }
      double[] out = rows[each.target];
      switch (each.kind) {
        case FILL -> Arrays.fill(out, 0, paths, scalars[each.left]);
        case AFFINE ->
            Lanes.affine(
                out,
                each.scaleSign * scalars[each.right],
                rows[each.left],
                each.shiftSign * scalars[each.shift],
                paths);
        case EXP -> exponential.apply(out, rows[each.left], paths);
        case APPLY ->
            LOOPS.forPaths(paths).apply(each.node, out, rows[each.left], rows[each.right], paths);
      }
    }
  }

  /** Chooses the instructions, and reuses a row as soon as its value is dead. */
  private static final class Compiler {
    private final Tape.Node[] nodes;
    private final int unit;
    private final int nothing;
    private final boolean[] varies;
    private final int[] uses;
    private final int[] row;
    private final boolean[] fused;

    /** Whether a node follows from the time inside a piece. Without such a time, all count. */
    private final boolean[] switched;

    private final Deque<Integer> free = new ArrayDeque<>();
    private final List<Instruction> instructions = new ArrayList<>();
    private int rowCount = RESULT + 1;

    Compiler(Tape.Node[] nodes) {
      this.nodes = nodes;
      unit = nodes.length;
      nothing = nodes.length + 1;
      varies = new boolean[nodes.length];
      uses = new int[nodes.length];
      row = new int[nodes.length];
      fused = new boolean[nodes.length];
      switched = switched(nodes);
      for (int i = 0; i < nodes.length; i++) {
        Tape.Node node = nodes[i];
        varies[i] = node.op() == Op.VARIABLE;
        row[i] = varies[i] ? rowCount++ : RESULT;
        if (!node.op().isLeaf()) {
          varies[i] = varies[node.left()] || varies[node.right()];
          uses[node.left()]++;
          uses[node.right()]++;
        }
      }
      for (int i = 0; i < nodes.length; i++) {
        if (isMixed(i, Op.ADD) || isMixed(i, Op.SUBTRACT)) {
          fused[vector(i)] = isMixed(vector(i), Op.MULTIPLY) && uses[vector(i)] == 1;
        }
      }
    }

    private static boolean[] switched(Tape.Node[] nodes) {
      boolean[] switched = new boolean[nodes.length];
      for (int i = 0; i < nodes.length; i++) {
        Tape.Node node = nodes[i];
        switched[i] =
            node.op().isLeaf()
                ? node.op() == Op.TIME && node.value() != 0
                : switched[node.left()] || switched[node.right()];
      }
      if (!switched[nodes.length - 1]) {
        Arrays.fill(switched, true);
      }
      return switched;
    }

    Instruction[] compile() {
      int last = nodes.length - 1;
      for (int i = 0; i <= last; i++) {
        if (varies[i] && !fused[i] && !nodes[i].op().isLeaf()) {
          emit(i);
        }
      }
      if (!varies[last]) {
        fill(RESULT, last, true);
      } else if (nodes[last].op().isLeaf()) {
        affine(last, last, unit, 1, nothing, 1);
      }
      return instructions.toArray(Instruction[]::new);
    }

    private void emit(int index) {
      Tape.Node node = nodes[index];
      if (isMixed(index, Op.MULTIPLY)) {
        affine(index, vector(index), scalar(index), 1, nothing, 1);
      } else if (isMixed(index, Op.ADD) || isMixed(index, Op.SUBTRACT)) {
        int term = vector(index);
        double sign = node.op() == Op.SUBTRACT ? -1 : 1;
        boolean termFirst = term == node.left();
        affine(
            index,
            fused[term] ? vector(term) : term,
            fused[term] ? scalar(term) : unit,
            termFirst ? 1 : sign,
            scalar(index),
            termFirst ? sign : 1);
      } else {
        int spread = varies[node.left()] && varies[node.right()] ? -1 : allocate();
        if (spread >= 0) {
          fill(spread, scalar(index), switched[index]);
          free.push(spread);
        }
        int left = varies[node.left()] ? consume(node.left()) : spread;
        int right = varies[node.right()] ? consume(node.right()) : spread;
        instructions.add(
            new Instruction(
                node.op() == Op.EXP ? Kind.EXP : Kind.APPLY,
                node,
                switched[index],
                target(index),
                left,
                right,
                0,
                0,
                0));
      }
    }

    private void affine(
        int index, int source, int scale, double scaleSign, int shift, double shiftSign) {
      int from = consume(source);
      instructions.add(
          new Instruction(
              Kind.AFFINE,
              nodes[index],
              switched[index],
              target(index),
              from,
              scale,
              scaleSign,
              shift,
              shiftSign));
    }

    private void fill(int target, int scalar, boolean anew) {
      instructions.add(new Instruction(Kind.FILL, nodes[scalar], anew, target, scalar, 0, 0, 0, 0));
    }

    private int consume(int node) {
      // What the pieces of a cell share must outlast the first of them.
      if (--uses[node] == 0 && nodes[node].op() != Op.VARIABLE && switched[node]) {
        free.push(row[node]);
      }
      return row[node];
    }

    private int target(int node) {
      row[node] = node == nodes.length - 1 ? RESULT : switched[node] ? allocate() : rowCount++;
      return row[node];
    }

    private int allocate() {
      return free.isEmpty() ? rowCount++ : free.pop();
    }

    /**
     * Whether the node is that operation on one argument that varies by path and one that does not.
     */
    private boolean isMixed(int index, Op op) {
      Tape.Node node = nodes[index];
      return node.op() == op && varies[node.left()] != varies[node.right()];
    }

    private int vector(int index) {
      return varies[nodes[index].left()] ? nodes[index].left() : nodes[index].right();
    }

    private int scalar(int index) {
      return varies[nodes[index].left()] ? nodes[index].right() : nodes[index].left();
    }
  }
}
