package dev.volterra.pricing.internal.payoff;

import dev.volterra.pricing.internal.AssetWalk;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.internal.Lanes;
import java.util.Arrays;

/**
 * How far the asset goes beyond the ends of each cell, on one side and on every grid.
 *
 * <p>A Brownian bridge from a to b with the variance Q has the maximum (a + b + √((b − a)² +
 * 2QE))/2, for a standard exponential E: Glasserman, "Monte Carlo Methods in Financial
 * Engineering", section 6.4. A coarse cell takes its E from the maximum of the asset's own noise
 * over the fine cells. That has the same law, and makes the grids agree.
 */
final class Overshoots {
  private final AssetWalk walk;
  private final int stream;
  private final double sign;

  /** By grid: E in its last cell; and since its last point, the noise and that noise's maximum. */
  private final double[][] exponentials;

  private final double[][] sums;
  private final double[][] peaks;
  private final double[] scratch;

  Overshoots(AssetWalk walk, int stream, boolean highest) {
    this.walk = walk;
    this.stream = stream;
    sign = highest ? 1 : -1;
    scratch = new double[walk.batch().paths()];
    exponentials = new double[walk.batch().grids().size()][scratch.length];
    sums = new double[exponentials.length][scratch.length];
    peaks = new double[exponentials.length][scratch.length];
  }

  /** Half the sum of two squared normals is a standard exponential, and needs no logarithm. */
  static void draw(PathBatch batch, int stream, double[] into, double[] scratch) {
    batch.drawNormals(stream, scratch);
    Lanes.product(into, 0.5, scratch, scratch, into.length);
    batch.drawNormals(stream, scratch);
    Lanes.addProduct(into, 0.5, scratch, scratch, into.length);
  }

  /** Takes in the cell that the walk has just finished. */
  void advance() {
    draw(walk.batch(), stream, exponentials[0], scratch);
    setPeaks(scratch, sign, walk.normals(), exponentials[0]);
    for (int grid = 1; grid < sums.length; grid++) {
      raise(peaks[grid], sums[grid], scratch);
      Lanes.scaleAdd(sums[grid], sign, walk.normals(), sums[grid], scratch.length);
      if (walk.hasMoved(grid)) {
        int cells = walk.view(0).grid().steps() / walk.view(grid).grid().steps();
        Lanes.scaleAdd(sums[grid], -1, sums[grid], peaks[grid], scratch.length);
        Lanes.product(exponentials[grid], 2.0 / cells, peaks[grid], sums[grid], scratch.length);
        Arrays.fill(sums[grid], 0);
        Arrays.fill(peaks[grid], 0);
      }
    }
  }

  /**
   * The E of a grid's last cell. Only the plain sum of the normals is independent of a coarse one.
   */
  double[] of(int grid) {
    return exponentials[walk.sumsNormals() ? grid : 0];
  }

  private static void setPeaks(
      double[] peaks, double sign, double[] normals, double[] exponentials) {
    for (int lane = 0; lane < peaks.length; lane++) {
      double normal = normals[lane];
      peaks[lane] = 0.5 * (sign * normal + Math.sqrt(normal * normal + 2 * exponentials[lane]));
    }
  }

  private static void raise(double[] peaks, double[] sums, double[] above) {
    for (int lane = 0; lane < peaks.length; lane++) {
      peaks[lane] = Math.max(peaks[lane], sums[lane] + above[lane]);
    }
  }
}
