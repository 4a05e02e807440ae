package dev.volterra.kernel;

import java.io.Serializable;

/**
 * The Laplace transform of a real function, continued to the complex plane cut along the negative
 * real axis.
 */
@FunctionalInterface
public interface LaplaceTransform extends Serializable {
  /** Returns the transform at the point ζ. */
  Complex at(Complex zeta);
}
