package dev.volterra.studies.internal.resolution;

/** The size of a drift's slope, over the horizon. */
final class Slopes {
  double mean;
  double peak;

  /** The mean square of the slope where errors grow with it, and are not damped. */
  double growth;

  /** Adds one of so many steps, of whose error the given share stays. */
  void add(double size, double staying, int steps) {
    mean += size / steps;
    peak = Math.max(peak, size);
    growth += staying * size * size / steps;
  }
}
