package dev.volterra.sde.internal.formula;

import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Gamma;

/** The operations of a formula, with their meaning on single numbers. */
enum Op {
  CONSTANT,
  TIME,
  VARIABLE,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POW,
  MIN,
  MAX,
  SQRT,
  EXP,
  LOG,
  ABS,
  SIN,
  COS,
  TANH,
  GAMMA,
  /** The next two arise only in derivatives. */
  SIGN,
  DIGAMMA;

  boolean isLeaf() {
    return compareTo(VARIABLE) <= 0;
  }

  /** An operation of one argument ignores the second. */
  double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POW -> Math.pow(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case SQRT -> Math.sqrt(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case ABS -> Math.abs(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TANH -> tanh(a);
      case GAMMA -> Gamma.value(a);
      case SIGN -> Math.signum(a);
      // The library reaches negative arguments by a recurrence of that many terms.
      case DIGAMMA ->
          a < 0 ? Digamma.value(1 - a) - Math.PI / Math.tan(Math.PI * a) : Digamma.value(a);
      case CONSTANT, TIME, VARIABLE -> throw new IllegalStateException(this + " is a leaf");
    };
  }

  /** Math.tanh is a native call on Java 17; exp is an intrinsic, and as good away from zero. */
  private static double tanh(double a) {
    return Math.abs(a) < 0.125 ? Math.tanh(a) : 1 - 2 / (Math.exp(2 * a) + 1);
  }
}
