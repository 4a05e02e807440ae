package dev.volterra.kernel.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.Descent.Probe;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/** A kernel that is given by a function of time alone. */
public record FunctionKernel(String name, double exponent, Kernel.OfTime function)
    implements Kernel {
  /** A slope that still moves by this much between probes is no exponent. */
  private static final double MOST_DRIFT = 1e-5;

  /** Where the values hold to the end, a logarithm shows as a drift above this. */
  private static final double MOST_DEEP_DRIFT = 1e-10;

  /** A given exponent may be rounded, as -0.333 is. */
  private static final double MOST_ROUNDING = 1e-3;

  /**
   * The kernel, checked and {@linkplain KernelChecks#continued continued}. Messages use the name.
   */
  public static Kernel of(String name, double exponent, Kernel.OfTime function) {
    FunctionKernel kernel =
        new FunctionKernel(name, exponent, Objects.requireNonNull(function, "function"));
    // The general check must allow for logarithms, so it would take t^-0.04 for a bounded kernel.
    OptionalDouble measured = exponent(Descent.of(function::value));
    if (measured.isPresent() && Math.abs(measured.getAsDouble() - exponent) > MOST_ROUNDING) {
      throw new InvalidInputException(
          "the kernel "
              + name
              + " is given the exponent "
              + Words.rounded(exponent, 6)
              + " but behaves like t^"
              + Words.rounded(measured.getAsDouble(), 6)
              + " near zero");
    }
    return KernelChecks.requireIntegrable(kernel);
  }

  /**
   * As {@link #of}, with the exponent measured from the values.
   *
   * @param remedy how the user can give the exponent instead, for the refusal
   */
  public static Kernel measured(String name, Kernel.OfTime function, String remedy) {
    Descent descent = Descent.of(function::value);
    OptionalDouble exponent = exponent(descent);
    if (exponent.isPresent()) {
      return KernelChecks.requireIntegrable(
          new FunctionKernel(name, exponent.getAsDouble(), function));
    }
    List<Probe> probes = descent.probes();
    if (probes.size() < 3) {
      throw new InvalidInputException(
          "the kernel "
              + name
              + " is 0, infinite or NaN near t = 0, so its exponent there cannot be measured"
              + (function.value(1e-9) == 0 ? "; " + remedy : ""));
    }
    Probe last = probes.get(probes.size() - 1);
    double slope = last.slope(probes.get(probes.size() - 2));
    throw new InvalidInputException(
        "the exponent of the kernel "
            + name
            + " cannot be measured: at t = "
            + Words.rounded(last.time(), 1)
            + (Double.isNaN(slope)
                ? " it changes sign"
                : " it behaves like t^" + Words.rounded(slope, 3))
            + ", and has not settled on a power; "
            + remedy);
  }

  /** The power that the values settle on towards zero, if they do. */
  private static OptionalDouble exponent(Descent descent) {
    List<Probe> probes = descent.probes();
    if (probes.size() < 3) {
      return OptionalDouble.empty();
    }
    // The slope's own change falls towards zero, while the noise in it may grow.
    double slope = Double.NaN;
    double doubt = Double.POSITIVE_INFINITY;
    for (int index = Math.max(2, descent.lastQuiet()); index < probes.size(); index++) {
      Probe probe = probes.get(index);
      double here = probe.slope(probes.get(index - 1));
      double change = Math.abs(here - probes.get(index - 1).slope(probes.get(index - 2)));
      if (change + probe.noise() < doubt) {
        slope = here;
        doubt = change + probe.noise();
      }
    }
    boolean deep = probes.get(probes.size() - 1).time() < 1e-50;
    return doubt < (deep ? MOST_DEEP_DRIFT : MOST_DRIFT)
        ? OptionalDouble.of(simplest(slope, 4 * doubt + 1e-15))
        : OptionalDouble.empty();
  }

  /** Exponents are typed as short decimals or fractions, and 0 must come out as exactly 0. */
  private static double simplest(double value, double error) {
    for (int denominator = 1; denominator <= 10_000; denominator++) {
      double fraction = Math.rint(value * denominator) / denominator + 0.0;
      if (Math.abs(fraction - value) <= error) {
        return fraction;
      }
    }
    return value;
  }

  @Override
  public double value(double time) {
    return KernelChecks.finite(this, time, function.value(time));
  }

  @Override
  public String toString() {
    return name;
  }
}
