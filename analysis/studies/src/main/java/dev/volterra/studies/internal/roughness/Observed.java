package dev.volterra.studies.internal.roughness;

import java.util.Arrays;

/**
 * A series divided by a power of two, which is exact and keeps powers of huge or tiny values in
 * range.
 */
record Observed(double[] values, double unit) {
  private static final double HEAVY_KURTOSIS = 10;

  /** How far the variances of neighbouring stretches may go together; independent ones have 1. */
  private static final double CLUSTERED = 1.5;

  private static final int STRETCH = 16;

  static Observed of(double[] series) {
    double unit =
        Math.scalb(1.0, Math.getExponent(Arrays.stream(series).map(Math::abs).max().orElseThrow()));
    return new Observed(Arrays.stream(series).map(value -> value / unit).toArray(), unit);
  }

  /** The mean square difference of neighbours over that of any two points; white noise has 1. */
  double neighbourRatio() {
    double mean = Arrays.stream(values).average().orElseThrow();
    double neighbours = 0;
    double spread = 0;
    for (int i = 1; i < values.length; i++) {
      neighbours += Math.pow(values[i] - values[i - 1], 2);
      spread += 2 * Math.pow(values[i] - mean, 2);
    }
    return neighbours / spread;
  }

  /** Whether the increments have heavy tails, or a volatility that clusters. */
  boolean hasBursts() {
    int count = values.length - 1;
    double squares = 0;
    double fourths = 0;
    double neighbours = 0;
    double stretch = 0;
    double before = 0;
    for (int i = 1; i <= count; i++) {
      double square = Math.pow(values[i] - values[i - 1], 2);
      squares += square;
      fourths += square * square;
      stretch += square;
      if (i % STRETCH == 0) {
        neighbours += stretch * before;
        before = stretch;
        stretch = 0;
      }
    }
    return count * fourths > HEAVY_KURTOSIS * squares * squares
        || count * neighbours > CLUSTERED * STRETCH * squares * squares;
  }
}
