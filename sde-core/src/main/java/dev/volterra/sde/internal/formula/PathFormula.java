package dev.volterra.sde.internal.formula;

import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A formula that may also read a whole path, through functions such as average, and fixings.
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
    LOWEST,
    SUM,
    /** Its value at the date before. */
    PREVIOUS,
    /** A variable at one time. It is called by the variable's name. */
    FIXING;

    String spelling() {
      return name().toLowerCase(Locale.ROOT);
    }

    boolean isExtreme() {
      return this == HIGHEST || this == LOWEST;
    }
  }

  /**
   * One function of the path.
   *
   * @param inner its t runs along the path, and it may read the slots of earlier aggregates
   * @param times a fixing's time, the ends of a window, or none; their t is the horizon
   */
  public record Aggregate(Kind kind, Formula inner, List<Formula> times) implements Serializable {}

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

  /** Whether a highest or a lowest value reads the slot, and so what it does between points. */
  public boolean hasExtremeOf(int slot) {
    return aggregates.stream().anyMatch(each -> each.kind.isExtreme() && each.inner.reads(slot));
  }

  /** Whether it may jump as one of its variables moves. */
  public boolean jumps() {
    return Stream.concat(Stream.of(outer), aggregates.stream().map(Aggregate::inner))
        .anyMatch(formula -> formula.jumps(leaf -> leaf.op() == Op.VARIABLE));
  }

  /**
   * The variables of the state that it reads, as functions. The scope's first slots are the
   * state's.
   */
  public List<StateFunction> stateRead(Equation equation) {
    List<String> variables = Scope.variablesOf(equation.componentNames());
    return IntStream.range(0, variables.size())
        .filter(this::reads)
        .mapToObj(variables::get)
        .map(equation::formula)
        .toList();
  }

  /**
   * The best order in the step of its bias, as far as the state goes. Between two points a process
   * moves by h^H and a memory by √h, and an extreme over all of time misses that.
   */
  public double highestOrder(Equation equation, int dates) {
    List<Equation> components = equation.components();
    return IntStream.range(0, 2 * components.size())
        .filter(slot -> dates == PathAccumulator.ALL_OF_TIME && hasExtremeOf(slot))
        .mapToDouble(slot -> slot % 2 == Body.PROCESS ? components.get(slot / 2).hurst() : 0.5)
        .reduce(1, Math::min);
  }

  public static PathFormula parse(String text, Scope scope) {
    return new Parser(text, scope).pathFormula();
  }
}
