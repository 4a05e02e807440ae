package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.sde.BatchView;
import dev.volterra.sde.internal.Exponential;
import dev.volterra.sde.internal.Lanes;

/** The lognormal law of the asset over its forward, given each path of W in a batch. */
final class ConditionalLaw {
  private final double correlation;
  private final double[] integral;
  private final double[] variance;
  private final double[] logs;
  private final double[] means;
  private final double[] deviations;
  private final NormalDistribution normal;

  ConditionalLaw(BatchView grid, int volatility, double correlation) {
    this.correlation = correlation;
    integral = grid.stochasticIntegral(volatility).clone();
    variance = grid.quadraticVariation(volatility).clone();
    grid.requireFinite("the integrated variance", variance);
    logs = new double[grid.paths()];
    means = new double[grid.paths()];
    deviations = new double[grid.paths()];
    Lanes.scaleAdd(logs, -correlation / 2, variance, integral, logs.length);
    Lanes.affine(logs, correlation, logs, 0, logs.length);
    setRoots(deviations, 1 - correlation * correlation, variance);
    new Exponential(logs.length).apply(means, logs, logs.length);
    normal = new NormalDistribution(logs.length);
  }

  double[][] controls(Controls controls, int count) {
    return controls.values(count, integral, variance, correlation);
  }

  /**
   * The time value, in the given unit: from a put below the forward, and above it from a call
   * unless a put is asked for.
   */
  double[] timeValues(double logStrike, boolean ofPut, double unit) {
    double strike = Math.exp(logStrike);
    int sign = logStrike < 0 || ofPut ? -1 : 1;
    double intrinsic = Math.max(0, -sign * Math.expm1(logStrike));
    int paths = logs.length;
    double[] values = new double[paths];
    double[] distances = new double[paths];
    double[] exercised = new double[paths];
    setDistances(distances, sign, logStrike, logs, deviations);
    normal.apply(values, distances, paths);
    Lanes.scaleAdd(distances, -sign, deviations, distances, paths);
    normal.apply(exercised, distances, paths);
    Lanes.sumWithProduct(values, -sign * strike, exercised, sign, means, values, paths);
    Lanes.affine(values, unit, values, -unit * intrinsic, paths);
    return values;
  }

  private static void setRoots(double[] roots, double scale, double[] squares) {
    for (int lane = 0; lane < roots.length; lane++) {
      roots[lane] = Math.sqrt(scale * squares[lane]);
    }
  }

  /** Black's d₁, times the sign. */
  private static void setDistances(
      double[] distances, double sign, double logStrike, double[] logs, double[] deviations) {
    for (int lane = 0; lane < distances.length; lane++) {
      // A known outcome lies infinitely far out, and at the strike it is worth nothing either way.
      double deviation = deviations[lane] + Double.MIN_NORMAL;
      distances[lane] = sign * ((logs[lane] - logStrike) / deviation + deviation / 2);
    }
  }
}
