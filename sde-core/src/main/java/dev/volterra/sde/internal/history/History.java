package dev.volterra.sde.internal.history;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Cancellation;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.kernel.internal.Quadrature;
import dev.volterra.sde.Initial;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.formula.JavaBody;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An observed past that ends at t = 0, as the function g₀(t) with which its kernel continues it.
 * The past is linear between its points, and its first value is the equation's ξ⁰. It is immutable.
 */
public final class History implements StateFunction.OfTime {
  private static final long serialVersionUID = 1L;

  /** How closely a polynomial must follow the co-kernel's mass, as a share of it. */
  private static final double MASS_ERROR = 1e-8;

  private final Kernel kernel;
  private final double spacing;
  private final double[] values;
  private transient volatile @Nullable Continuation continuation;

  public History(Kernel kernel, double spacing, double[] values) {
    if (kernel.exponent() > 0) {
      throw new InvalidInputException(
          "a history cannot be continued with H > 1/2: "
              + KernelChecks.subject(kernel)
              + " vanishes at zero, so it has no co-kernel to find the noise of the past with");
    }

    this.kernel = kernel;
    this.spacing = Checks.positive("the spacing of a history", spacing);
    this.values = Checks.allFinite("the history", values.clone());
    Checks.count("the number of values in a history", values.length, 2, Integer.MAX_VALUE);
    Checks.finite("the length of a history", length());
  }

  /** The past that an initial curve continues, if it is one. */
  public static Optional<History> behind(Initial initial) {
    return initial.meanCurve().evaluator(0) instanceof JavaBody.TimeEvaluator curve
            && curve.function() instanceof History past
        ? Optional.of(past)
        : Optional.empty();
  }

  /** Refuses a history for so many components. */
  public static void requireAlone(int components) {
    if (components > 1) {
      throw new InvalidInputException(
          "a history continues one series, but this system has "
              + components
              + " components, whose future depends on the past of each");
    }
  }

  @Override
  public double apply(double time) {
    return time <= 0 ? values[values.length - 1] : continuation().value(time);
  }

  /** The memory (ξ⁰ − C) φ(L + t) + Z(0) exp(−ρt) that a past of length L leaves on the grid. */
  public double[] memory(Kernel used, double rho, double centre, TimeGrid grid) {
    if (used.exponent() != kernel.exponent()
        || used.value(spacing) != kernel.value(spacing)
        || used.value(length()) != kernel.value(length())) {
      throw new InvalidInputException(
          "this history was continued by "
              + KernelChecks.subject(kernel)
              + ", so it cannot start an equation with another; call withHistory on that equation");
    }
    CoKernel coKernel = continuation().coKernel(rho, grid.horizon());
    double markovPart = continuation().increments().integrate(mass(coKernel));
    return Checks.allFinite(
        "the memory of the history",
        Cancellation.tabulate(
            grid.steps() + 1,
            point ->
                (values[0] - centre) * coKernel.mass(length() + grid.time(point))
                    + markovPart * Math.exp(-rho * grid.time(point))));
  }

  @Override
  public String toString() {
    return "a history of " + values.length + " values, " + Words.rounded(spacing, 6) + " apart";
  }

  private Increments.Integrand mass(CoKernel coKernel) {
    return new Increments.Integrand() {
      @Override
      public double value(double age) {
        return coKernel.mass(age);
      }

      @Override
      public double integral(double from, double to) {
        return Quadrature.integrate(coKernel::mass, -kernel.exponent(), from, to);
      }

      @Override
      public double allowedError(double age) {
        return MASS_ERROR * Math.abs(coKernel.mass(age));
      }
    };
  }

  /** The value nearest to this share of the past's length. */
  double valueAt(double share) {
    return values[(int) Math.round(share * (values.length - 1))];
  }

  double mean() {
    return Arrays.stream(values).average().orElseThrow();
  }

  CoKernel coKernel(double rho) {
    return continuation().coKernel(rho, 0);
  }

  double length() {
    return spacing * (values.length - 1);
  }

  /** Threads that race build equal tables, so either may win. */
  private Continuation continuation() {
    Continuation built = continuation;
    if (built == null) {
      built = new Continuation(kernel, spacing, values);
      continuation = built;
    }
    return built;
  }
}
