package dev.volterra.studies.internal.resolution;

import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.formula.BoundFunction;

/**
 * How much a coefficient changes in time, with the state held at the pilot's.
 *
 * @param variation the total variation over the horizon
 * @param size the integral of the absolute value
 */
record TimeVariation(double variation, double size) {
  private static final int FIRST_PROBES = 1 << 11;
  private static final int MOST_PROBES = 1 << 20;

  /** The probes follow a function that changes by less than this share from one to the next. */
  private static final double FOLLOWED = 0.2;

  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  /** Of the function, or of its square where it scales a Brownian motion. */
  static TimeVariation of(
      StateFunction given, int owner, boolean squared, Pilot pilot, double horizon) {
    BoundFunction function = new BoundFunction(given, owner, Pilot.PATHS);
    if (!given.readsTime()) {
      return scan(function, squared, pilot, horizon, 1);
    }
    for (int probes = FIRST_PROBES; ; probes *= 8) {
      TimeVariation found = scan(function, squared, pilot, horizon, probes);
      if (probes >= MOST_PROBES || found.variation * horizon / probes <= FOLLOWED * found.size) {
        return found;
      }
    }
  }

  /**
   * Freezing the function on cells of length h misses h times this share of its integral, with the
   * given amount added to that.
   */
  double rate(double beside) {
    return variation > 0 ? variation / 2 / (size + beside) : 0;
  }

  private static TimeVariation scan(
      BoundFunction function, boolean squared, Pilot pilot, double horizon, int probes) {

    double[] values = new double[Pilot.PATHS];
    double[] previous = new double[Pilot.PATHS];
    double variation = 0;
    double size = 0;
    for (int probe = 0; probe < probes; probe++) {
      // Evenly spaced times could all fall on the crests of a periodic function.
      double time = horizon * (probe + (probe + 1) * GOLDEN_RATIO % 1) / probes;
      function.evaluate(time, pilot.states, values, Pilot.PATHS);
      for (int path = 0; path < Pilot.PATHS; path++) {
        double value = squared ? values[path] * values[path] : values[path];
        if (Double.isFinite(value)) {
          variation += probe > 0 ? Math.abs(value - previous[path]) : 0;
          size += Math.abs(value);
          previous[path] = value;
        }
      }
    }
    return new TimeVariation(variation / Pilot.PATHS, size * horizon / probes / Pilot.PATHS);
  }
}
