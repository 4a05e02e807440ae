package dev.volterra.studies.internal;

import dev.volterra.sde.SimulationException;
import dev.volterra.studies.Estimate;

/** Keeps an overflow from passing for a result. */
public final class Estimates {
  private Estimates() {}

  /** The standard error may be NaN, for a single path. */
  public static Estimate finite(double value, double standardError) {
    if (!Double.isFinite(value) || Double.isInfinite(standardError)) {
      throw overflow();
    }
    return new Estimate(value, standardError);
  }

  public static SimulationException overflow() {
    return new SimulationException(
        "the values are too large for their moments to be summed; rescale the model, or use a lower"
            + " power");
  }
}
