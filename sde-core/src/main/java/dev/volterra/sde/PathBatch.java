package dev.volterra.sde;

import java.util.List;

/**
 * Paths that advance side by side, as a cursor does over rows: {@code while (batch.advance()) {…}}.
 * One thread owns it. Volterra implements this interface, and may add to it.
 */
public interface PathBatch extends BatchView {
  /**
   * Moves to the next point, and returns false if there is none. The first point is time 0, or the
   * horizon if only endpoints were asked for.
   *
   * @throws SimulationException if a state has turned NaN or infinite. That is looked for only now
   *     and then, so such a state may be shown before the run fails.
   */
  boolean advance();

  /** Returns the index of the first path. The others follow in order. */
  long firstPath();

  /**
   * Returns this batch, and then the same paths on any coarser grids. Between its own points a
   * coarser one still stands at its last, as its {@link #time} shows.
   */
  List<BatchView> grids();

  /**
   * Returns the same random numbers driving another equation, for the twin of that index among
   * those asked for. It is advanced by itself.
   */
  PathBatch twin(int index);

  /**
   * Fills the array with each path's next standard normal from a stream that the equation does not
   * use. Streams count from 0, and are independent of each other.
   */
  void drawNormals(int stream, double[] into);
}
