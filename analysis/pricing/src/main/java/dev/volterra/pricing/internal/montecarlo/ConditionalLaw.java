package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.sde.BatchView;
import dev.volterra.sde.internal.Exponential;
import dev.volterra.sde.internal.Lanes;

/** The lognormal law of the asset over its forward, given each path of W in a batch. */
public final class ConditionalLaw {
  private final double correlation;
  private final double[] integral;
  private final double[] variance;
  private final double[] logs;
  private final double[] means;
  private final double[] deviations;
  private final NormalDistribution normal;
  private final Exponential exponential;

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
    exponential = new Exponential(logs.length);
    exponential.apply(means, logs, logs.length);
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
    int sign = logStrike < 0 || ofPut ? -1 : 1;
    return prices(sign, logStrike, unit, -unit * Math.max(0, -sign * Math.expm1(logStrike)));
  }

  /** A call for the sign 1 or a put for −1, in the given unit, plus an amount. */
  public double[] prices(int sign, double logStrike, double unit, double added) {
    double strike = Math.exp(logStrike);
    int paths = logs.length;
    double[] values = new double[paths];
    double[] distances = new double[paths];
    double[] exercised = new double[paths];
    setDistances(distances, sign, logStrike, logs, deviations);
    normal.apply(values, distances, paths);
    Lanes.scaleAdd(distances, -sign, deviations, distances, paths);
    normal.apply(exercised, distances, paths);
    Lanes.sumWithProduct(values, -sign * strike, exercised, sign, means, values, paths);
    Lanes.affine(values, unit, values, added, paths);
    return values;
  }

  /** Likewise, the derivative of that price in the forward. */
  public double[] deltas(int sign, double logStrike, double unit, double added) {
    double[] values = new double[logs.length];
    double[] distances = new double[logs.length];
    setDistances(distances, sign, logStrike, logs, deviations);
    normal.apply(values, distances, values.length);
    Lanes.product(values, sign * unit, values, means, values.length);
    Lanes.affine(values, 1, values, added, values.length);
    return values;
  }

  /** The second derivative in the forward, in the given unit. */
  public double[] gammas(double logStrike, double unit) {
    double[] values = new double[logs.length];
    setDistances(values, 1, logStrike, logs, deviations);
    Lanes.sumWithProduct(values, 1, logs, -0.5, values, values, values.length);
    exponential.apply(values, values, values.length);
    double scale = unit / Math.sqrt(2 * Math.PI);
    for (int lane = 0; lane < values.length; lane++) {
      values[lane] = scale * values[lane] / (deviations[lane] + Double.MIN_NORMAL);
    }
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
