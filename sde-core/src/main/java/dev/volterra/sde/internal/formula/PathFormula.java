package dev.volterra.sde.internal.formula;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * A formula that may also read a whole path, through average, highest and lowest.
 *
 * @param outer the formula at the path's end; its slots are the scope's, then one for each
 *     aggregate
 * @param aggregates the distinct aggregates, in the order of their slots
 */
public record PathFormula(Formula outer, List<Aggregate> aggregates) implements Serializable {
  /** What is taken of a formula's values along a path. */
  public enum Kind {
    AVERAGE,
    HIGHEST,
    LOWEST;

    String spelling() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The inner formula has the scope's slots alone, and its t runs along the path. */
  public record Aggregate(Kind kind, Formula inner) implements Serializable {}

  /** The number of the scope's slots. */
  public int width() {
    return outer.variables().size() - aggregates.size();
  }

  /** Whether an aggregate reads the slot. */
  public boolean readsAlongPath(int slot) {
    return aggregates.stream().anyMatch(each -> each.inner.reads(slot));
  }

  /** Whether it reads a slot of the scope, at the end or along the path. */
  public boolean reads(int slot) {
    return outer.reads(slot) || readsAlongPath(slot);
  }

  /** Whether it has a highest or a lowest value, which a grid misses between its points. */
  public boolean hasExtreme() {
    return aggregates.stream().anyMatch(each -> each.kind != Kind.AVERAGE);
  }

  public static PathFormula parse(String text, Scope scope) {
    return new Parser(text, scope).pathFormula();
  }
}
