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

  public static PathFormula parse(String text, Scope scope) {
    return new Parser(text, scope).pathFormula();
  }
}
