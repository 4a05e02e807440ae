package dev.volterra.sde.internal.engine;

import dev.volterra.sde.internal.PrincipalAxes;
import dev.volterra.sde.internal.loops.FaintNoise;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the draws for which {@link FaintNoise} will do.
 *
 * <p>A kernel's factors are chosen for short filters, and all of them carry much of the variance.
 * Independent normals stay so under a rotation, and in their principal axes one carries nearly all.
 *
 * @param groups the group of each row; the draws that were taken for one group's rows turn together
 * @param effects the covariance that two rows give a process, over the most that faint noise may
 */
record FaintDraws(int[] groups, Mixing.Correlation effects) {
  /**
   * Rotates the draws where that makes more of them faint, and returns which are.
   *
   * @param columns each draw's weight in each row
   * @param pivots the row that each draw was taken for
   */
  boolean[] rotate(List<double[]> columns, int[] pivots) {
    for (int group : Arrays.stream(pivots).map(row -> groups[row]).distinct().toArray()) {
      int[] draws =
          IntStream.range(0, pivots.length).filter(draw -> groups[pivots[draw]] == group).toArray();
      double[][] own = Arrays.stream(draws).mapToObj(columns::get).toArray(double[][]::new);
      double[][] turned = PrincipalAxes.of(own, (one, other) -> effect(own[one], own[other]));
      if (Arrays.stream(turned).filter(this::isFaint).count()
          > Arrays.stream(own).filter(this::isFaint).count()) {
        IntStream.range(0, draws.length).forEach(index -> columns.set(draws[index], turned[index]));
      }
    }
    boolean[] faint = new boolean[pivots.length];
    for (int draw = 0; draw < faint.length; draw++) {
      faint[draw] = isFaint(columns.get(draw));
    }
    return faint;
  }

  /** One kernel's faint factor may be much of another's strong one, so all rows count. */
  private boolean isFaint(double[] column) {
    return effect(column, column) <= 1;
  }

  private double effect(double[] one, double[] other) {
    double sum = 0;
    for (int row = 0; row < one.length; row++) {
      for (int next = 0; one[row] != 0 && next < other.length; next++) {
        sum +=
            other[next] == 0 || groups[row] != groups[next]
                ? 0
                : one[row] * other[next] * effects.of(row, next);
      }
    }
    return sum;
  }
}
