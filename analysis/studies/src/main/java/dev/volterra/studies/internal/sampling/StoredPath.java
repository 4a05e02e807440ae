package dev.volterra.studies.internal.sampling;

import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.engine.Batch;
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
  public static List<StoredPath> forBatch(long first, int count, Points points) {
    return IntStream.range(0, count)
        .mapToObj(lane -> new StoredPath((first + lane) % Limits.MOST_PATHS, points))
        .toList();
  }

  /** Stores a level's state as one point of each path. */
  public static void store(List<StoredPath> paths, int point, Batch batch, int level) {
    double[] process = batch.process(level);
    double[] memory = batch.memory(level);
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
