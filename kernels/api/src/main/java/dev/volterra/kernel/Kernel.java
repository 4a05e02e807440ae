package dev.volterra.kernel;

import dev.volterra.InvalidInputException;
import dev.volterra.kernel.internal.FunctionKernel;
import dev.volterra.kernel.internal.KernelIntegrals;
import java.io.Serializable;
import java.util.Optional;

/**
 * The convolution kernel K of a Volterra equation.
 *
 * <p>{@link #value} and {@link #exponent} are enough; the rest is derived numerically unless
 * overridden by a closed form. A kernel is immutable, and its {@code toString} names it in
 * messages.
 */
public interface Kernel extends Serializable {
  /** A function of time, which can be sent to other machines if what it captures can. */
  @FunctionalInterface
  interface OfTime extends Serializable {
    /** Returns the value at t &gt; 0. */
    double value(double time);
  }

  /**
   * Returns the kernel with the given values, as in {@code Kernel.of(-0.4, t -> Math.pow(t, -0.4) /
   * (1 + t))}. It is paired with ρ = 0.
   *
   * @param exponent the e with which the function behaves like t^e near zero, above −1
   * @throws InvalidInputException if the function does not behave so
   */
  static Kernel of(double exponent, OfTime function) {
    return FunctionKernel.of("given as a function", exponent, function);
  }

  /**
   * Returns K(t), for t &gt; 0. It is called with times as small as 1e-280. Where the values turn
   * to noise, 0 or NaN on the way there, Volterra continues them by the {@link #exponent}, or
   * refuses the kernel.
   */
  double value(double time);

  /**
   * Returns the exponent e with which K(t) behaves like t^e near zero: α − 1, or H − ½. It is
   * negative for a singular kernel and 0 for one that starts at a finite value other than zero.
   */
  double exponent();

  /** Returns the rate ρ ≥ 0 that this kernel is paired with by default: K ⋆ K̃ = exp(−ρt). */
  default double rho() {
    return 0;
  }

  /** Returns the integral of K over [from, to], where 0 ≤ from ≤ to. */
  default double integral(double from, double to) {
    return KernelIntegrals.ofPower(this, 1, from, to);
  }

  /** Returns the integral of K² over [from, to], which is infinite where it diverges at zero. */
  default double squareIntegral(double from, double to) {
    return KernelIntegrals.ofPower(this, 2, from, to);
  }

  /** Returns the Laplace transform of K, if it has a closed form. */
  default Optional<LaplaceTransform> laplaceTransform() {
    return Optional.empty();
  }

  /**
   * Returns the co-kernel for this kernel's own {@link #rho}, if it has a closed form. To get the
   * co-kernel of any kernel, call {@link CoKernel#of}.
   */
  default Optional<CoKernel> closedFormCoKernel() {
    return Optional.empty();
  }
}
