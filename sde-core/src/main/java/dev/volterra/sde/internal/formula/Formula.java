package dev.volterra.sde.internal.formula;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.StateFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A parsed formula in the time and in variables, each of which has a slot. It is the body of a
 * state function where the slots are x and y.
 */
public final class Formula implements Body {
  private static final long serialVersionUID = 1L;
  private static final List<String> RESERVED = List.of("t", "x", "y", "pi");

  private final String text;
  private final List<String> variables;

  /** The operations, with the result last. */
  private final List<Tape.Node> nodes;

  /** Every batch asks for the jumps of an aggregate, and a scan for them takes milliseconds. */
  private transient volatile @Nullable Jumps lastJumps;

  /** An evaluator for no paths is only looked at, as in {@link #behind}, and so can be shared. */
  private transient volatile StateFunction.@Nullable Evaluator ofNoPaths;

  private record Jumps(double horizon, List<Double> times) {}

  Formula(String text, List<String> variables, List<Tape.Node> nodes) {
    this.text = text;
    this.variables = variables;
    this.nodes = nodes;
  }

  public static Formula constant(double value) {
    Tape tape = new Tape(List.of());
    return new Formula(Words.number(value), List.of("x", "y"), tape.finish(tape.constant(value)));
  }

  public static Formula parse(String text, Scope scope) {
    return new Parser(text, scope).formula();
  }

  /** The formula behind a function, unless that is written in Java. */
  public static Optional<Formula> behind(StateFunction function) {
    // The public class may name nothing internal, but its evaluator knows its formula.
    StateFunction.Evaluator evaluator = function.evaluator(0);
    if (evaluator instanceof SystemEvaluator joint) {
      return Optional.of(joint.body);
    }
    return evaluator instanceof StateEvaluator plain
        ? Optional.of(plain.formula)
        : Optional.empty();
  }

  /** Returns the name if a parameter may have it. */
  public static String checkName(String name) {
    return checkName("parameter", name);
  }

  /** Returns the name if a curve may have it. */
  public static String checkCurveName(String name) {
    return checkName("curve", name);
  }

  private static String checkName(String kind, String name) {
    if (!Parser.isName(name)) {
      throw new InvalidInputException(
          Words.quote(name) + " is not a name: start with a letter, then letters, digits or _");
    }
    if (RESERVED.contains(name)) {
      throw new InvalidInputException(
          "a " + kind + " cannot be called " + Words.quote(name) + ", which formulas use");
    }
    return name;
  }

  /** Whether two functions are known to do the same operations. Of Java functions that is not. */
  public static boolean areSame(StateFunction one, StateFunction other) {
    Optional<List<Tape.Node>> nodes = behind(one).map(Formula::nodes);
    return one.equals(other)
        || (nodes.isPresent() && nodes.equals(behind(other).map(Formula::nodes)));
  }

  List<Tape.Node> nodes() {
    return nodes;
  }

  /** Compiles it for batches of up to that many paths. */
  public Program program(int capacity) {
    return new Program(nodes, capacity);
  }

  /** Compiles it for the pieces of cells, whose switches read a time of their own. */
  Program programOfPieces(int capacity) {
    return new Program(new Switches(nodes).readingInside(), capacity);
  }

  /** See {@link Breakpoints#jumps}. */
  double[] jumpsUpTo(double horizon) {
    if (!readsTime()) {
      return new double[0];
    }
    Jumps jumps = lastJumps;
    if (jumps == null || jumps.horizon != horizon) {
      jumps =
          new Jumps(horizon, Arrays.stream(Breakpoints.search(nodes, horizon)).boxed().toList());
      lastJumps = jumps;
    }
    return jumps.times.stream().mapToDouble(Double::doubleValue).toArray();
  }

  @Override
  public StateFunction.Evaluator evaluator(int capacity) {
    if (capacity > 0) {
      return compiled(capacity);
    }
    StateFunction.Evaluator known = ofNoPaths;
    if (known == null) {
      known = compiled(0);
      ofNoPaths = known;
    }
    return known;
  }

  private StateFunction.Evaluator compiled(int capacity) {
    Program program = program(capacity);
    return variables.size() > 2 && slots().length > 0
        ? new SystemEvaluator(this, program)
        : new StateEvaluator(this, program);
  }

  @Override
  public boolean readsTime() {
    return nodes.stream().anyMatch(node -> node.op() == Op.TIME);
  }

