package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.studies.Bias;
import dev.volterra.studies.Estimate;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * One claim's estimates: its value on the finest grid, and then its change from each grid to the
 * next finer, with their covariances.
 */
record GridMeans(RealVector means, RealMatrix covariance) {
  /** From the estimates of single grids on independent paths, finest first. */
  static GridMeans ofIndependent(List<GridMeans> grids) {
    int count = grids.size();
    RealMatrix changes = MatrixUtils.createRealMatrix(count, count);
    changes.setEntry(0, 0, 1);
    for (int grid = 1; grid < count; grid++) {
      changes.setEntry(grid, grid - 1, 1);
      changes.setEntry(grid, grid, -1);
    }
    double[] values = grids.stream().mapToDouble(grid -> grid.means.getEntry(0)).toArray();
    double[] variances =
        grids.stream().mapToDouble(grid -> grid.covariance.getEntry(0, 0)).toArray();
    return new GridMeans(
        changes.operate(MatrixUtils.createRealVector(values)),
        changes
            .multiply(MatrixUtils.createRealDiagonalMatrix(variances))
            .multiply(changes.transpose()));
  }

  /** A weighted sum of the estimates. Weights that are not given are 0. */
  Estimate combined(double... weights) {
    RealVector all = MatrixUtils.createRealVector(Arrays.copyOf(weights, means.getDimension()));
    double variance = all.dotProduct(covariance.operate(all));
    return new Estimate(all.dotProduct(means), Math.sqrt(Math.max(variance, 0)));
  }

  /** The finest grid's bias, if that falls by 2^order from each grid to the next. */
  Bias bias(double assumedOrder) {
    return Bias.of(combined(0, 1), combined(0, 0, 1), covariance.getEntry(1, 2), assumedOrder);
  }
}
