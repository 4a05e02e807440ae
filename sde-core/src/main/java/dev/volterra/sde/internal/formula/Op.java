package dev.volterra.sde.internal.formula;

import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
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
  SIGN,
  ERF,
  NORMCDF,
  EXPM1,
  LOG1P,
  GREATER,
  AT_LEAST,
  /** The second argument where the first is not 0. With UNLESS it adds up to a choice. */
  WHEN,
  /** The second argument where the first is 0. */
  UNLESS,
  /** A call of the curve that its node holds. */
  CURVE,
  /** It arises only in derivatives. */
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
      case ERF -> Erf.value(a);
      case NORMCDF -> 0.5 * Erfc.value(-a * Math.sqrt(0.5));
      case EXPM1 -> Math.expm1(a);
      case LOG1P -> Math.log1p(a);
      case GREATER -> greater(a, b);
      case AT_LEAST -> 1 - greater(b, a);
      case WHEN -> when(a, b);
      case UNLESS -> unless(a, b);
      // The library reaches negative arguments by a recurrence of that many terms.
      case DIGAMMA ->
          a < 0 ? Digamma.value(1 - a) - Math.PI / Math.tan(Math.PI * a) : Digamma.value(a);
      case CONSTANT, TIME, VARIABLE, CURVE ->
          throw new IllegalStateException(this + " needs its node");
    };
  }

  /**
   * 1 or 0, and NaN where a − b is. It has no branch, so that a loop over it is vectorised: the two
   * factors lift even the least positive double above 1.
   */
  static double greater(double a, double b) {
    return Math.min(Math.max(a - b, 0) * 0x1p600 * 0x1p600, 1);
  }

  /** The branch not taken gives -0.0, which is the one number whose addition changes nothing. */
  static double when(double condition, double value) {
    return condition == 0 ? -0.0 : Double.isNaN(condition) ? condition : value;
  }

  static double unless(double condition, double value) {
    return condition == 0 ? value : -0.0;
  }

  /** Math.tanh is a native call on Java 17; exp is an intrinsic, and as good away from zero. */
  private static double tanh(double a) {
    return Math.abs(a) < 0.125 ? Math.tanh(a) : 1 - 2 / (Math.exp(2 * a) + 1);
  }
}