  @Override
  public boolean reads(int slot) {
    return nodes.stream().anyMatch(node -> node.op() == Op.VARIABLE && node.slot() == slot);
  }

  @Override
  public boolean readsAny(int kind) {
    return Arrays.stream(slots()).anyMatch(slot -> slot % 2 == kind);
  }

  List<String> variables() {
    return variables;
  }

  /** The same formula in x and y, if it reads no component of its system but the given one. */
  public Optional<Formula> within(int component) {
    if (Arrays.stream(slots()).anyMatch(slot -> slot / 2 != component)) {
      return Optional.empty();
    }
    List<Tape.Node> moved =
        nodes.stream()
            .map(
                node ->
                    node.op() == Op.VARIABLE
                        ? new Tape.Node(Op.VARIABLE, node.slot() % 2, node.slot() % 2, 0)
                        : node)
            .toList();
    return Optional.of(new Formula(text, List.of("x", "y"), moved));
  }

  /** The formula between two times, and a constant before and after them. */
  Formula during(double from, double to, double otherwise) {
    Tape tape = new Tape(nodes);
    int begun = tape.apply(Op.AT_LEAST, tape.time(), tape.constant(from));
    int running = tape.apply(Op.AT_LEAST, tape.constant(to), tape.time());
    int result =
        tape.branch(
            tape.apply(Op.MULTIPLY, begun, running), nodes.size() - 1, tape.constant(otherwise));
    return new Formula(text, variables, tape.finish(result));
  }

  /** The slots that it reads, in rising order. */
  public int[] slots() {
    return nodes.stream()
        .filter(node -> node.op() == Op.VARIABLE)
        .mapToInt(Tape.Node::slot)
        .sorted()
        .toArray();
  }

  @Override
  public Formula derivative(int slot) {
    String name = slot < variables.size() ? variables.get(slot) : "(slot " + slot + ")";
    return new Formula(
        "d/d" + name + " (" + text + ")", variables, new Differentiator(nodes).derivative(slot));
  }

  /**
   * Whether it is known to be affine in these slots together, with coefficients that may read the
   * time and the other slots. Slopes alone do not show that, as a step has the slope 0.
   */
  public boolean isAffine(int... slots) {
    IntPredicate among = slot -> Arrays.stream(slots).anyMatch(each -> each == slot);
    return !jumps(leaf -> leaf.op() == Op.VARIABLE && among.test(leaf.slot()))
        && Arrays.stream(slots())
            .filter(among)
            .allMatch(slot -> Arrays.stream(derivative(slot).slots()).noneMatch(among));
  }

  /**
   * Whether one of those leaves reaches a comparison, a sign, a step curve or the condition of an
   * if.
   */
  boolean jumps(Predicate<Tape.Node> leaves) {
    boolean[] moves = new boolean[nodes.size()];
    boolean[] jumps = new boolean[nodes.size()];
    for (int i = 0; i < moves.length; i++) {
      Tape.Node node = nodes.get(i);
      if (node.op().isLeaf()) {
        moves[i] = leaves.test(node);
      } else if (!Tape.isTimesZero(nodes, node)) {
        moves[i] = moves[node.left()] || moves[node.right()];
        boolean here =
            switch (node.op()) {
              case SIGN, GREATER, AT_LEAST -> moves[i];
              case WHEN, UNLESS -> moves[node.left()];
              default -> node.isStepCurve() && moves[i];
            };
        jumps[i] = here || jumps[node.left()] || jumps[node.right()];
      }
    }
    return jumps[jumps.length - 1];
  }

  @Override
  public OptionalDouble constantValue() {
    Tape.Node result = nodes.get(nodes.size() - 1);
    return result.op() == Op.CONSTANT ? OptionalDouble.of(result.value()) : OptionalDouble.empty();
  }

  @Override
  public String toString() {
    return text;
  }

  private record SystemEvaluator(Formula body, Program program) implements JointEvaluator {
    @Override
    public void evaluate(double time, double[][] state, double[] values, int paths) {
      program.evaluate(time, state, values, paths);
    }
  }

  private static final class StateEvaluator implements StateFunction.Evaluator {
    private final Formula formula;
    private final Program program;
    private final double[][] state = new double[2][];

    StateEvaluator(Formula formula, Program program) {
      this.formula = formula;
      this.program = program;
    }

    @Override
    public void evaluate(
        double time, double[] process, double[] memory, double[] values, int paths) {
      state[PROCESS] = process;
      state[MEMORY] = memory;
      program.evaluate(time, state, values, paths);
    }
  }
}
