package dev.volterra.studies.internal.sampling;

import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.engine.Output;
import java.io.Serializable;
import java.util.Objects;

/**
 * The points of a grid that are kept: every so many and the last, or with stride 0 the last alone.
 */
public record Points(TimeGrid grid, int stride) implements Serializable {
  public static Points of(TimeGrid grid, Output output) {
    return new Points(grid, output == Output.PATH ? 1 : 0);
  }

  public Points thinned(int mostSteps) {
    return stride == 0 ? this : new Points(grid, (grid.steps() + mostSteps - 1) / mostSteps);
  }

  public int count() {
    return stride == 0 ? 1 : (grid.steps() + stride - 1) / stride + 1;
  }

  public int gridPoint(int index) {
    Objects.checkIndex(index, count());
    return stride == 0 ? grid.steps() : Math.min(index * stride, grid.steps());
  }

  public double time(int index) {
    return grid.time(gridPoint(index));
  }

  /** The index of a point of the grid, or -1 if it is not kept. */
  public int indexOf(int gridPoint) {
    if (stride == 1) {
      return gridPoint;
    }
    if (gridPoint == grid.steps()) {
      return count() - 1;
    }
    return stride > 0 && gridPoint % stride == 0 ? gridPoint / stride : -1;
  }
}
