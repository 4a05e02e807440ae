package dev.volterra.sde.internal.filter;

/**
 * Weighs an error at each lag by the variance reached at that lag. The weighted sum then bounds the
 * relative squared error at every time of the grid, the early ones too.
 */
final class ErrorScale {
  private final double[] weights;

  ErrorScale(double[][] taps) {
    weights = new double[taps[0].length];
    double variance = 1e-290;
    for (int k = 0; k < weights.length; k++) {
      for (double[] row : taps) {
        variance += row[k] * row[k];
      }
      weights[k] = 1 / variance;
    }
  }

  double weight(int index) {
    return weights[index];
  }

  double energyFrom(double[] row, int from) {
    double energy = 0;
    for (int k = from; k < row.length; k++) {
      energy += weights[k] * row[k] * row[k];
    }
    return energy;
  }

  /** The fewest leading entries whose rest is within the budget. */
  int length(double[] row, double budget) {
    double energy = 0;
    for (int k = row.length - 1; k >= 0; k--) {
      energy += weights[k] * row[k] * row[k];
      if (!(energy <= budget)) {
        return k + 1;
      }
    }
    return 0;
  }
}
