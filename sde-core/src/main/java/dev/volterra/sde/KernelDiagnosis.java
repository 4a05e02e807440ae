package dev.volterra.sde;

import dev.volterra.InvalidInputException;
import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.sde.internal.Diagnosis;
import java.util.Optional;

/**
 * What a kernel is good for on a grid: whether it can be simulated and transformed, whether the
 * error bounds of Bonesini, Callegaro, Grasselli and Pagès (arXiv:2306.02708) apply, and what a
 * path costs. It is immutable. {@link #inverse} and {@link #accuracy} compute on each call, and
 * either may fail without the other. Volterra implements this interface, and may add to it.
 */
public interface KernelDiagnosis {
  /**
   * Returns the diagnosis of the kernel paired with the rate ρ ≥ 0, at the default tolerance.
   *
   * @throws InvalidInputException if the kernel is not integrable, or not as singular as it says
   */
  static KernelDiagnosis of(Kernel kernel, double rho, TimeGrid grid) {
    return Diagnosis.of(kernel, rho, grid);
  }

  /** Returns this diagnosis for paths of another tolerance, from 1e-14 to 1e-2. */
  KernelDiagnosis withTolerance(double tolerance);

  /**
   * Returns the share of the variance that the errors of {@link #accuracy} are meant to stay
   * within.
   */
  double tolerance();

  /** Returns the Hurst exponent H: the kernel's exponent plus ½. */
  double hurst();

  /** Returns whether K² is integrable, so that an equation can be simulated. */
  boolean isSquareIntegrable();

  /** Returns whether K^(2β) is integrable for some β &gt; 1, as the error bounds need. */
  boolean hasHigherIntegrability();

  /**
   * Returns what is known of the co-kernel, or nothing if H &gt; ½, where it is no measure.
   *
   * @throws InvalidInputException with the cause, if the co-kernel cannot be computed
   */
  Optional<Inverse> inverse();

  /**
   * Returns what the fast algorithms use and reach for a whole path of the scheme, with a constant
   * diffusion.
   *
   * @throws InvalidInputException with the cause, if such a path cannot be planned
   */
  Accuracy accuracy(Scheme scheme);

  /**
   * A co-kernel and its properties. Signs and monotony are checked numerically, at times from a
   * millionth of the horizon on. Volterra implements this interface, and may add to it.
   */
  interface Inverse {
    /** Returns the co-kernel, valid up to the grid's horizon. */
    CoKernel coKernel();

    /** Returns whether it is the kernel's closed form, rather than computed. */
    boolean isClosedForm();

    /** Returns the largest relative error in K ⋆ K̃ = exp(−ρt), integrated once. */
    double residual();

    /** Returns whether its atom and density are at least 0. */
    boolean isNonNegative();

    /** Returns whether its density never rises. */
    boolean isNonIncreasing();

    /** Returns whether it and the kernel meet all the hypotheses of the general error bound. */
    boolean meetsHypotheses();
  }
}
