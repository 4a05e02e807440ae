package dev.volterra.sde.internal.formula;

import dev.volterra.sde.StateFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A formula at one time as F √R, for two quadratics. That is found by algebra on its operations.
 *
 * @param assumed whether this holds only while something under a root or a floor stays at least 0,
 *     which the algebra cannot show
 */
public record Radical(Quadratic factor, Quadratic radicand, boolean assumed) {
  private static final Quadratic ONE = Quadratic.constant(1);

  /** The owner is the component whose x and y a formula of a single equation reads. */
  public static Optional<Radical> of(StateFunction function, int owner, double time) {
    if (!function.readsProcess() && !function.readsMemory()) {
      return Optional.of(plain(Quadratic.constant(function.value(time, 0, 0)), false));
    }
    int offset = BoundFunction.isJoint(function) ? 0 : 2 * owner;
    List<Optional<Radical>> forms = new ArrayList<>();
    for (Tape.Node node : Formula.behind(function).map(Formula::nodes).orElse(List.of())) {
      forms.add(
          switch (node.op()) {
            case CONSTANT -> Optional.of(plain(Quadratic.constant(node.value()), false));
            case TIME -> Optional.of(plain(Quadratic.constant(time), false));
            case VARIABLE -> Optional.of(plain(Quadratic.variable(offset + node.slot()), false));
            default -> apply(node, forms.get(node.left()), forms.get(node.right()));
          });
    }
    return forms.isEmpty() ? Optional.empty() : forms.get(forms.size() - 1);
  }

  /** The product, if it has this form. */
  public Optional<Radical> times(Radical other) {
    boolean either = assumed || other.assumed;
    Optional<Quadratic> factors = factor.times(other.factor);
    OptionalDouble ratio = other.radicand.ratioTo(radicand);
    if (ratio.isPresent()) {
      return factors
          .flatMap(radicand.times(Math.sqrt(ratio.getAsDouble()))::times)
          .map(both -> plain(both, either));
    }
    return factors.flatMap(
        both -> radicand.times(other.radicand).map(under -> new Radical(both, under, either)));
  }

  /** It as a quadratic, if it has no root. */
  public Optional<Quadratic> polynomial() {
    return radicand.degree() == 0 || factor.terms().isEmpty()
        ? Optional.of(factor)
        : Optional.empty();
  }

  private static Radical plain(Quadratic polynomial, boolean assumed) {
    return new Radical(polynomial, ONE, assumed);
  }

  private boolean isConstant() {
    return polynomial().filter(each -> each.degree() == 0).isPresent();
  }

  private boolean isZero() {
    return factor.terms().isEmpty();
  }

  private static Optional<Radical> apply(
      Tape.Node node, Optional<Radical> left, Optional<Radical> right) {
    Op op = node.op();
    Optional<Radical> zero =
        Stream.of(left, right).flatMap(Optional::stream).filter(Radical::isZero).findFirst();
    if (op == Op.MULTIPLY && zero.isPresent()) {
      return zero;
    }
    if ((op == Op.WHEN || op == Op.UNLESS) && left.filter(Radical::isConstant).isPresent()) {
      return left.get().isZero() == (op == Op.UNLESS)
          ? right
          : Optional.of(plain(Quadratic.ZERO, false));
    }
    return left.flatMap(a -> right.flatMap(b -> apply(node, a, b)));
  }

  private static Optional<Radical> apply(Tape.Node node, Radical a, Radical b) {
    if (a.isConstant() && b.isConstant()) {
      return Optional.of(
          plain(Quadratic.constant(node.apply(a.factor.level(), b.factor.level())), false));
    }
    return switch (node.op()) {
      case ADD -> a.plus(1, b);
      case SUBTRACT -> a.plus(-1, b);
      case MULTIPLY -> a.times(b);
      case DIVIDE ->
          b.isConstant()
              ? a.times(plain(Quadratic.constant(1 / b.factor.level()), false))
              : Optional.empty();
      case SQRT ->
          a.polynomial().map(under -> new Radical(ONE, under, a.assumed || !under.isNonNegative()));
      case ABS ->
          a.times(a)
              .flatMap(Radical::polynomial)
              .map(square -> new Radical(ONE, square, a.assumed));
      case MAX -> a.isConstant() ? b.floored(a) : b.isConstant() ? a.floored(b) : Optional.empty();
      default -> Optional.empty();
    };
  }

  private Optional<Radical> plus(double sign, Radical other) {
    OptionalDouble ratio = other.isZero() ? OptionalDouble.of(0) : other.radicand.ratioTo(radicand);
    if (isZero() || ratio.isEmpty()) {
      return Optional.of(new Radical(other.factor.times(sign), other.radicand, other.assumed))
          .filter(only -> isZero());
    }
    return Optional.of(
        new Radical(
            factor.plus(sign * Math.sqrt(ratio.getAsDouble()), other.factor),
            radicand,
            assumed || other.assumed));
  }

  /** A floor is taken never to bind. */
  private Optional<Radical> floored(Radical floor) {
    return polynomial()
        .map(own -> plain(own, assumed || !own.plus(-1, floor.factor).isNonNegative()));
  }
}
