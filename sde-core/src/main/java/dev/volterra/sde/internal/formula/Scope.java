package dev.volterra.sde.internal.formula;

import dev.volterra.internal.Checks;
import java.util.List;
import java.util.Map;

/**
 * The names that a formula may use beside {@code t} and {@code pi}. A parameter hides a variable of
 * its name, so that a model keeps its meaning when the language gains a variable.
 *
 * @param variables the names of the slots, in order
 */
public record Scope(List<String> variables, Map<String, Double> parameters) {
  public Scope {
    parameters.forEach((name, value) -> Checks.finite(Formula.checkName(name), value));
    variables = List.copyOf(variables);
    parameters = Map.copyOf(parameters);
  }

  /** The scope of a state function: x in {@link Body#PROCESS} and y in {@link Body#MEMORY}. */
  public static Scope ofState(Map<String, Double> parameters) {
    return new Scope(List.of("x", "y"), parameters);
  }
}
