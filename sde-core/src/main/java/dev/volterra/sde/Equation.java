package dev.volterra.sde;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.KernelChecks;
import java.io.Serializable;
import java.util.Objects;

/**
 * The immutable equation X(t) = ξ⁰ + ∫ K(t−s) [b ds + σ dW], with memory Y = K̃ ⋆ X and K ⋆ K̃ =
 * exp(−ρt).
 *
 * <p>K is the {@link #kernel}, b the {@link #drift}, σ the {@link #diffusion} and ξ⁰ the {@link
 * #initial} value. Where b and σ read only the time and the memory, the memory is an ordinary
 * diffusion; where they read the process itself, the equation {@link #isClassical is classical}.
 */
public final class Equation implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Kernel kernel;
  private final double rho;
  private final StateFunction drift;
  private final StateFunction diffusion;
  private final Initial initial;

  private Equation(
      Kernel kernel, double rho, StateFunction drift, StateFunction diffusion, Initial initial) {
    this.kernel = kernel;
    this.rho = Checks.nonNegative("rho", rho);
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
        kernel.rho(),
        StateFunction.constant(0),
        StateFunction.constant(1),
        Initial.fixed(0));
  }

  /** The equation of a Volterra Heston model, whose kernel need only be integrable. */
  static Equation ofHeston(
      Kernel kernel, StateFunction drift, StateFunction diffusion, Initial initial) {
    return new Equation(kernel, kernel.rho(), drift, diffusion, initial);
  }

  /** Returns this equation with the given drift. */
  public Equation withDrift(StateFunction function) {
    return new Equation(kernel, rho, function, diffusion, initial).requireSolvable();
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
    return new Equation(kernel, rho, drift, function, initial).requireSolvable();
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
    return new Equation(kernel, rho, drift, diffusion, law).requireSolvable();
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
   * @throws InvalidInputException if there are fewer than two values, or H &gt; ½
   */
  public Equation withHistory(double spacing, double[] values) {
    return withInitial(Initial.history(kernel(), spacing, values));
  }

  /** Returns this equation with its kernel paired with another rate ρ ≥ 0. */
  public Equation withRho(double rate) {
    return new Equation(kernel, rate, drift, diffusion, initial);
  }

  /**
   * Returns the kernel K: the given one, or its continuation if its values break down near zero.
   */
  public Kernel kernel() {
    return kernel;
  }

  /** Returns the rate ρ at which the memory forgets. */
  public double rho() {
    return rho;
  }

  /** Returns the drift b. */
  public StateFunction drift() {
    return drift;
  }

  /** Returns the diffusion σ. */
  public StateFunction diffusion() {
    return diffusion;
  }

  /** Returns the law of the initial value ξ⁰. */
  public Initial initial() {
    return initial;
  }

  /** Returns the Hurst exponent H of the process at small scales: the kernel's exponent plus ½. */
  public double hurst() {
    // Rounding gives back the 0.1 that was typed, not 0.09999999999999998.
    return Math.rint((kernel.exponent() + 0.5) * 1e15) / 1e15;
  }

  /** Returns whether a coefficient reads the process, as in a classical Volterra equation. */
  public boolean isClassical() {
    return drift.readsProcess() || diffusion.readsProcess();
  }

  /** Returns whether the memory exists. It does not for H &gt; ½ unless the initial value is 0. */
  public boolean hasMemory() {
    return kernel.exponent() <= 0 || initial.isZero();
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
    return "kernel "
        + kernel
        + ", drift "
        + drift
        + ", diffusion "
        + diffusion
        + ", initial "
        + initial;
  }
}
