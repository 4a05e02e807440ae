package dev.volterra.kernel.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.kernel.Kernel;

/** What a kernel must satisfy before it is integrated or simulated. */
public final class KernelChecks {
  /** So close to zero that logarithmic factors hardly bend the slope of log K against log t. */
  private static final double NEAR_ZERO = 1e-140;

  static final double SLOPE_TOLERANCE = 0.05;

  private KernelChecks() {}

  public static String subject(Kernel kernel) {
    if (kernel instanceof ContinuedKernel continued) {
      return subject(continued.kernel());
    }
    return "the kernel "
        + kernel
        + (kernel instanceof NamedKernel named ? " (from " + named.source() + ")" : "");
  }

  /** K(t), refused unless finite. */
  public static double value(Kernel kernel, double time) {
    return finite(kernel, time, kernel.value(time));
  }

  static double finite(Kernel kernel, double time, double value) {
    if (!Double.isFinite(value)) {
      throw new InvalidInputException(
          subject(kernel)
              + " returns "
              + value
              + " at t = "
              + Words.rounded(time, 6)
              + "; a kernel must be finite for every t > 0");
    }
    return value;
  }

  /** The kernel, with an expansion in place of any values that break down near zero. */
  public static Kernel continued(Kernel kernel) {
    return ContinuedKernel.of(kernel);
  }

  /**
   * Refuses a kernel that is not integrable, or not as singular as it says; returns it {@link
   * #continued}.
   */
  public static Kernel requireIntegrable(Kernel kernel) {
    double declared = kernel.exponent();
    if (!(declared > -1 && Double.isFinite(declared))) {
      throw new InvalidInputException(
          subject(kernel)
              + " is not integrable: its exponent at zero is "
              + Words.rounded(declared, 6)
              + ", and must be above -1");
    }
    if (!(kernel.rho() >= 0 && Double.isFinite(kernel.rho()))) {
      throw new InvalidInputException(
          subject(kernel) + " has rho = " + kernel.rho() + ", which must be at least 0");
    }
    Kernel usable = continued(kernel);
    double measured = Math.log10(value(usable, 10 * NEAR_ZERO) / value(usable, NEAR_ZERO));
    if (Double.isFinite(measured) && Math.abs(measured - declared) > SLOPE_TOLERANCE) {
      throw new InvalidInputException(
          subject(kernel)
              + " declares the exponent "
              + Words.rounded(declared, 6)
              + " but behaves like t^"
              + Words.rounded(measured, 3)
              + " near zero"
              + (measured <= -0.5 ? ", so it is not square-integrable" : ""));
    }
    return usable;
  }

  public static boolean isSquareIntegrable(Kernel kernel) {
    return kernel.exponent() > -0.5 || Double.isFinite(kernel.squareIntegral(0, 1e-12));
  }

  /** Refuses a kernel whose stochastic integral does not exist; returns it {@link #continued}. */
  public static Kernel requireSquareIntegrable(Kernel kernel) {
    Kernel usable = requireIntegrable(kernel);
    if (!isSquareIntegrable(usable)) {
      throw new InvalidInputException(
          subject(kernel)
              + " is not square-integrable: it has H = "
              + Words.rounded(kernel.exponent() + 0.5, 6)
              + ", and simulation needs H > 0 (alpha > 1/2)"
              + (kernel.exponent() == -0.5
                  ? ", or at H = 0 a finite squareIntegral in closed form"
                  : ""));
    }
    return usable;
  }
}
