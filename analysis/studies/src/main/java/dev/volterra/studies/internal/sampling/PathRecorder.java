package dev.volterra.studies.internal.sampling;

import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.engine.Batch;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Keeps the paths themselves. */
public record PathRecorder(Points points) implements Recorder<PathRecorder.Block<StoredPath>> {
  /** The headers of a path's objects. */
  private static final int OVERHEAD = 80;

  /** The paths of one block, in order. */
  public record Block<P>(List<P> paths) implements Serializable {
    public Block() {
      this(new ArrayList<>());
    }

    public void forEach(Consumer<? super P> consumer) {
      paths.forEach(consumer);
    }
  }

  /** The whole paths of coupled levels, whose grids are given finest first. */
  public static List<List<StoredPath>> runLevels(
      Batch batch, long first, int count, List<TimeGrid> grids) {
    List<List<StoredPath>> paths =
        grids.stream().map(grid -> StoredPath.forBatch(first, count, new Points(grid, 1))).toList();
    batch.run(
        first,
        count,
        (point, levels) -> {
          for (int level = 0; level < levels; level++) {
            StoredPath.store(
                paths.get(level),
                point / (grids.get(0).steps() / grids.get(level).steps()),
                batch,
                level);
          }
        });
    return paths;
  }

  public long bytesPerPath() {
    return OVERHEAD + 2L * Double.BYTES * points.count();
  }

  public List<StoredPath> run(Batch batch, long first, int count) {
    List<StoredPath> paths = StoredPath.forBatch(first, count, points);
    batch.run(
        first,
        count,
        (point, levels) -> {
          int index = points.indexOf(point);
          if (index >= 0) {
            StoredPath.store(paths, index, batch, 0);
          }
        });
    return paths;
  }

  @Override
  public long bytes() {
    return 0;
  }

  @Override
  public Block<StoredPath> create() {
    return new Block<>();
  }

  @Override
  public void record(Batch batch, long first, int count, Block<StoredPath> into) {
    into.paths.addAll(run(batch, first, count));
  }
}
