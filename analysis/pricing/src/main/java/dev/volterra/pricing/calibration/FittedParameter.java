package dev.volterra.pricing.calibration;

import dev.volterra.studies.Estimate;

/**
 * A parameter at the end of a calibration. Volterra implements this interface, and may add to it.
 */
public interface FittedParameter {
  /** Returns its name. */
  String name();

  /**
   * Returns its value. The standard error covers the scatter of the quotes about the model and the
   * error of the pricer. It is NaN if the parameter is on a bound, or not determined.
   */
  Estimate estimate();

  /** Returns the least value that it was allowed, which may be infinite. */
  double lower();

  /** Returns the greatest value that it was allowed, which may be infinite. */
  double upper();

  /** Returns whether it ended on one of its bounds. */
  boolean isOnBound();

  /** Returns whether the quotes tell its value, with all else that is fitted free to move too. */
  boolean isDetermined();
}
