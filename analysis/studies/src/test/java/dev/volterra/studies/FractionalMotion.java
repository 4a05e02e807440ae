package dev.volterra.studies;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** Exact fractional Brownian motion whose increments have variance 1, by circulant embedding. */
final class FractionalMotion {
  private FractionalMotion() {}

  static double covariance(double hurst, int gap) {
    return (Math.pow(gap + 1, 2 * hurst) + Math.pow(Math.abs(gap - 1), 2 * hurst)) / 2
        - Math.pow(gap, 2 * hurst);
  }

  static double[] sample(double hurst, int points, Random random) {
    int length = 4 * Integer.highestOneBit(points - 1);
    double[][] data = new double[2][length];
    Arrays.setAll(data[0], i -> covariance(hurst, Math.min(i, length - i)));
    FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.FORWARD);
    for (int i = 0; i < length; i++) {
      double size = Math.sqrt(Math.max(data[0][i], 0));
      data[0][i] = size * random.nextGaussian();
      data[1][i] = size * random.nextGaussian();
    }
    FastFourierTransformer.transformInPlace(data, DftNormalization.UNITARY, TransformType.FORWARD);
    double[] motion = Arrays.copyOf(data[0], points);
    Arrays.parallelPrefix(motion, Double::sum);
    return motion;
  }

  /** With independent normal errors of the given deviation. */
  static double[] noisy(double hurst, int points, double noise, Random random) {
    return Arrays.stream(sample(hurst, points, random))
        .map(value -> value + noise * random.nextGaussian())
        .toArray();
  }

  /** A martingale, so H = 1/2, whose volatility wanders over a factor of about ten. */
  static double[] withBursts(int points, Random random) {
    double[] motion = new double[points];
    double logVolatility = 0;
    for (int i = 1; i < points; i++) {
      logVolatility = 0.98 * logVolatility + 0.12 * random.nextGaussian();
      motion[i] = motion[i - 1] + Math.exp(logVolatility) * random.nextGaussian();
    }
    return motion;
  }
}
