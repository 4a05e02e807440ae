package dev.volterra.sde.internal.formula;

import dev.volterra.internal.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** The aggregates that a parser has met, each with a slot after those of the scope. */
final class Aggregates {
  /** A formula on the parser's tape, and its text. */
  record Argument(int node, String text) {}

  private record Found(PathFormula.Kind kind, List<Argument> arguments) {}

  private final Tape tape;
  private final List<String> variables;
  private final List<Found> found = new ArrayList<>();
  private final Map<List<Object>, Integer> slots = new HashMap<>();

  /** The functions whose formulas are being read, the innermost first. */
  private final Deque<PathFormula.Kind> open = new ArrayDeque<>();

  Aggregates(Scope scope, Tape tape) {
    this.tape = tape;
    variables = new ArrayList<>(scope.variables());
  }

  /** Why such a function cannot stand here, if it cannot. */
  Optional<String> misplaced(PathFormula.Kind kind) {
    if (kind == PathFormula.Kind.PREVIOUS) {
      return open.isEmpty()
          ? Optional.of("previous may stand only inside sum, average, highest or lowest")
          : Optional.empty();
    }
    boolean soFar = open.peek() == PathFormula.Kind.PREVIOUS && kind != PathFormula.Kind.AVERAGE;
    return open.isEmpty() || soFar
        ? Optional.empty()
        : Optional.of(
            kind.spelling()
                + " cannot stand inside "
                + open.element().spelling()
                + (kind == PathFormula.Kind.AVERAGE
                    ? ""
                    : "; for its value up to the date before, put it in previous()"));
  }

  /** Reads the formula of such a function. */
  Argument within(PathFormula.Kind kind, Supplier<Argument> reading) {
    open.push(kind);
    Argument inner = reading.get();
    open.pop();
    return inner;
  }

  /** Why this is no time for a fixing or a window, if it is none. */
  Optional<String> unusable(Argument time) {
    Formula formula = new Formula(time.text, variables, tape.finish(time.node));
    if (formula.slots().length > 0) {
      return Optional.of("the time " + Words.quote(time.text) + " must be the same on every path");
    }
    return formula.readsTime() && !open.isEmpty()
        ? Optional.of(
            "inside a function of the path t runs along it, so "
                + Words.quote(time.text)
                + " is no fixed time; for the date before, use previous()")
        : Optional.empty();
  }

  /** The node that stands for the aggregate of the first argument, at the times of the others. */
  int add(PathFormula.Kind kind, List<Argument> arguments, String text) {
    List<Object> key = List.of(kind, arguments.stream().map(Argument::node).toList());
    if (slots.putIfAbsent(key, variables.size()) == null) {
      variables.add(text);
      found.add(new Found(kind, arguments));
    }
    return tape.variable(Objects.requireNonNull(slots.get(key)));
  }

  PathFormula finish(String text, int result) {
    List<String> all = List.copyOf(variables);
    List<PathFormula.Aggregate> aggregates = new ArrayList<>();
    for (Found each : found) {
      List<Formula> formulas =
          each.arguments.stream()
              .map(argument -> new Formula(argument.text, all, tape.finish(argument.node)))
              .toList();
      aggregates.add(
          new PathFormula.Aggregate(
              each.kind, formulas.get(0), List.copyOf(formulas.subList(1, formulas.size()))));
    }
    return new PathFormula(new Formula(text, all, tape.finish(result)), List.copyOf(aggregates));
  }
}
