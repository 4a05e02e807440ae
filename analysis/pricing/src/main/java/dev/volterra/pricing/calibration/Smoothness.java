package dev.volterra.pricing.calibration;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The penalty that keeps the curve of a joint fit from oscillating. The VIX sees only a month's
 * mean of it, so free steps would swing to suit both markets at once. The penalty's square is a
 * constant times the window times the integral of (ξ′/ξ)².
 *
 * @param weights on the change of log ξ at each knot but the last
 */
record Smoothness(double[] weights) {
  /**
   * A drift of 30% over three months then weighs as an RMSE of 0.07 points, and a zigzag of 5% as
   * 0.6.
   */
  private static final double WEIGHT = 0.004;

  /** It is nothing without VIX quotes, or without a curve. */
  static Smoothness of(List<Expiry> expiries, boolean hasCurve) {
    double window = expiries.get(expiries.size() - 1).window();
    List<ForwardVariance.Knot> knots = ForwardVariance.knots(expiries);
    int quotes = Expiry.count(expiries.stream().filter(expiry -> !expiry.isOnVix()).toList());
    return new Smoothness(
        IntStream.range(1, window > 0 && hasCurve ? knots.size() : 0)
            .mapToDouble(
                step ->
                    WEIGHT
                        * Math.sqrt(
                            quotes
                                * window
                                / (knots.get(step).middle() - knots.get(step - 1).middle())))
            .toArray());
  }

  int size() {
    return weights.length;
  }

  DoubleStream at(double[] values) {
    return IntStream.range(0, size())
        .mapToDouble(row -> weights[row] * Math.log(values[row + 1] / values[row]));
  }

  /** Sets its slopes, which are the last rows of the last columns. */
  void setSlopes(double[] values, double[][] columns) {
    int first = columns.length - values.length;
    for (int row = 0; row < size(); row++) {
      int at = columns[0].length - size() + row;
      columns[first + row][at] = -weights[row] / values[row];
      columns[first + row + 1][at] = weights[row] / values[row + 1];
    }
  }
}
