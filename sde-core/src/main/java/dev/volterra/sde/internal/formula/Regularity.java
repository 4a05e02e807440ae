package dev.volterra.sde.internal.formula;

import dev.volterra.sde.StateFunction;

/** How regular a formula is known to be from its structure. Convergence theorems assume this. */
public enum Regularity {
  LIPSCHITZ,
  /**
   * It has a comparison, an if, a sign or a step curve there. Its pieces may still happen to meet.
   */
  JUMPING,
  UNKNOWN;

  /**
   * Whether the function is known to be globally Lipschitz in the state, and Lipschitz in time on
   * bounded intervals. Nothing is known of a Java function.
   */
  public static boolean isLipschitz(StateFunction function) {
    return Formula.behind(function)
        .filter(formula -> inState(formula) == LIPSCHITZ && inTime(formula) == LIPSCHITZ)
        .isPresent();
  }

  /** Whether the function is a formula that is {@link #JUMPING} in the state. */
  public static boolean jumps(StateFunction function) {
    return Formula.behind(function).filter(formula -> inState(formula) == JUMPING).isPresent();
  }

  /** Lipschitz means here: in all slots, globally, with one constant for a bounded time. */
  public static Regularity inState(Formula formula) {
    if (formula.jumps(leaf -> leaf.op() == Op.VARIABLE)) {
      return JUMPING;
    }
    return formula.slots().length == 0 || LipschitzProof.holds(formula.nodes(), false)
        ? LIPSCHITZ
        : UNKNOWN;
  }

  /** Lipschitz means here: |f(t, y) − f(s, y)| ≤ C (1 + |y|) |t − s| for bounded t and s. */
  public static Regularity inTime(Formula formula) {
    if (formula.jumps(leaf -> leaf.op() == Op.TIME)) {
      return JUMPING;
    }
    return !formula.readsTime() || LipschitzProof.holds(formula.nodes(), true)
        ? LIPSCHITZ
        : UNKNOWN;
  }
}
