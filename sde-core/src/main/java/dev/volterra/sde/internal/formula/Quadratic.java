package dev.volterra.sde.internal.formula;

import dev.volterra.sde.internal.Lanes;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** A polynomial of at most the second degree in the slots of a state. It is immutable. */
public final class Quadratic implements Serializable {
  /** In a {@link Term}, no slot. */
  public static final int NONE = -1;

  public static final Quadratic ZERO = constant(0);
  private static final long serialVersionUID = 1L;

  /** What rounding leaves of a term that should cancel, as a share of the largest. */
  private static final double ROUNDING = 1e-12;

  /** A coefficient times two slots, of which the first or both may be {@link #NONE}. */
  public record Term(int first, int second, double coefficient) implements Serializable {
    int degree() {
      return (first == NONE ? 0 : 1) + (second == NONE ? 0 : 1);
    }
  }

  /** In the order of their slots, each once, and none of them 0. */
  private final List<Term> terms;

  private Quadratic(Stream<Term> unsorted) {
    Map<List<Integer>, Double> sums =
        new TreeMap<>(
            Comparator.<List<Integer>>comparingInt(key -> key.get(0))
                .thenComparingInt(key -> key.get(1)));
    unsorted.forEach(
        term -> sums.merge(List.of(term.first, term.second), term.coefficient, Double::sum));
    terms =
        sums.entrySet().stream()
            .filter(sum -> sum.getValue() != 0)
            .map(sum -> new Term(sum.getKey().get(0), sum.getKey().get(1), sum.getValue()))
            .toList();
  }

  public static Quadratic constant(double value) {
    return new Quadratic(Stream.of(new Term(NONE, NONE, value)));
  }

  public static Quadratic variable(int slot) {
    return new Quadratic(Stream.of(new Term(NONE, slot, 1)));
  }

  public List<Term> terms() {
    return terms;
  }

  public int degree() {
    return terms.stream().mapToInt(Term::degree).max().orElse(0);
  }

  /** Its value where the state is 0. */
  public double level() {
    return terms.isEmpty() || terms.get(0).degree() > 0 ? 0 : terms.get(0).coefficient;
  }

  public IntStream slots() {
    return terms.stream()
        .flatMapToInt(term -> IntStream.of(term.first, term.second))
        .filter(slot -> slot != NONE)
        .distinct();
  }

  /** This plus a multiple of the other. */
  public Quadratic plus(double factor, Quadratic other) {
    return new Quadratic(
        Stream.concat(
            terms.stream(),
            other.terms.stream()
                .map(term -> new Term(term.first, term.second, factor * term.coefficient))));
  }

  public Quadratic times(double factor) {
    return ZERO.plus(factor, this);
  }

  /** The product, unless its degree is too high. */
  Optional<Quadratic> times(Quadratic other) {
    if (degree() == 0 || other.degree() == 0) {
      return Optional.of(degree() == 0 ? other.times(level()) : times(other.level()));
    }
    return degree() + other.degree() > 2
        ? Optional.empty()
        : Optional.of(
            new Quadratic(
                terms.stream()
                    .flatMap(
                        a ->
                            other.terms.stream()
                                .map(
                                    b ->
                                        new Term(
                                            Math.min(a.second, b.second),
                                            Math.max(a.second, b.second),
                                            a.coefficient * b.coefficient)))));
  }

  /** The positive number by which this is a multiple of the other, if there is one. */
  OptionalDouble ratioTo(Quadratic other) {
    double ratio = largest() / other.largest();
    return ratio > 0 && plus(-ratio, other).largest() <= ROUNDING * largest()
        ? OptionalDouble.of(ratio)
        : OptionalDouble.empty();
  }

  /**
   * Whether it is negative nowhere: its matrix, bordered by the lower terms, has no negative
   * eigenvalue.
   */
  boolean isNonNegative() {
    List<Integer> slots = IntStream.concat(IntStream.of(NONE), slots()).boxed().toList();
    DMatrixRMaj matrix = new DMatrixRMaj(slots.size(), slots.size());
    for (Term term : terms) {
      matrix.add(slots.indexOf(term.first), slots.indexOf(term.second), term.coefficient / 2);
      matrix.add(slots.indexOf(term.second), slots.indexOf(term.first), term.coefficient / 2);
    }
    for (int index = 0; index < slots.size(); index++) {
      matrix.add(index, index, ROUNDING * largest() + Double.MIN_NORMAL);
    }
    return DecompositionFactory_DDRM.chol(slots.size(), true).decompose(matrix);
  }

  /** Adds its values on a batch, whose rows come by slot. */
  public void addTo(double[] sums, IntFunction<double[]> rows) {
    for (Term term : terms) {
      switch (term.degree()) {
        case 0 -> Lanes.affine(sums, 1, sums, term.coefficient, sums.length);
        case 1 ->
            Lanes.scaleAdd(sums, term.coefficient, rows.apply(term.second), sums, sums.length);
        default ->
            Lanes.addProduct(
                sums,
                term.coefficient,
                rows.apply(term.first),
                rows.apply(term.second),
                sums.length);
      }
    }
  }

  /** As a formula in variables of these names. */
  public String toFormula(List<String> variables) {
    return terms.stream()
        .map(
            term ->
                "("
                    + term.coefficient
                    + ")"
                    + IntStream.of(term.first, term.second)
                        .filter(slot -> slot != NONE)
                        .mapToObj(slot -> "*" + variables.get(slot))
                        .collect(Collectors.joining()))
        .reduce((sum, term) -> sum + " + " + term)
        .orElse("0");
  }

  private double largest() {
    return terms.stream().mapToDouble(term -> Math.abs(term.coefficient)).max().orElse(0);
  }
}
