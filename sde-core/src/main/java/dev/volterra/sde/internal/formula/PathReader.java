package dev.volterra.sde.internal.formula;

import dev.volterra.sde.BatchView;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a {@link PathFormula} off one grid of a batch, as that advances. One thread owns it. */
public final class PathReader {
  private final BatchView view;
  private final PathAccumulator accumulator;
  private final int[] slots;
  private final double[][] state;

  /** The arguments are those of {@link PathAccumulator}. */
  public PathReader(
      PathSchedule schedule, BatchView view, Rounding rounding, @Nullable Bridge bridge) {
    PathFormula formula = schedule.formula();
    this.view = view;
    accumulator = new PathAccumulator(schedule, view.grid(), view.paths(), rounding, bridge);
    state = new double[formula.width()][0];
    slots =
        IntStream.range(0, Math.min(state.length, 2 * view.components()))
            .filter(formula::reads)
            .toArray();
  }

  /** Whether the aggregates are yet to read the point at which the grid stands. */
  public boolean isDue() {
    return accumulator.wants(view.point());
  }

  /**
   * Takes in that point, with the rows of any slots after the state's, such as an asset and a
   * strike.
   */
  public void observe(double[]... further) {
    accumulator.observe(view.point(), read(further));
  }

  /** The formula's values at the end of the grid. The next call fills the same array again. */
  public double[] value(double[]... further) {
    return accumulator.value(read(further));
  }

  private double[][] read(double[][] further) {
    for (int slot : slots) {
      state[slot] = slot % 2 == Body.PROCESS ? view.process(slot / 2) : view.memory(slot / 2);
    }
    System.arraycopy(further, 0, state, state.length - further.length, further.length);
    return state;
  }
}
