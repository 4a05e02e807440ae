package dev.volterra.kernel.standard;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelProvider;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.kernel.standard.internal.StandardProvider;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The standard kernels, all of the form c exp(−ρt) t^(α−1) / Γ(α), with H = α − ½. A registry knows
 * them as {@code constant}, {@code exponential}, {@code fractional} and {@code gamma}.
 */
public final class StandardKernels {
  private StandardKernels() {}

  /** Returns K(t) = c, with which the equation is an ordinary one. */
  public static Kernel constant(double scale) {
    return create(new StandardProvider.Constant(), Map.of("c", scale));
  }

  /** Returns K(t) = c exp(−ρt). */
  public static Kernel exponential(double rho, double scale) {
    return create(new StandardProvider.Exponential(), Map.of("rho", rho, "c", scale));
  }

  /**
   * Returns K(t) = t^(H−½) / Γ(H + ½), for a Hurst exponent H in (−½, 1]. With H ≤ 0 it is not
   * square-integrable, and of all equations serves only Volterra Heston.
   */
  public static Kernel fractional(double hurst) {
    return create(new StandardProvider.Fractional(), Map.of("hurst", hurst));
  }

  /** Returns K(t) = c exp(−ρt) t^(α−1) / Γ(α), for α in (0, 2]. With ρ = 0 it is fractional. */
  public static Kernel gamma(double alpha, double rho, double scale) {
    return create(new StandardProvider.Tempered(), Map.of("alpha", alpha, "rho", rho, "c", scale));
  }

  private static Kernel create(KernelProvider provider, Map<String, Double> values) {
    return KernelRegistry.of(List.of(provider)).create(provider.name(), new TreeMap<>(values));
  }
}
