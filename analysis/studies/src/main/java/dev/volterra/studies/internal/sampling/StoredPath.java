package dev.volterra.studies.internal.sampling;

import dev.volterra.sde.BatchView;
import dev.volterra.sde.PathBatch;
import dev.volterra.studies.SamplePath;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** A path held in arrays. */
public final class StoredPath implements SamplePath, Serializable {
  private static final long serialVersionUID = 1L;

  private final long index;
  private final Points points;
  private final double[] process;
  private final double[] memory;

  private StoredPath(long index, Points points) {
    this.index = index;
    this.points = points;
    process = new double[points.count()];
    memory = new double[points.count()];
  }

  /** Empty paths for a batch. */
  public static List<StoredPath> forBatch(PathBatch batch, Points points) {
    return IntStream.range(0, batch.paths())
        .mapToObj(lane -> new StoredPath(batch.firstPath() + lane, points))
        .toList();
  }

  /** Stores a batch's state as one point of each path. */
  public static void store(List<StoredPath> paths, int point, BatchView batch) {
    double[] process = batch.process(0);
    double[] memory = batch.memory(0);
    for (int lane = 0; lane < paths.size(); lane++) {
      StoredPath path = paths.get(lane);
      path.process[point] = process[lane];
      path.memory[point] = memory[lane];
    }
  }

  public double[] processValues() {
    return process;
  }

  @Override
  public long index() {
    return index;
  }

  @Override
  public int points() {
    return process.length;
  }

  @Override
  public double time(int point) {
    return points.time(point);
  }

  @Override
  public double process(int point) {
    return process[point];
  }

  @Override
  public double memory(int point) {
    return memory[point];
  }
}
