package dev.volterra.kernel.extra;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelProvider;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.kernel.extra.internal.ExponentialsProvider;
import dev.volterra.kernel.extra.internal.LogModulatedProvider;
import dev.volterra.kernel.extra.internal.MittagLefflerProvider;
import dev.volterra.kernel.extra.internal.ShiftedProvider;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Kernels beyond the standard four, with scale 1 and H = α − ½. A registry knows them as {@code
 * shifted}, {@code exponentials}, {@code mittag-leffler} and {@code log-modulated}.
 */
public final class ExtraKernels {
  private ExtraKernels() {}

  /** Returns K(t) = (t + ε)^(α−1) / Γ(α): rough at scales above ε, a semimartingale below. */
  public static Kernel shifted(double alpha, double epsilon) {
    return create(new ShiftedProvider(), Map.of("alpha", alpha, "epsilon", epsilon));
  }

  /** Returns the sum of weight × exp(−rate × t) over pairs of positive weights and rates ≥ 0. */
  public static Kernel exponentials(double[] weights, double[] rates) {
    Map<String, Double> values = new HashMap<>();
    for (int i = 0; i < weights.length; i++) {
      values.put("c" + (i + 1), weights[i]);
    }
    for (int i = 0; i < rates.length; i++) {
      values.put("rate" + (i + 1), rates[i]);
    }
    return create(new ExponentialsProvider(), values);
  }

  /** Returns K(t) = t^(α−1) E(α, α; −λ t^α), for α in (0, 1] and λ ≥ 0. */
  public static Kernel mittagLeffler(double alpha, double lambda) {
    return create(new MittagLefflerProvider(), Map.of("alpha", alpha, "lambda", lambda));
  }

  /**
   * Returns K(t) = t^(H−½) max(ζ log(1/t), 1)^(−p) / Γ(H + ½), for H in [0, ½). It is
   * square-integrable even at H = 0, if p &gt; ½.
   */
  public static Kernel logModulated(double hurst, double zeta, double power) {
    return create(new LogModulatedProvider(), Map.of("hurst", hurst, "zeta", zeta, "p", power));
  }

  private static Kernel create(KernelProvider provider, Map<String, Double> values) {
    KernelRegistry registry = KernelRegistry.of(List.of(provider));
    return registry.create(provider.name(), new TreeMap<>(values));
  }
}
