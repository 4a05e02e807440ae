package dev.volterra.pricing.internal;

import dev.volterra.internal.Words;
import dev.volterra.pricing.AssetPath;
import dev.volterra.sde.BatchView;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.TimeGrid;
import dev.volterra.studies.SamplePath;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A joint path held in arrays. */
public final class StoredAssetPath implements AssetPath, Serializable {
  private static final long serialVersionUID = 1L;

  /** The headers of a path's objects. */
  private static final int OVERHEAD = 120;

  /**
   * What is kept of a path: every so many points of the grid, and the last.
   *
   * @param motions so many integrals after the asset's are Brownian motions
   */
  public record Kept(TimeGrid grid, int stride, int motions) implements Serializable {
    int points() {
      return indexOf(grid.steps()) + 1;
    }

    int indexOf(int gridPoint) {
      return (gridPoint + stride - 1) / stride;
    }

    boolean holds(int gridPoint) {
      return gridPoint % stride == 0 || gridPoint == grid.steps();
    }
  }

  private final long index;
  private final Kept kept;
  private final double[] prices;

  /** The process and then the memory of each component. */
  private final double[][] states;

  private final double[][] motions;

  private StoredAssetPath(
      long index, Kept kept, double[] prices, double[][] states, double[][] motions) {
    this.index = index;
    this.kept = kept;
    this.prices = prices;
    this.states = states;
    this.motions = motions;
  }

  /** Empty paths for a batch, at the points of a grid. */
  public static List<StoredAssetPath> forBatch(PathBatch batch, TimeGrid grid) {
    return forBatch(batch, new Kept(grid, 1, 0));
  }

  static List<StoredAssetPath> forBatch(PathBatch batch, Kept kept) {
    int points = kept.points();
    return IntStream.range(0, batch.paths())
        .mapToObj(
            lane ->
                new StoredAssetPath(
                    batch.firstPath() + lane,
                    kept,
                    new double[points],
                    new double[2 * batch.components()][points],
                    new double[kept.motions][points]))
        .toList();
  }

  public static long bytes(int components, long steps) {
    return OVERHEAD + (1L + 2L * components) * Double.BYTES * (steps + 1);
  }

  /** Stores the state of one of a walk's grids, if that stands at one of the paths' points. */
  public static void store(List<StoredAssetPath> paths, AssetPrices asset) {
    BatchView view = asset.view();
    Kept kept = paths.get(0).kept;
    int stride = view.grid().steps() / kept.grid.steps();
    if (!asset.hasMoved() || view.point() % stride != 0 || !kept.holds(view.point() / stride)) {
      return;
    }
    int point = kept.indexOf(view.point() / stride);
    double[] prices = asset.now();
    for (int component = 0; component < view.components(); component++) {
      double[] process = view.process(component);
      double[] memory = view.memory(component);
      for (int lane = 0; lane < prices.length; lane++) {
        StoredAssetPath path = paths.get(lane);
        path.states[2 * component][point] = process[lane];
        path.states[2 * component + 1][point] = memory[lane];
        path.prices[point] = prices[lane];
      }
    }
    for (int motion = 0; motion < kept.motions; motion++) {
      double[] values = view.stochasticIntegral(1 + motion);
      for (int lane = 0; lane < values.length; lane++) {
        paths.get(lane).motions[motion][point] = values[lane];
      }
    }
  }

  @Override
  public long index() {
    return index;
  }

  @Override
  public int points() {
    return prices.length;
  }

  @Override
  public double time(int point) {
    return kept.grid.time(
        Math.min(kept.stride * Objects.checkIndex(point, points()), kept.grid.steps()));
  }

  @Override
  public double process(int point) {
    return states[0][point];
  }

  @Override
  public double memory(int point) {
    return states[1][point];
  }

  @Override
  public double asset(int point) {
    return prices[point];
  }

  @Override
  public int components() {
    return states.length / 2;
  }

  @Override
  public SamplePath component(int component) {
    int first = 2 * Objects.checkIndex(component, components());
    return new StoredAssetPath(
        index, kept, prices, Arrays.copyOfRange(states, first, first + 2), motions);
  }

  @Override
  public double brownian(int motion, int point) {
    return motions.length == 0 ? AssetPath.super.brownian(motion, point) : motions[motion][point];
  }

  @Override
  public String toString() {
    return "path %d of %s, ending at the asset price %s"
        .formatted(index, Words.count(points(), "point"), Words.rounded(prices[points() - 1], 6));
  }
}
