package dev.volterra.sde.internal;

import dev.volterra.internal.Checks;
import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.CoKernels;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.sde.Accuracy;
import dev.volterra.sde.Equation;
import dev.volterra.sde.KernelDiagnosis;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.engine.Level;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.sde.internal.engine.Plan;
import java.util.List;
import java.util.Optional;

/** Computes a kernel's diagnosis. */
public record Diagnosis(Kernel kernel, double rho, TimeGrid grid, double tolerance)
    implements KernelDiagnosis {
  private static final int PROBES = 400;

  /** What differentiating a computed φ leaves of its accuracy. */
  private static final double NOISE = 1e-6;

  private record Found(
      CoKernel coKernel,
      boolean isClosedForm,
      double residual,
      boolean isNonNegative,
      boolean isNonIncreasing,
      boolean meetsHypotheses)
      implements Inverse {}

  public static Diagnosis of(Kernel kernel, double rho, TimeGrid grid) {
    return new Diagnosis(
        KernelChecks.requireIntegrable(kernel),
        Checks.nonNegative("rho", rho),
        grid,
        Limits.DEFAULT_TOLERANCE);
  }

  @Override
  public KernelDiagnosis withTolerance(double share) {
    return new Diagnosis(kernel, rho, grid, Limits.tolerance(share));
  }

  @Override
  public double hurst() {
    return kernel.exponent() + 0.5;
  }

  @Override
  public boolean isSquareIntegrable() {
    return KernelChecks.isSquareIntegrable(kernel);
  }

  @Override
  public boolean hasHigherIntegrability() {
    return hurst() > 0;
  }

  @Override
  public Optional<Inverse> inverse() {
    if (kernel.exponent() > 0) {
      return Optional.empty();
    }
    double horizon = grid.horizon();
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
    return Optional.of(
        new Found(
            coKernel,
            CoKernels.closedForm(kernel, rho).isPresent(),
            CoKernels.residual(kernel, rho, coKernel, horizon),
            nonNegative,
            nonIncreasing,
            hasHigherIntegrability() && nonNegative && nonIncreasing));
  }

  @Override
  public Accuracy accuracy(Scheme scheme) {
    List<Level> levels = List.of(new Level(scheme, grid.steps()));
    return Plan.of(Equation.of(kernel).withRho(rho), grid.horizon(), levels, Output.PATH, tolerance)
        .accuracy();
  }
}
