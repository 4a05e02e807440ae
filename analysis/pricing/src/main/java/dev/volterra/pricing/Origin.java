package dev.volterra.pricing;

import dev.volterra.internal.Words;
import dev.volterra.pricing.internal.montecarlo.Design;

/** How a price was found. */
record Origin(PricingMethod method, int steps, long paths, boolean reachedTarget) {
  /** A price that answers from its origin. */
  interface OfPrice extends Price {
    Origin origin();

    @Override
    default PricingMethod method() {
      return origin().method;
    }

    @Override
    default int steps() {
      return origin().steps;
    }

    @Override
    default long paths() {
      return origin().paths;
    }

    @Override
    default boolean reachedTarget() {
      return origin().reachedTarget;
    }
  }

  static Origin of(Design design, boolean reachedTarget) {
    return new Origin(PricingMethod.MONTE_CARLO, design.steps(), design.paths(), reachedTarget);
  }

  @Override
  public String toString() {
    return (method == PricingMethod.FOURIER
            ? "by Fourier inversion"
            : "from " + Words.count(paths, "path") + " of " + Words.count(steps, "step"))
        + (reachedTarget ? "" : ", short of the accuracy");
  }
}
