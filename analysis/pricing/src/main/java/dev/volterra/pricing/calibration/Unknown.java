package dev.volterra.pricing.calibration;

/** A parameter to fit, with the bounds that the user gave. */
record Unknown(String name, double start, Range bounds) {
  /** The least change that counts as large, for a parameter that lies near 0 only by chance. */
  private static final double LEAST_SIZE = 0.1;

  /** The parameter's order of magnitude. */
  double scale(double value) {
    return Math.max(Math.abs(value), start == 0 ? LEAST_SIZE : Math.abs(start));
  }

  /** A change that any user would call large. */
  double largeChange(double value) {
    return Math.max(scale(value), LEAST_SIZE);
  }
}
