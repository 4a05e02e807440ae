package dev.volterra.kernel.standard.internal;

import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.LaplaceTransform;
import java.util.Optional;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.jspecify.annotations.Nullable;

/** K(t) = c exp(−ρt) t^(α−1) / Γ(α), which covers all four standard kernels. */
final class GammaKernel implements Kernel {
  private static final long serialVersionUID = 1L;

  private final double alpha;
  private final double rho;
  private final double scale;
  private final double factor;

  GammaKernel(double alpha, double rho, double scale) {
    this.alpha = alpha;
    this.rho = rho;
    this.scale = scale;
    this.factor = scale / Gamma.value(alpha);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GammaKernel kernel
        && alpha == kernel.alpha
        && rho == kernel.rho
        && scale == kernel.scale;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(alpha);
  }

  @Override
  public double value(double time) {
    double power = factor * Math.pow(time, alpha - 1);
    return rho == 0 ? power : power * Math.exp(-rho * time);
  }

  @Override
  public double exponent() {
    return alpha - 1;
  }

  @Override
  public double rho() {
    return rho;
  }

  @Override
  public double integral(double from, double to) {
    return from == 0 ? factor * fromZero(alpha, rho, to) : Kernel.super.integral(from, to);
  }

  @Override
  public double squareIntegral(double from, double to) {
    // Away from zero a difference of closed forms cancels, where quadrature does not.
    return from == 0 && alpha > 0.5
        ? factor * factor * fromZero(2 * alpha - 1, 2 * rho, to)
        : Kernel.super.squareIntegral(from, to);
  }

  @Override
  public Optional<LaplaceTransform> laplaceTransform() {
    return Optional.of(zeta -> zeta.plus(rho).pow(-alpha).times(scale));
  }

  @Override
  public Optional<CoKernel> closedFormCoKernel() {
    if (alpha > 1) {
      return Optional.empty();
    }
    return Optional.of(
        alpha == 1 ? new Atom(1 / scale) : new Density(new GammaKernel(1 - alpha, rho, 1 / scale)));
  }

  /** The integral of t^(shape−1) exp(−rate t) from 0 to the time. */
  private static double fromZero(double shape, double rate, double time) {
    return rate * time < 1e-17
        ? Math.pow(time, shape) / shape
        : Gamma.value(shape) * RegularizedGamma.P.value(shape, rate * time) / Math.pow(rate, shape);
  }

  private record Atom(double size) implements CoKernel {
    @Override
    public double mass(double time) {
      return size;
    }

    @Override
    public double density(double time) {
      return 0;
    }
  }

  private record Density(GammaKernel function) implements CoKernel {
    @Override
    public double mass(double time) {
      return function.integral(0, time);
    }

    @Override
    public double density(double time) {
      return function.value(time);
    }
  }
}
