package dev.volterra.sde.internal.formula;

import java.util.ArrayList;
import java.util.List;

/**
 * Tries to prove that a formula is Lipschitz, by one pass that notes what is known of each node.
 * The state is any real vector, and the time lies in any bounded interval from 0. A failed proof
 * shows nothing.
 */
final class LipschitzProof {
  /**
   * What is known of a node f.
   *
   * @param stateless whether it reads no variable
   * @param bounded whether it is bounded over all states while the time is
   * @param quadratic whether f ≥ 0 and its slope is at most C (1 + √f), as for the square of a
   *     Lipschitz function; if such an f stays above a positive number, √f is Lipschitz
   */
  private record Facts(
      Interval range, boolean stateless, boolean bounded, boolean lipschitz, boolean quadratic) {
    /** Whether a product with it keeps the other factor Lipschitz. */
    boolean isCoefficient() {
      return stateless && lipschitz;
    }

    boolean isPositiveQuadratic() {
      return quadratic && range.low() > 0;
    }
  }

  private final List<Tape.Node> nodes;
  private final boolean inTimeToo;
  private final List<Facts> facts = new ArrayList<>();

  private LipschitzProof(List<Tape.Node> nodes, boolean inTimeToo) {
    this.nodes = nodes;
    this.inTimeToo = inTimeToo;
  }

  /** Whether it is proved Lipschitz in the state and, if that is asked, in time. */
  static boolean holds(List<Tape.Node> nodes, boolean inTimeToo) {
    LipschitzProof proof = new LipschitzProof(nodes, inTimeToo);
    nodes.forEach(node -> proof.facts.add(proof.examine(node)));
    return proof.facts.get(nodes.size() - 1).lipschitz;
  }

  private Facts examine(Tape.Node node) {
    if (node.op() == Op.CONSTANT || Tape.isTimesZero(nodes, node)) {
      double value = node.op() == Op.CONSTANT ? node.value() : 0;
      boolean finite = Double.isFinite(value);
      return new Facts(Interval.between(value, value), true, finite, finite, finite && value >= 0);
    }
    if (node.op().isLeaf()) {
      boolean time = node.op() == Op.TIME;
      return new Facts(time ? Interval.NON_NEGATIVE : Interval.ALL, time, time, true, time);
    }
    Facts a = facts.get(node.left());
    Facts b = facts.get(node.right());
    Interval range = Interval.of(node, a.range, b.range);
    boolean stateless = a.stateless && b.stateless;
    boolean smooth = isLocallyLipschitz(node, a.range, b.range);
    boolean bounded =
        range.isFinite() || (a.bounded && b.bounded && (smooth || keepsBounds(node, a, b)));
    boolean switchesInTime = (node.op() == Op.WHEN || node.op() == Op.UNLESS) && a.stateless;
    boolean lipschitz =
        (stateless && bounded && !inTimeToo)
            || (smooth && a.bounded && b.bounded && a.lipschitz && b.lipschitz)
            || (smooth && isGloballyLipschitz(node, a, b))
            || (switchesInTime && b.lipschitz && !inTimeToo);
    boolean quadratic = (lipschitz && range.low() >= 0) || isQuadratic(node, a, b);
    return new Facts(range, stateless, bounded, lipschitz, quadratic);
  }

  /** Whether the operation is Lipschitz on each bounded part of its arguments' ranges. */
  private static boolean isLocallyLipschitz(Tape.Node node, Interval a, Interval b) {
    return switch (node.op()) {
      case ADD, SUBTRACT, MULTIPLY, MIN, MAX, ABS, SIN, COS, TANH, ERF, NORMCDF, EXP, EXPM1 -> true;
      case CURVE -> !node.isStepCurve();
      case DIVIDE -> b.avoidsZero();
      case SQRT, LOG, GAMMA -> a.low() > 0;
      case LOG1P -> a.low() > -1;
      case POW -> a.low() > 0 || (a.low() == 0 && b.low() >= 1);
      default -> false;
    };
  }

  /** Operations that are not Lipschitz, but bounded where their arguments are. */
  private static boolean keepsBounds(Tape.Node node, Facts a, Facts b) {
    return switch (node.op()) {
      case SQRT, POW -> a.range.low() >= 0 && b.range.low() >= 0;
      case WHEN, UNLESS -> true;
      default -> false;
    };
  }

  /** For a locally Lipschitz operation: whether its slope stays bounded as its arguments grow. */
  private static boolean isGloballyLipschitz(Tape.Node node, Facts a, Facts b) {
    boolean both = a.lipschitz && b.lipschitz;
    return switch (node.op()) {
      case ADD, SUBTRACT, MIN, MAX, ABS, SIN, COS, TANH, ERF, NORMCDF, CURVE -> both;
      // One bounded factor is not enough: y sin(y) has the slope y cos(y) + sin(y).
      case MULTIPLY -> both && (a.isCoefficient() || b.isCoefficient());
      case DIVIDE -> a.lipschitz && (b.isCoefficient() || (a.bounded && (both || b.quadratic)));
      case EXP, EXPM1 -> both && Double.isFinite(a.range.high());
      case SQRT, LOG -> a.isPositiveQuadratic();
      case LOG1P -> both || a.quadratic;
      case POW ->
          b.range.low() == b.range.high()
              && (b.range.high() <= 0.5 ? a.isPositiveQuadratic() : both && b.range.high() <= 1);
      default -> false;
    };
  }

  private boolean isQuadratic(Tape.Node node, Facts a, Facts b) {
    return switch (node.op()) {
      case ADD, MIN, MAX -> a.quadratic && b.quadratic;
      case MULTIPLY ->
          (node.left() == node.right() && a.lipschitz)
              || (a.quadratic && isWeight(b))
              || (b.quadratic && isWeight(a));
      case DIVIDE -> a.quadratic && isWeight(b) && b.range.low() > 0;
      default -> false;
    };
  }

  /** A weight may not touch 0 in time: √(1 + t y²) has the slope y²/2 in t at t = 0. */
  private boolean isWeight(Facts factor) {
    return factor.isCoefficient() && (inTimeToo ? factor.range.low() > 0 : factor.range.low() >= 0);
  }
}
