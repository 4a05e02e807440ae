package dev.volterra.sde.internal.formula;

import dev.volterra.sde.TimeGrid;
import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a variable at one time, on one grid of one batch.
 *
 * <p>Between two points a line would lose much of a rough process's variance. So each path takes
 * the value at one of the two, the nearer being the likelier, which is right to second order in the
 * step.
 */
final class Fixing {
  private final int slot;
  private final double time;

  /**
   * The last point that is not after the time, and the share of the next cell that is before it.
   */
  private final int point;

  private final double passed;

  Fixing(PathSchedule.Term term, TimeGrid grid) {
    slot = term.plain();
    time = term.from();
    double place = time / grid.step();
    boolean onPoint = Math.abs(place - Math.rint(place)) <= Cuts.SAME_TIME * grid.steps();
    point = (int) (onPoint ? Math.rint(place) : place);
    passed = onPoint ? 0 : place - point;
  }

  IntStream points() {
    return IntStream.rangeClosed(point, passed > 0 ? point + 1 : point);
  }

  /**
   * Takes in one of its {@link #points}.
   *
   * @param shares for a share of a cell, the weight that each path gives to the cell's end
   */
  void observe(
      int reached,
      double[][] state,
      @Nullable Bridge bridge,
      DoubleFunction<double[]> shares,
      double[] fixed) {
    if (reached == point) {
      System.arraycopy(state[slot], 0, fixed, 0, fixed.length);
    } else if (bridge != null && bridge.slot() == slot) {
      int piece =
          IntStream.rangeClosed(0, bridge.pieces())
              .boxed()
              .min(Comparator.comparingDouble(each -> Math.abs(bridge.start(each) - time)))
              .orElseThrow();
      System.arraycopy(bridge.atStart(piece), 0, fixed, 0, fixed.length);
    } else {
      double[] weights = shares.apply(passed);
      for (int path = 0; path < fixed.length; path++) {
        fixed[path] = (1 - weights[path]) * fixed[path] + weights[path] * state[slot][path];
      }
    }
  }
}
