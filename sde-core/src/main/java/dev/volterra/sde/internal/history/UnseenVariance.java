package dev.volterra.sde.internal.history;

import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * The variance that a forecast lacks because the past is known only at its rows. It is found for
 * fractional Brownian motion, whose predictor is that of Nuzman and Poor, "Linear estimation of
 * self-similar processes via Lamperti's transformation".
 */
public final class UnseenVariance {
  /** Earlier rows count as this one, which changes the share by less than 0.002. */
  private static final int LAGS = 200;

  /** The share has a limit at H = 0, where the variances themselves have none. */
  private static final double LEAST_HURST = 1e-3;

  private UnseenVariance() {}

  /** Its share of the forecast's mean squared error one row ahead, for H below ½. */
  public static double share(double roughness) {
    double hurst = Math.max(roughness, LEAST_HURST);
    double[] weights = weights(hurst);
    double[] variogram =
        IntStream.rangeClosed(0, LAGS + 1).mapToDouble(lag -> Math.pow(lag, 2 * hurst)).toArray();
    double error = 0;
    for (int one = 0; one <= LAGS; one++) {
      error += weights[one] * variogram[one + 1];
      for (int other = 0; other < one; other++) {
        error -= weights[one] * weights[other] * variogram[one - other];
      }
    }
    double ofIncrement = 1 / (Gamma.value(2 * hurst + 1) * Math.sin(Math.PI * hurst));
    double simulated = 1 / (2 * hurst * Math.pow(Gamma.value(hurst + 0.5), 2));
    return 1 - simulated / (ofIncrement * error);
  }

  /**
   * The predictor has the density cos(πH) / (π (1 + s) s^(H + ½)), and the past is linear between
   * rows.
   */
  private static double[] weights(double hurst) {
    double power = 0.5 - hurst;
    double[] weights = new double[LAGS + 1];
    double reached = 0;
    for (int lag = 0; lag < LAGS; lag++) {
      double mass = RegularizedBeta.value((lag + 1.0) / (lag + 2), power, 1 - power) - reached;
      double ofOnePlusLag =
          Math.cos(Math.PI * hurst)
              / Math.PI
              * (Math.pow(lag + 1, power) - Math.pow(lag, power))
              / power;
      double toEarlier = ofOnePlusLag - (lag + 1) * mass;
      weights[lag] += mass - toEarlier;
      weights[lag + 1] += toEarlier;
      reached += mass;
    }
    weights[LAGS] += 1 - reached;
    return weights;
  }
}
