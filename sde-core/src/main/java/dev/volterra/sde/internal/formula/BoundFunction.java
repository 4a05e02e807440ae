package dev.volterra.sde.internal.formula;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A function at work on the state of a whole system, in which component c has its process in slot
 * 2c and its memory in the next. It holds scratch space, so one thread owns it.
 */
public final class BoundFunction {
  private final StateFunction function;
  private final StateFunction.Evaluator evaluator;
  private final int owner;
  private final int capacity;
  private final double[][] own = new double[2][];

  /** Compiled at the first cell that a jump cuts, which most runs never meet. */
  private @Nullable Program ofPieces;

  /** A function of a plain x and y reads those of the owner. */
  public BoundFunction(StateFunction function, int owner, int capacity) {
    this.function = function;
    this.owner = owner;
    this.capacity = capacity;
    evaluator = function.evaluator(capacity);
  }

  /** Binds a function that belongs to no component, such as a payoff. */
  public static BoundFunction of(StateFunction function, Equation equation, int capacity) {
    requireOf(function, equation.componentNames());
    if (equation.components().size() > 1
        && !isJoint(function)
        && (function.readsProcess() || function.readsMemory())) {
      throw new InvalidInputException(
          "in "
              + Words.quote(function.toString())
              + ", x and y could mean several things; make it with the system's formula method, and"
              + " name the component, as in x_"
              + equation.componentNames().get(0));
    }
    return new BoundFunction(function, 0, capacity);
  }

  /** Refuses a formula that was made for other components than these. */
  public static void requireOf(StateFunction function, List<String> components) {
    if (isJoint(function)
        && Formula.behind(function)
            .filter(formula -> !formula.variables().equals(Scope.variablesOf(components)))
            .isPresent()) {
      throw new InvalidInputException(
          Words.quote(function.toString()) + " was made for another system");
    }
  }

  /** Whether it reads more than one process and one memory can give. */
  public static boolean isJoint(StateFunction function) {
    return function.evaluator(0) instanceof JointEvaluator;
  }

  public boolean reads(int slot) {
    if (evaluator instanceof JointEvaluator joint) {
      return joint.body().reads(slot);
    }
    return slot / 2 == owner
        && (slot % 2 == Body.PROCESS ? function.readsProcess() : function.readsMemory());
  }

  /** A Java function of the whole state does not say whether it reads a memory. */
  public boolean mayReadMemory() {
    return function.readsMemory()
        || (function.readsProcess() && Formula.behind(function).isEmpty());
  }

  /** Whether it reads the memory of a component that has none. */
  public boolean lacksMemory(Equation equation) {
    List<Equation> components = equation.components();
    return IntStream.range(0, components.size())
        .anyMatch(index -> !components.get(index).hasMemory() && reads(2 * index + Body.MEMORY));
  }

  public void evaluate(double time, double[][] state, double[] values, int paths) {
    if (evaluator instanceof JointEvaluator joint) {
      joint.evaluate(time, state, values, paths);
    } else {
      evaluator.evaluate(time, state[2 * owner], state[2 * owner + 1], values, paths);
    }
  }

  /**
   * The values on a piece of a cell. A formula's jumps are taken as they stand at the time inside
   * the piece, and all else at the time of the state. Of a Java function no jumps are known.
   *
   * @param again whether the last call was for the same time and state, on another piece
   */
  public void evaluate(
      double time, double inside, boolean again, double[][] state, double[] values, int paths) {
    if (ofPieces == null) {
      ofPieces = Formula.behind(function).map(each -> each.programOfPieces(capacity)).orElse(null);
    }
    if (ofPieces == null) {
      evaluate(time, state, values, paths);
      return;
    }
    own[Body.PROCESS] = state[2 * owner];
    own[Body.MEMORY] = state[2 * owner + 1];
    ofPieces.evaluate(
        time, inside, again, evaluator instanceof JointEvaluator ? state : own, values, paths);
  }

  @Override
  public String toString() {
    return function.toString();
  }
}
