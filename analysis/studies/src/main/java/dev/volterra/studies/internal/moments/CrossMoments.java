package dev.volterra.studies.internal.moments;

import dev.volterra.sde.internal.Lanes;
import dev.volterra.studies.Estimate;
import java.io.Serializable;
import java.util.function.IntToDoubleFunction;

/**
 * The covariances between the processes of a system, at each point.
 *
 * <p>Products are taken about fixed origins close to the means. They then lose no digits, and their
 * scatter gives the covariance's standard error.
 */
final class CrossMoments implements Serializable {
  private static final long serialVersionUID = 1L;

  /** By point, and then by component. */
  private final double[][] origins;

  /** By point, and then by pair. */
  private final double[][] products;

  private final double[][] squares;

  CrossMoments(double[][] origins) {
    this.origins = origins;
    products = new double[origins.length][origins.length == 0 ? 0 : pair(origins[0].length, 0)];
    squares = new double[origins.length][origins.length == 0 ? 0 : products[0].length];
  }

  static long bytes(int points, int components) {
    return 2L * Double.BYTES * points * pair(components, 0);
  }

  boolean isEmpty() {
    return origins.length == 0;
  }

  /** The processes are by component and then by path, and are changed. */
  void add(int point, double[][] processes, double[] scratch) {
    int paths = scratch.length;
    for (int one = 0; one < processes.length; one++) {
      Lanes.affine(processes[one], 1, processes[one], -origins[point][one], paths);
      for (int other = 0; other < one; other++) {
        Lanes.product(scratch, 1, processes[one], processes[other], paths);
        products[point][pair(one, other)] += Lanes.sum(scratch, paths);
        Lanes.product(scratch, 1, scratch, scratch, paths);
        squares[point][pair(one, other)] += Lanes.sum(scratch, paths);
      }
    }
  }

  void merge(CrossMoments next) {
    for (int point = 0; point < products.length; point++) {
      Lanes.scaleAdd(
          products[point], 1, next.products[point], products[point], products[point].length);
      Lanes.scaleAdd(squares[point], 1, next.squares[point], squares[point], squares[point].length);
    }
  }

  /**
   * The covariance of two different components over so many paths, given every component's mean.
   */
  Estimate covariance(int point, int one, int other, IntToDoubleFunction mean, double paths) {
    int pair = pair(Math.max(one, other), Math.min(one, other));
    double product = products[point][pair] / paths;
    double offset =
        (mean.applyAsDouble(one) - origins[point][one])
            * (mean.applyAsDouble(other) - origins[point][other]);
    double spread = Math.max(0, squares[point][pair] / paths - product * product);
    return new Estimate((product - offset) * paths / (paths - 1), Math.sqrt(spread / (paths - 1)));
  }

  private static int pair(int larger, int smaller) {
    return larger * (larger - 1) / 2 + smaller;
  }
}
