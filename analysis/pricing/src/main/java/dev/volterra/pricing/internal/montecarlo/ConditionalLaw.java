package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.pricing.internal.Black;
import dev.volterra.sde.BatchView;
import dev.volterra.studies.Covariances;

/** The lognormal law of the asset over its forward, given each path of W in a batch. */
public final class ConditionalLaw {
  private final double[] logs;
  private final double[] means;
  private final double[] deviations;

  public ConditionalLaw(BatchView grid, double correlation) {
    double[] integral = grid.stochasticIntegral(0);
    double[] variance = grid.quadraticVariation(0);
    grid.requireFinite("the integrated variance", variance);
    logs = new double[grid.paths()];
    means = new double[grid.paths()];
    deviations = new double[grid.paths()];
    for (int lane = 0; lane < logs.length; lane++) {
      logs[lane] = correlation * (integral[lane] - correlation * variance[lane] / 2);
      means[lane] = Math.exp(logs[lane]);
      deviations[lane] = Math.sqrt((1 - correlation * correlation) * variance[lane]);
    }
  }

  /** With no variance, or a known one and no correlation, every path gives the exact price. */
  public static boolean isCertain(Covariances variance, double correlation) {
    return !(variance.mean(0) > 0 && (variance.covariance(0, 0) > 0 || correlation != 0));
  }

  public double[] means() {
    return means;
  }

  /** The price of the option that is out of the money: a put below the forward, or else a call. */
  public double[] timeValues(double logStrike) {
    double strike = Math.exp(logStrike);
    int sign = logStrike < 0 ? -1 : 1;
    double[] values = new double[logs.length];
    for (int lane = 0; lane < values.length; lane++) {
      values[lane] =
          Black.price(sign, means[lane], strike, logs[lane] - logStrike, deviations[lane]);
    }
    return values;
  }
}
