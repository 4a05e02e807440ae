package dev.volterra.pricing.internal;

import dev.volterra.sde.BatchView;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.formula.Breakpoints;
import java.util.Arrays;
import java.util.List;

/**
 * Advances a batch, and with it the asset on each of its grids. All grids share the asset's noise.
 */
public final class AssetWalk {
  /** Keeps the weights of a cell without volatility from all being 0; its square is a double. */
  private static final double LEAST_WEIGHT = 1e-100;

  private final double correlation;
  private final PathBatch batch;
  private final List<BatchView> grids;
  private final double[] normal;

  /** By grid, the sum of the normals since its last point. */
  private final double[][] pending;

  /** By grid, the integral of the volatility against the part of B that is independent of W. */
  private final double[][] independent;

  /**
   * By grid, the logarithm of the asset over its forward, and the point at which that was taken.
   */
  private final double[][] logs;

  private final int[] logPoints;

  /**
   * By grid, the sum of the squared weights of the pending normals. It is kept only for a
   * volatility that jumps in time; see {@link #addWeighted}.
   */
  private final double[][] squares;

  public AssetWalk(Driver driver, PathBatch batch) {
    this.batch = batch;
    correlation = driver.correlation();
    grids = batch.grids();
    normal = new double[batch.paths()];
    pending = new double[grids.size()][normal.length];
    independent = new double[grids.size()][normal.length];
    logs = new double[grids.size()][normal.length];
    logPoints = new int[grids.size()];
    boolean jumps = Breakpoints.jumps(driver.volatility(), batch.grid().horizon()).length > 0;
    squares = new double[jumps ? grids.size() : 0][normal.length];
  }

  /** Moves to the finest grid's next point, if there is one. The batch must stop at every step. */
  public boolean advance() {
    if (!batch.advance()) {
      return false;
    }
    if (batch.point() > 0) {
      batch.drawNormals(0, normal);
      double apart = Math.sqrt((1 - correlation * correlation) * batch.grid().step());
      for (int grid = 0; grid < grids.size(); grid++) {
        if (grid > 0 && squares.length > 0) {
          addWeighted(grid);
        } else {
          Lanes.scaleAdd(pending[grid], 1, normal, pending[grid], normal.length);
        }
        if (hasMoved(grid)) {
          Lanes.addProduct(
              independent[grid],
              apart,
              grids.get(grid).lastVolatility(0),
              pending[grid],
              normal.length);
          Arrays.fill(pending[grid], 0);
        }
      }
    }
    return true;
  }

  /**
   * Weights each normal by the finest grid's volatility, so that a coarse cell's noise comes from
   * the window in which the volatility is large, as the finest grid's does. The normals are
   * independent of the weights, so scaled back their sum has the law of the plain one.
   */
  private void addWeighted(int grid) {
    double[] weights = grids.get(0).lastVolatility(0);
    double[] sum = pending[grid];
    double[] square = squares[grid];
    Lanes.affine(weights, 1, weights, LEAST_WEIGHT, sum.length);
    Lanes.addProduct(sum, 1, weights, normal, sum.length);
    Lanes.addProduct(square, 1, weights, weights, sum.length);
    if (hasMoved(grid)) {
      double[] own = grids.get(grid).lastVolatility(0);
      int cells = batch.grid().steps() / grids.get(grid).grid().steps();
      for (int lane = 0; lane < sum.length; lane++) {
        // The weights have brought their sign, which must not be taken twice.
        sum[lane] *= Math.copySign(Math.sqrt(cells / square[lane]), own[lane]);
      }
      Arrays.fill(square, 0);
    }
  }

  public PathBatch batch() {
    return batch;
  }

  public BatchView view(int grid) {
    return grids.get(grid);
  }

  /** Whether the finest grid's point is also one of this grid's. */
  public boolean hasMoved(int grid) {
    return batch.point() % (batch.grid().steps() / grids.get(grid).grid().steps()) == 0;
  }

  /** ∫ v dB up to the grid's point, in a new array. */
  public double[] integral(int grid) {
    double[] integral = new double[normal.length];
    Lanes.scaleAdd(
        integral,
        correlation,
        grids.get(grid).stochasticIntegral(0),
        independent[grid],
        integral.length);
    return integral;
  }

  /** The logarithm of the asset over its forward, at the grid's point. It is not to be changed. */
  public double[] logs(int grid) {
    BatchView view = grids.get(grid);
    double[] values = logs[grid];
    if (logPoints[grid] != view.point()) {
      logPoints[grid] = view.point();
      Lanes.scaleAdd(
          values, correlation, view.stochasticIntegral(0), independent[grid], values.length);
      Lanes.scaleAdd(values, -0.5, view.quadraticVariation(0), values, values.length);
    }
    return values;
  }

  /** The asset's own normals in the finest grid's last cell. */
  public double[] normals() {
    return normal;
  }

  /** Whether a coarse cell's own noise is the plain sum of those normals. */
  public boolean sumsNormals() {
    return squares.length == 0;
  }
}
