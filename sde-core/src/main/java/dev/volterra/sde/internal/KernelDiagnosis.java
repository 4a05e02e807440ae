package dev.volterra.sde.internal;

import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.CoKernels;
import dev.volterra.kernel.internal.KernelChecks;
import java.util.Optional;

/**
 * Which of the paper's hypotheses a kernel meets on a horizon. Signs and monotony are checked
 * numerically, at times from a millionth of the horizon on.
 *
 * @param integrable whether K² is integrable, so that the equation can be simulated
 * @param inverse what is known of the co-kernel, if it is a measure
 */
public record KernelDiagnosis(double hurst, boolean integrable, Optional<Inverse> inverse) {
  private static final int PROBES = 400;

  /** What differentiating a computed φ leaves of its accuracy. */
  private static final double NOISE = 1e-6;

  /** The co-kernel's properties; the residual is that of {@link CoKernels#residual}. */
  public record Inverse(
      boolean closedForm,
      double atom,
      double residual,
      boolean nonNegative,
      boolean nonIncreasing) {}

  public static KernelDiagnosis of(Kernel given, double rho, double horizon) {
    Kernel kernel = KernelChecks.requireIntegrable(given);
    return new KernelDiagnosis(
        kernel.exponent() + 0.5,
        KernelChecks.isSquareIntegrable(kernel),
        kernel.exponent() > 0 ? Optional.empty() : Optional.of(inverse(kernel, rho, horizon)));
  }

  /** The supremum of the β for which K^(2β) is integrable; the theorems need one above 1. */
  public double largestBeta() {
    return hurst >= 0.5 ? Double.POSITIVE_INFINITY : 1 / (1 - 2 * hurst);
  }

  /** Whether the hypotheses of the paper's general error bound hold. */
  public boolean meetsHypotheses() {
    return largestBeta() > 1
        && inverse.filter(found -> found.nonNegative && found.nonIncreasing).isPresent();
  }

  private static Inverse inverse(Kernel kernel, double rho, double horizon) {
    CoKernel coKernel = CoKernel.of(kernel, rho, horizon);
    boolean nonNegative = coKernel.atom() >= 0;
    boolean nonIncreasing = true;
    double previous = Double.POSITIVE_INFINITY;
    double largestMass = 0;
    for (int probe = 0; probe <= PROBES; probe++) {
      double time = horizon * Math.pow(1e-6, 1 - probe / (double) PROBES);
      double density = coKernel.density(time);
      largestMass = Math.max(largestMass, Math.abs(coKernel.mass(time)));
      double slack = NOISE * largestMass / time;
      nonNegative &= density >= -slack;
      nonIncreasing &= density <= previous + slack;
      previous = density;
    }
    return new Inverse(
        CoKernels.closedForm(kernel, rho).isPresent(),
        coKernel.atom(),
        CoKernels.residual(kernel, rho, coKernel, horizon),
        nonNegative,
        nonIncreasing);
  }
}
