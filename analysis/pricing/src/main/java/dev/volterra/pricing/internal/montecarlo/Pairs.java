package dev.volterra.pricing.internal.montecarlo;

import java.util.Arrays;

/** Combines the values of paths that belong together: mirror images, or one path on two grids. */
public final class Pairs {
  private Pairs() {}

  /** The mean of each antithetic pair. */
  public static double[] means(double[] values) {
    double[] means = new double[values.length / 2];
    Arrays.setAll(means, pair -> (values[pair] + values[means.length + pair]) / 2);
    return means;
  }

  /**
   * Of rows with the values on ever coarser grids, makes each but the first the finer less itself.
   */
  public static void toChanges(double[][] rows, int first, int grids) {
    for (int row = first + grids - 1; row > first; row--) {
      double[] coarse = rows[row];
      double[] fine = rows[row - 1];
      Arrays.setAll(coarse, path -> fine[path] - coarse[path]);
    }
  }
}
