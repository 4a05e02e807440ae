package dev.volterra.sde;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.sde.internal.Correlations;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.formula.BoundFunction;
import dev.volterra.sde.internal.formula.Formula;
import dev.volterra.sde.internal.formula.JointBody;
import dev.volterra.sde.internal.history.History;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gathers the components of a system, which {@link Equation#system} has named, and the correlations
 * of the Brownian motions that drive them. One thread owns it.
 *
 * <pre>{@code
 * SystemBuilder system = Equation.system("a", "b");
 * Equation pair =
 *     system
 *         .component("a", Equation.of(rough).withDrift(system.formula("1 - y_a + 0.5*y_b")))
 *         .component("b", Equation.of(smooth).withInitial(1))
 *         .correlation("a", "b", -0.6)
 *         .build();
 * }</pre>
 */
public final class SystemBuilder {
  private final List<String> names;
  private final Map<String, Equation> equations = new HashMap<>();
  private final Map<String, Map<String, StateFunction>> diffusions = new HashMap<>();
  private final Correlations correlations = new Correlations();

  SystemBuilder(List<String> names) {
    Checks.count("the number of components", names.size(), 1, Limits.MOST_COMPONENTS);
    for (String name : names) {
      requireName("component", name);
      if (names.indexOf(name) != names.lastIndexOf(name)) {
        throw new InvalidInputException("two components are called " + Words.quote(name));
      }
    }
    this.names = names;
  }

  /** Returns the function of a formula in t and the components' variables, such as x_a and y_a. */
  public StateFunction formula(String text) {
    return formula(text, Map.of());
  }

  /** Returns the function of such a formula, with parameters and curves. */
  public StateFunction formula(
      String text, Map<String, ? extends Number> parameters, Curve... curves) {
    return Equation.formula(names, text, parameters, curves);
  }

  /**
   * Sets a component, whose diffusion is on a motion of its own name. Where its coefficients read a
   * plain x or y, those are its own.
   */
  public SystemBuilder component(String name, Equation equation) {
    return component(name, equation, Map.of(name, equation.diffusion()));
  }

  /** Sets a component with a diffusion on each of the named motions, in place of the equation's. */
  public SystemBuilder component(
      String name, Equation equation, Map<String, StateFunction> diffusionByMotion) {
    if (!names.contains(name)) {
      throw new InvalidInputException(Words.unknown("component", name, names));
    }
    if (equations.containsKey(name)) {
      throw new InvalidInputException("the component " + Words.quote(name) + " is set twice");
    }
    if (equation.isSystem()) {
      throw new InvalidInputException(
          "the component " + Words.quote(name) + " cannot itself be a system");
    }
    if (diffusionByMotion.isEmpty()) {
      throw new InvalidInputException(
          "the component "
              + Words.quote(name)
              + " names no motion; give it the diffusion 0 if it has no noise");
    }
    if (equation.initial().isHistory()) {
      History.requireAlone(names.size());
    }
    KernelChecks.requireSquareIntegrable(equation.kernel());
    diffusionByMotion.keySet().forEach(motion -> requireName("motion", motion));
    equations.put(name, equation);
    diffusions.put(name, Map.copyOf(diffusionByMotion));
    return this;
  }

  /**
   * Sets the correlation of two motions, which is otherwise 0.
   *
   * @throws InvalidInputException if it was already set to another value
   */
  public SystemBuilder correlation(String motion, String otherMotion, double value) {
    correlations.set(motion, otherMotion, value);
    return this;
  }

  /**
   * Returns the system.
   *
   * @throws InvalidInputException if a component is missing, a correlation names an unknown motion,
   *     or the correlations are not positive semi-definite
   */
  public Equation build() {
    for (String name : names) {
      if (!equations.containsKey(name)) {
        throw new InvalidInputException("the component " + Words.quote(name) + " has not been set");
      }
    }
    Set<String> used = new TreeSet<>();
    diffusions.values().forEach(each -> used.addAll(each.keySet()));
    Checks.count("the number of motions", used.size(), 1, Limits.MOST_COMPONENTS);
    List<String> motions =
        Stream.concat(names.stream().filter(used::contains), used.stream()).distinct().toList();
    double[][] matrix = correlations.matrix(motions);
    List<Equation> components =
        IntStream.range(0, names.size()).mapToObj(index -> finish(index, motions, matrix)).toList();
    return Equation.ofSystem(new Coupling(names, components, motions, matrix));
  }

  private Equation finish(int index, List<String> motions, double[][] matrix) {
    Equation given = Objects.requireNonNull(equations.get(names.get(index)));
    Map<String, StateFunction> byMotion = new TreeMap<>(Comparator.comparingInt(motions::indexOf));
    Objects.requireNonNull(diffusions.get(names.get(index)))
        .forEach((motion, function) -> byMotion.put(motion, own(function, index)));
    List<StateFunction> functions = List.copyOf(byMotion.values());
    int[] loaded = byMotion.keySet().stream().mapToInt(motions::indexOf).toArray();
    double[][] among =
        Arrays.stream(loaded)
            .mapToObj(
                one -> Arrays.stream(loaded).mapToDouble(other -> matrix[one][other]).toArray())
            .toArray(double[][]::new);
    StateFunction size =
        functions.size() == 1
            ? functions.get(0)
            : new StateFunction(new JointBody.Norm(functions, among, index));
    return given.asComponent(own(given.drift(), index), size, new LinkedHashMap<>(byMotion));
  }

  /** A formula that reads one component alone becomes a plain one, which any scheme can expand. */
  private StateFunction own(StateFunction function, int index) {
    BoundFunction.requireOf(function, names);
    return BoundFunction.isJoint(function)
        ? Formula.behind(function)
            .flatMap(formula -> formula.within(index))
            .map(StateFunction::new)
            .orElse(function)
        : function;
  }

  private static void requireName(String kind, String name) {
    if (!name.matches("[\\p{L}\\p{N}_]+")) {
      throw new InvalidInputException(
          "a " + kind + " cannot be called " + Words.quote(name) + "; use letters, digits and _");
    }
  }
}
