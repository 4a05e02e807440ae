package dev.volterra.kernel.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.LaplaceTransform;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** A plugin's kernel, whose failures name the plugin. */
public record NamedKernel(Kernel kernel, String specification, String source) implements Kernel {
  public NamedKernel {
    Objects.requireNonNull(kernel, "its provider returned null");
  }

  @Override
  public double value(double time) {
    double value;
    try {
      value = kernel.value(time);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      throw new InvalidInputException(
          KernelChecks.subject(this) + " failed at t = " + Words.rounded(time, 6) + ": " + e, e);
    }
    return KernelChecks.finite(this, time, value);
  }

  @Override
  public double exponent() {
    return kernel.exponent();
  }

  @Override
  public double rho() {
    return kernel.rho();
  }

  @Override
  public double integral(double from, double to) {
    return defined("an integral", kernel.integral(from, to), to);
  }

  @Override
  public double squareIntegral(double from, double to) {
    return defined("an integral of its square", kernel.squareIntegral(from, to), to);
  }

  @Override
  public Optional<LaplaceTransform> laplaceTransform() {
    return kernel.laplaceTransform();
  }

  @Override
  public Optional<CoKernel> closedFormCoKernel() {
    return kernel.closedFormCoKernel();
  }

  @Override
  public String toString() {
    return specification;
  }

  private double defined(String what, double value, double to) {
    if (Double.isNaN(value)) {
      throw new InvalidInputException(
          KernelChecks.subject(this)
              + " has "
              + what
              + " up to t = "
              + Words.rounded(to, 6)
              + " that is NaN");
    }
    return value;
  }
}
