package dev.volterra.sde;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.sde.internal.Correlations;
import dev.volterra.sde.internal.InitialTables;
import dev.volterra.sde.internal.formula.Formula;
import dev.volterra.sde.internal.formula.Scope;
import dev.volterra.sde.internal.history.History;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The immutable equation X(t) = ξ⁰ + ∫ K(t−s) [b ds + σ dW], with memory Y = K̃ ⋆ X and K ⋆ K̃ =
 * exp(−ρt).
 *
 * <p>K is the {@link #kernel}, b the {@link #drift}, σ the {@link #diffusion} and ξ⁰ the {@link
 * #initial} value. Where b and σ read only the time and the memory, the memory is an ordinary
 * diffusion; where they read the process itself, the equation {@link #isClassical is classical}.
 *
 * <p>A {@link #system} is several such equations whose coefficients read each other. Its kernels
 * and coefficients are those of its {@link #components}; asking the whole for one of them is
 * refused.
 */
public final class Equation implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String ONLY_MOTION = "w";

  private final Kernel kernel;
  private final double rho;
  private final double centre;
  private final StateFunction drift;
  private final StateFunction diffusion;
  private final Initial initial;

  /** A component's diffusion on each of its motions; empty for a single equation. */
  private final Map<String, StateFunction> diffusions;

  private final @Nullable Coupling coupling;

  private Equation(Kernel kernel, StateFunction drift, StateFunction diffusion, Initial initial) {
    this(kernel, kernel.rho(), 0, drift, diffusion, initial, Map.of(), null);
  }

  private Equation(
      Kernel kernel,
      double rho,
      double centre,
      StateFunction drift,
      StateFunction diffusion,
      Initial initial,
      Map<String, StateFunction> diffusions,
      @Nullable Coupling coupling) {
    this.diffusions = diffusions;
    this.coupling = coupling;
    this.kernel = kernel;
    this.rho = Checks.nonNegative("rho", rho);
    this.centre = Checks.finite("the centre", centre);
    this.drift = Objects.requireNonNull(drift, "drift");
    this.diffusion = Objects.requireNonNull(diffusion, "diffusion");
    this.initial = Objects.requireNonNull(initial, "initial");
  }

  /**
   * Returns the equation with drift 0, diffusion 1, initial value 0 and the kernel's own ρ.
   *
   * @throws InvalidInputException if the kernel is not square-integrable, which only {@link
   *     VolterraHeston} allows
   */
  public static Equation of(Kernel kernel) {
    return new Equation(
        KernelChecks.requireSquareIntegrable(kernel),
        StateFunction.constant(0),
        StateFunction.constant(1),
        Initial.fixed(0));
  }

  /** Starts a system of up to 256 components, with these names. */
  public static SystemBuilder system(String... names) {
    return new SystemBuilder(List.of(names));
  }

  /** The first component's parts stand in the fields, for a system of one to give as its own. */
  static Equation ofSystem(Coupling coupling) {
    Equation first = coupling.components().get(0);
    return new Equation(
        first.kernel,
        first.rho,
        first.centre,
        first.drift,
        first.diffusion,
        first.initial,
        first.diffusions,
        coupling);
  }

  Equation asComponent(
      StateFunction ownDrift, StateFunction size, Map<String, StateFunction> byMotion) {
    return new Equation(kernel, rho, centre, ownDrift, size, initial, byMotion, null);
  }

  /** The equation of a Volterra Heston model, whose kernel need only be integrable. */
  static Equation ofHeston(
      Kernel kernel, StateFunction drift, StateFunction diffusion, Initial initial) {
    return new Equation(kernel, drift, diffusion, initial);
  }

  /** Returns this equation with the given drift. */
  public Equation withDrift(StateFunction function) {
    return changed(rho, centre, function, diffusion, initial).requireSolvable();
  }

  /** Returns this equation with a drift such as {@code (t, y) -> 2 - 1.2 * y}. */
  public Equation withDrift(StateFunction.OfMemory function) {
    return withDrift(StateFunction.ofMemory(function));
  }

  /** Returns this equation with a drift such as {@code "2 - 1.2*y"}. */
  public Equation withDrift(String formula) {
    return withDrift(StateFunction.formula(formula));
  }

  /** Returns this equation with the given diffusion. */
  public Equation withDiffusion(StateFunction function) {
    return changed(rho, centre, drift, function, initial).requireSolvable();
  }

  /** Returns this equation with a diffusion that is a Java function of time and memory. */
  public Equation withDiffusion(StateFunction.OfMemory function) {
    return withDiffusion(StateFunction.ofMemory(function));
  }

  /** Returns this equation with a diffusion that is a formula. */
  public Equation withDiffusion(String formula) {
    return withDiffusion(StateFunction.formula(formula));
  }

  /** Returns this equation with the given law of the initial value. */
  public Equation withInitial(Initial law) {
    return changed(rho, centre, drift, diffusion, law).requireSolvable();
  }

  /** Returns this equation with a fixed initial value. */
  public Equation withInitial(double value) {
    return withInitial(Initial.fixed(value));
  }

  /**
   * Returns this equation continued from an observed past, in place of its initial value. The
   * values are evenly spaced, oldest first, and the last is X(0). The past is taken as linear
   * between them, and as starting from rest at the first.
   *
   * @throws InvalidInputException if there are fewer than two values, H &gt; ½, or this is a system
   *     of several components
   */
  public Equation withHistory(double spacing, double[] values) {
    History.requireAlone(components().size());
    Initial past = Initial.history(kernel, spacing, values);
    Equation continued =
        new Equation(kernel, rho, centre, drift, diffusion, past, diffusions, null)
            .requireSolvable();
    return coupling == null
        ? continued
        : ofSystem(
            new Coupling(componentNames(), List.of(continued), motions(), coupling.correlations()));
  }

  /** Returns this equation with its kernel paired with another rate ρ ≥ 0. */
  public Equation withRho(double rate) {
    return changed(rate, centre, drift, diffusion, initial);
  }

  /**
   * Returns this equation with the memory of X − C in place of that of X. A drift such as −λy then
   * pulls X towards C, and X keeps its units.
   */
  public Equation withCentre(double level) {
    return changed(rho, level, drift, diffusion, initial);
  }

  /**
   * Returns the kernel K: the given one, or its continuation if its values break down near zero.
   */
  public Kernel kernel() {
    return single("kernel").kernel;
  }

  /** Returns the rate ρ at which the memory forgets. */
  public double rho() {
    return single("rho").rho;
  }

  /** Returns the centre, which is 0 unless it was {@linkplain #withCentre set}. */
  public double centre() {
    return single("centre").centre;
  }

  /** Returns the drift b. */
  public StateFunction drift() {
    return single("drift").drift;
  }

  /** Returns the diffusion σ. For a component on several motions it is their joint size. */
  public StateFunction diffusion() {
    return single("diffusion").diffusion;
  }

  /** Returns the law of the initial value ξ⁰. */
  public Initial initial() {
    return single("initial value").initial;
  }

  /**
   * Returns the Hurst exponent H of the process at small scales: the kernel's exponent plus ½. For
   * a system it is the least.
   */
  public double hurst() {
    if (coupling != null) {
      return components().stream().mapToDouble(Equation::hurst).min().orElseThrow();
    }
    // Rounding gives back the 0.1 that was typed, not 0.09999999999999998.
    return Math.rint((kernel.exponent() + 0.5) * 1e15) / 1e15;
  }

  /** Returns whether a coefficient reads the process, as in a classical Volterra equation. */
  public boolean isClassical() {
    return components().stream()
        .anyMatch(each -> each.drift.readsProcess() || each.diffusion.readsProcess());
  }

  /** Returns whether the memory exists. It does not for H &gt; ½ unless X starts at its centre. */
  public boolean hasMemory() {
    return components().stream()
        .allMatch(each -> each.kernel.exponent() <= 0 || InitialTables.startsAtCentre(each));
  }

  /** Returns whether it was built as a {@link #system}, even of one component. */
  public boolean isSystem() {
    return coupling != null;
  }

  /** Returns a system's components in order, or else this equation alone. */
  public List<Equation> components() {
    return coupling == null ? List.of(this) : coupling.components();
  }

  /** Returns the names of a system's components, or else none. */
  public List<String> componentNames() {
    return coupling == null ? List.of() : coupling.names();
  }

  /**
   * The same as {@link #componentNames}.
   *
   * @deprecated The name does not tell components from motions. Use {@link #componentNames}.
   */
  @Deprecated(since = "1.2.0")
  @SuppressWarnings("InlineMeSuggester")
  public List<String> names() {
    return componentNames();
  }

  /**
   * Returns the names of the Brownian motions: those named as components in their order, then the
   * rest in alphabetical order. That of a single equation is {@code w}.
   */
  public List<String> motions() {
    return coupling == null ? List.copyOf(diffusions().keySet()) : coupling.motions();
  }

  /** Returns the diffusion on each motion that drives this equation or component. */
  public Map<String, StateFunction> diffusions() {
    return single("diffusion").diffusions.isEmpty()
        ? Map.of(ONLY_MOTION, diffusion)
        : Collections.unmodifiableMap(diffusions);
  }

  /** Returns the correlation of two of the {@link #motions}. */
  public double correlation(String motion, String otherMotion) {
    int one = Correlations.indexOf(motion, motions());
    int other = Correlations.indexOf(otherMotion, motions());
    if (coupling == null && one != other) {
      throw new InvalidInputException("the correlations are the system's, not one component's");
    }
    return coupling == null ? 1 : coupling.correlations()[one][other];
  }

  /**
   * Returns the function of a formula in this equation's variables: x and y, or a system's x_a, y_a
   * and so on.
   */
  public StateFunction formula(String text) {
    return formula(text, Map.of());
  }

  /** Returns the function of such a formula, with parameters and curves. */
  public StateFunction formula(
      String text, Map<String, ? extends Number> parameters, Curve... curves) {
    return formula(componentNames(), text, parameters, curves);
  }

  static StateFunction formula(
      List<String> components,
      String text,
      Map<String, ? extends Number> parameters,
      Curve... curves) {
    return new StateFunction(
        Formula.parse(
            text, Scope.ofState(parameters, curves).withVariables(Scope.variablesOf(components))));
  }

  private Equation single(String part) {
    if (componentNames().size() > 1) {
      throw new InvalidInputException(
          "this needs a single equation, as a system has one "
              + part
              + " for each of its components");
    }
    return this;
  }

  private Equation changed(
      double rate, double level, StateFunction b, StateFunction sigma, Initial start) {
    if (coupling != null || diffusions.size() > 1) {
      throw new InvalidInputException(
          "a system cannot be changed once it is built; change a component before it is set");
    }
    return new Equation(kernel, rate, level, b, sigma, start, Map.of(), null);
  }

  /** With a kernel that is not square-integrable, only Volterra Heston has a meaning. */
  private Equation requireSolvable() {
    if (!KernelChecks.isSquareIntegrable(kernel) && VolterraHeston.recognise(this).isEmpty()) {
      KernelChecks.requireSquareIntegrable(kernel);
    }
    return this;
  }

  @Override
  public String toString() {
    if (coupling != null) {
      return IntStream.range(0, componentNames().size())
          .mapToObj(index -> componentNames().get(index) + ": " + components().get(index))
          .collect(Collectors.joining("; "));
    }
    return "kernel "
        + kernel
        + ", drift "
        + drift
        + ", diffusion "
        + diffusion
        + ", initial "
        + initial
        + (centre == 0 ? "" : ", centre " + Words.number(centre));
  }
}
