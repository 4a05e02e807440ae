package dev.volterra.sde.internal.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The aggregates that a parser has met, each with a slot after those of the scope. */
final class Aggregates {
  private record Key(PathFormula.Kind kind, int node) {}

  private final Scope scope;
  private final Tape tape;
  private final List<String> variables;
  private final List<PathFormula.Aggregate> found = new ArrayList<>();
  private final Map<Key, Integer> slots = new HashMap<>();

  Aggregates(Scope scope, Tape tape) {
    this.scope = scope;
    this.tape = tape;
    variables = new ArrayList<>(scope.variables());
  }

  /** The node that stands for the aggregate of the given node. */
  int add(PathFormula.Kind kind, int inner, String innerText) {
    Key key = new Key(kind, inner);
    Integer slot = slots.get(key);
    if (slot == null) {
      slot = variables.size();
      slots.put(key, slot);
      variables.add(kind.spelling() + "(" + innerText + ")");
      found.add(
          new PathFormula.Aggregate(
              kind, new Formula(innerText, scope.variables(), tape.finish(inner))));
    }
    return tape.variable(slot);
  }

  PathFormula finish(String text, int result) {
    return new PathFormula(
        new Formula(text, List.copyOf(variables), tape.finish(result)), List.copyOf(found));
  }
}
