package dev.volterra.studies.internal.sampling;

import dev.volterra.internal.Words;
import dev.volterra.sde.BatchView;
import dev.volterra.sde.PathBatch;
import dev.volterra.studies.SamplePath;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A path held in arrays. */
public final class StoredPath implements SamplePath, Serializable {
  private static final long serialVersionUID = 1L;

  private final long index;
  private final Points points;

  /** The process and then the memory of each component. */
  private final double[][] rows;

  private final double[][] motions;

  private StoredPath(long index, Points points, double[][] rows, double[][] motions) {
    this.index = index;
    this.points = points;
    this.rows = rows;
    this.motions = motions;
  }

  /** Empty paths for a batch. */
  public static List<StoredPath> forBatch(PathBatch batch, Points points) {
    return forBatch(batch, points, 0);
  }

  static List<StoredPath> forBatch(PathBatch batch, Points points, int motions) {
    return IntStream.range(0, batch.paths())
        .mapToObj(
            lane ->
                new StoredPath(
                    batch.firstPath() + lane,
                    points,
                    new double[2 * batch.components()][points.count()],
                    new double[motions][points.count()]))
        .toList();
  }

  /** Stores a batch's state as one point of each path. */
  public static void store(List<StoredPath> paths, int point, BatchView batch) {
    for (int component = 0; component < batch.components(); component++) {
      double[] process = batch.process(component);
      double[] memory = batch.memory(component);
      for (int lane = 0; lane < paths.size(); lane++) {
        double[][] rows = paths.get(lane).rows;
        rows[2 * component][point] = process[lane];
        rows[2 * component + 1][point] = memory[lane];
      }
    }
    for (int motion = 0; motion < paths.get(0).motions.length; motion++) {
      double[] values = batch.stochasticIntegral(motion);
      for (int lane = 0; lane < paths.size(); lane++) {
        paths.get(lane).motions[motion][point] = values[lane];
      }
    }
  }

  @Override
  public double[] processes() {
    return rows[0].clone();
  }

  @Override
  public int components() {
    return rows.length / 2;
  }

  @Override
  public SamplePath component(int component) {
    int first = 2 * Objects.checkIndex(component, components());
    return components() == 1
        ? this
        : new StoredPath(index, points, Arrays.copyOfRange(rows, first, first + 2), motions);
  }

  @Override
  public String toString() {
    return "path "
        + index
        + " of "
        + Words.count(points(), "point")
        + ", ending at x = "
        + Words.rounded(process(points() - 1), 6);
  }

  @Override
  public long index() {
    return index;
  }

  @Override
  public int points() {
    return rows[0].length;
  }

  @Override
  public double time(int point) {
    return points.time(point);
  }

  @Override
  public double process(int point) {
    return rows[0][point];
  }

  @Override
  public double memory(int point) {
    return rows[1][point];
  }

  @Override
  public double brownian(int motion, int point) {
    return motions.length == 0 ? SamplePath.super.brownian(motion, point) : motions[motion][point];
  }
}
