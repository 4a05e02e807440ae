package dev.volterra.kernel.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.LaplaceTransform;
import dev.volterra.kernel.internal.Descent.Probe;
import java.util.List;
import java.util.Optional;

/**
 * A kernel whose own values break down near zero, with an expansion in their place. Its integrals
 * are numerical, since closed forms tend to cancel where the values do.
 */
record ContinuedKernel(Kernel kernel, Expansion start) implements Kernel {
  /** Values with more noise than this are never used as they are. */
  private static final double MOST_NOISE = 1e-10;

  /** The error that a pure power may bring to an integral over [0, 1]. */
  private static final double NEGLIGIBLE = 1e-9;

  private static final int FEWEST_PROBES = 4;

  /** The kernel itself if its values hold down to zero. */
  static Kernel of(Kernel kernel) {
    if (kernel instanceof ContinuedKernel || !Double.isFinite(kernel.exponent())) {
      return kernel;
    }
    Descent descent = Descent.of(kernel::value);
    return descent.breaksDown() && descent.probes().size() > 1
        ? new ContinuedKernel(kernel, start(kernel, descent))
        : kernel;
  }

  private static Expansion start(Kernel kernel, Descent descent) {
    List<Probe> probes = descent.probes();
    int quiet = descent.lastQuiet();
    int usable = quiet;
    while (usable + 1 < probes.size() && probes.get(usable + 1).noise() < MOST_NOISE) {
      usable++;
    }
    // If the kernel has a feature among the noisy values, the expansion must begin below it.
    for (int first = quiet; first <= Math.min(usable, probes.size() - FEWEST_PROBES); first += 2) {
      Optional<Expansion> fit = Expansion.fit(kernel, probes.subList(first, probes.size()));
      if (fit.isPresent()) {
        return fit.get();
      }
    }
    Probe end = probes.get(Math.max(usable, 1));
    double slope = end.slope(probes.get(Math.max(usable, 1) - 1));
    double exponent = kernel.exponent();
    double drift = Math.abs(slope - exponent);
    double growth = 1 + (exponent > -0.5 ? Math.min(exponent, 2 * exponent) : exponent);
    if (drift < KernelChecks.SLOPE_TOLERANCE
        && drift * Math.pow(end.time(), growth) < Math.max(NEGLIGIBLE, 10 * end.noise())) {
      return Expansion.power(end, exponent);
    }
    throw new InvalidInputException(
        KernelChecks.subject(kernel)
            + " turns to rounding noise, 0 or NaN below t = "
            + Words.rounded(end.time(), 1)
            + ", where it behaves like t^"
            + Words.rounded(slope, 3)
            + " and cannot be continued by its declared power t^"
            + Words.rounded(exponent, 6)
            + "; check the exponent, or write the kernel so that nothing cancels or underflows,"
            + " as with -expm1(-t) for 1 - exp(-t)");
  }

  @Override
  public double value(double time) {
    return time < start.end() ? start.at(time) : kernel.value(time);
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
  public double squareIntegral(double from, double to) {
    // At H = 0 only a closed form knows whether it converges.
    return from == 0 && exponent() == -0.5
        ? kernel.squareIntegral(from, to)
        : Kernel.super.squareIntegral(from, to);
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
    return kernel.toString();
  }
}
