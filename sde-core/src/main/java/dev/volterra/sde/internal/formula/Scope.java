package dev.volterra.sde.internal.formula;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.Curve;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The names that a formula may use beside {@code t} and {@code pi}. A parameter hides a variable of
 * its name and a curve hides a function, so that a model keeps its meaning when the language grows.
 *
 * @param variables the names of the slots, in order
 */
public record Scope(
    List<String> variables, Map<String, Double> parameters, Map<String, Curve> curves) {
  public Scope {
    parameters.forEach((name, value) -> Checks.finite(Formula.checkName(name), value));
    variables = List.copyOf(variables);
    parameters = Map.copyOf(parameters);
    curves = Map.copyOf(curves);
  }

  /** The scope of a state function: x in {@link Body#PROCESS} and y in {@link Body#MEMORY}. */
  public static Scope ofState(Map<String, ? extends Number> parameters, Curve... curves) {
    Map<String, Double> numbers = new HashMap<>();
    parameters.forEach((name, value) -> numbers.put(name, value.doubleValue()));
    Map<String, Curve> named = new HashMap<>();
    for (Curve curve : curves) {
      if (named.put(curve.name(), curve) != null) {
        throw new InvalidInputException("two curves are called " + Words.quote(curve.name()));
      }
    }
    return new Scope(List.of("x", "y"), numbers, named);
  }

  /** The slots of a system: the process and then the memory of each component. */
  public static List<String> variablesOf(List<String> components) {
    return components.isEmpty()
        ? List.of("x", "y")
        : components.stream().flatMap(name -> Stream.of("x_" + name, "y_" + name)).toList();
  }

  /** The same parameters and curves, with other slots. */
  public Scope withVariables(List<String> names) {
    return new Scope(names, parameters, curves);
  }
}
