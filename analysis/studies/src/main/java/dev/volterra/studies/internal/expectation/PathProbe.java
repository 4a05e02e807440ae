package dev.volterra.studies.internal.expectation;

import dev.volterra.sde.TimeGrid;
import dev.volterra.studies.Functional;
import dev.volterra.studies.SamplePath;
import java.util.Objects;
import java.util.Optional;

/** A stand-in for a path, which notes what a function reads of it. */
final class PathProbe implements SamplePath {
  private final TimeGrid grid;
  private boolean askedForGrid;
  private boolean readMemory;
  private int furthestPoint;

  PathProbe(Functional.OfPath function, TimeGrid grid) {
    this.grid = grid;
    try {
      function.apply(this);
    } catch (RuntimeException e) {
      // These are not a real path's values. If a real one fails too, the run reports that.
      readMemory = true;
    }
  }

  boolean readsMemory() {
    return readMemory;
  }

  /**
   * A point that the function reads with no regard to the grid, so at a time that depends on it.
   */
  Optional<Integer> fixedPoint() {
    return askedForGrid || furthestPoint == 0 ? Optional.empty() : Optional.of(furthestPoint);
  }

  @Override
  public SamplePath component(int component) {
    return this;
  }

  @Override
  public long index() {
    return 0;
  }

  @Override
  public int points() {
    askedForGrid = true;
    return grid.steps() + 1;
  }

  @Override
  public double time(int point) {
    askedForGrid = true;
    return grid.time(point);
  }

  @Override
  public double process(int point) {
    furthestPoint = Math.max(furthestPoint, Objects.checkIndex(point, grid.steps() + 1));
    return 1;
  }

  @Override
  public double memory(int point) {
    readMemory = true;
    return process(point);
  }
}
