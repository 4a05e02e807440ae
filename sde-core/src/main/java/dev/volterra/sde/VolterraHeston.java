package dev.volterra.sde;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.sde.internal.HestonForm;
import dev.volterra.sde.internal.KernelShape;
import dev.volterra.sde.internal.formula.PowerSum;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;

/**
 * The immutable model V = g₀ + K ⋆ [(a − λV) dt + ν √V dW] of an asset's variance. The constant
 * kernel makes it Heston's model, and the fractional kernel rough Heston. The kernel need only be
 * integrable, so −½ &lt; H ≤ 0 is allowed.
 *
 * <p>See Abi Jaber, Larsson and Pulido, "Affine Volterra processes" (arXiv:1708.08796).
 */
public final class VolterraHeston implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Equation equation;
  private final double a;
  private final double lambda;
  private final double nu;

  private VolterraHeston(Equation equation, double a, double lambda, double nu) {
    this.equation = equation;
    this.a = a;
    this.lambda = lambda;
    this.nu = nu;
  }

  /**
   * Returns the model with the initial variance g₀, the drift a − λV and the diffusion ν √V. If g₀
   * is a {@link Initial#curve curve}, a study or a pricer refuses it where it turns negative.
   *
   * @throws InvalidInputException if g₀ is random, or if g₀, a or the kernel lets V turn negative
   */
  public static VolterraHeston of(
      Kernel kernel, Initial initial, double a, double lambda, double nu) {
    Map<String, Double> parameters =
        Map.of(
            "a", Checks.nonNegative("a, the drift at a variance of 0,", a),
            "lambda", Checks.finite("lambda", lambda),
            "nu", Checks.finite("nu", nu));
    if (initial.isRandom()) {
      throw new InvalidInputException(
          "the initial variance of Volterra Heston cannot be random, but is " + initial);
    }
    Checks.nonNegative("the initial variance", initial.mean());
    Kernel usable = KernelChecks.requireIntegrable(kernel);
    if (!KernelShape.preservesPositivity(usable)) {
      throw new InvalidInputException(
          KernelChecks.subject(kernel)
              + " lets the variance of Volterra Heston turn negative; take one that is positive,"
              + " falling and log-convex, as the fractional kernel is for H <= 1/2");
    }
    StateFunction drift = StateFunction.formula("a - lambda*x", parameters);
    StateFunction diffusion = StateFunction.formula("nu*sqrt(max(x, 0))", parameters);
    return new VolterraHeston(Equation.ofHeston(usable, drift, diffusion, initial), a, lambda, nu);
  }

  /**
   * Returns the model that the equation is, if it is one that {@link #of} would accept. Its drift
   * and diffusion must be formulas that equal a − λx and ν √x for all x ≥ 0, by algebra. A Java
   * function is never recognised.
   */
  public static Optional<VolterraHeston> recognise(Equation equation) {
    if (HestonForm.mismatch(equation).isPresent()) {
      return Optional.empty();
    }
    PowerSum drift = HestonForm.powers(equation.drift(), equation).orElseThrow();
    double nu = HestonForm.powers(equation.diffusion(), equation).orElseThrow().coefficient(0.5);
    return Optional.of(
        new VolterraHeston(equation, drift.coefficient(0), 0 - drift.coefficient(1), nu));
  }

  /**
   * Returns the equation of the variance, which holds the kernel and g₀. If the kernel is not
   * square-integrable, the equation refuses any change that makes it another model.
   */
  public Equation equation() {
    return equation;
  }

  /** Returns the asset's volatility √V. */
  public StateFunction volatility() {
    return StateFunction.formula("sqrt(max(x, 0))");
  }

  /** Returns whether the function is a formula that equals √x for all x ≥ 0, by algebra. */
  public boolean isVolatility(StateFunction function) {
    return HestonForm.powers(function, equation)
        .filter(sum -> sum.hasOnly(0.5) && PowerSum.isClose(sum.coefficient(0.5), 1))
        .isPresent();
  }

  /** Returns a, the drift at a variance of 0. */
  public double a() {
    return a;
  }

  /** Returns the rate λ of mean reversion. */
  public double lambda() {
    return lambda;
  }

  /** Returns the volatility ν of the variance, with its sign. */
  public double nu() {
    return nu;
  }

  @Override
  public String toString() {
    return "Volterra Heston with kernel %s, initial %s, a = %s, lambda = %s, nu = %s"
        .formatted(equation.kernel(), equation.initial(), a, lambda, nu);
  }
}
