package dev.volterra.sde.internal.forecast;

import dev.volterra.internal.Cancellation;
import dev.volterra.kernel.Kernel;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Lanes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the past increments of a component add to its process at some later times, in a few factors.
 * As functions of the cell, the kernel's weights for all those times span little: for a rough
 * kernel and a month of times, ten of them do to ten digits of the variance.
 *
 * @param weights by factor, the weight of each cell's increment
 * @param loadings by factor, what it adds at each later time
 */
record PastFactors(double[][] weights, double[][] loadings) {
  /**
   * The share of the variance that may go missing. A looser one would make it jump with the model.
   */
  private static final double TOLERANCE = 1e-10;

  /** The factors are chosen on so many even cells, and on more of the newest. */
  private static final int EVEN_CELLS = 128;

  private static final int NEWEST_SHARE = 8;

  /** By Gram–Schmidt with pivoting, over the times that lie these lags after the grid's end. */
  static PastFactors of(Kernel kernel, TimeGrid grid, double[] lags) {
    int steps = grid.steps();
    int[] ages =
        IntStream.iterate(
                0,
                age -> age < steps,
                age -> age + Math.max(1, Math.min(age / NEWEST_SHARE, steps / EVEN_CELLS)))
            .toArray();
    double[][] rest = new double[lags.length][ages.length];
    for (int time = 0; time < lags.length; time++) {
      for (int row = 0; row < ages.length; row++) {
        int standsFor = (row + 1 < ages.length ? ages[row + 1] : steps) - ages[row];
        rest[time][row] = Math.sqrt(standsFor) * weight(kernel, grid, ages[row], lags[time]);
      }
    }
    double least = TOLERANCE * squares(rest[largest(rest)]);
    List<double[]> weights = new ArrayList<>();
    List<double[]> loadings = new ArrayList<>();
    for (int pivot = largest(rest);
        squares(rest[pivot]) > least && weights.size() < lags.length;
        pivot = largest(rest)) {
      double size = Math.sqrt(squares(rest[pivot]));
      double[] direction = Arrays.stream(rest[pivot]).map(value -> value / size).toArray();
      double lag = lags[pivot];
      double[] own =
          Cancellation.tabulate(steps, cell -> weight(kernel, grid, steps - 1 - cell, lag));
      for (int earlier = 0; earlier < weights.size(); earlier++) {
        Lanes.scaleAdd(own, -loadings.get(earlier)[pivot], weights.get(earlier), own, steps);
      }
      Lanes.affine(own, 1 / size, own, 0, steps);
      double[] loading = new double[lags.length];
      for (int time = 0; time < lags.length; time++) {
        loading[time] = Lanes.dot(direction, rest[time]);
        Lanes.scaleAdd(rest[time], -loading[time], direction, rest[time], ages.length);
      }
      weights.add(own);
      loadings.add(loading);
    }
    return new PastFactors(weights.toArray(double[][]::new), loadings.toArray(double[][]::new));
  }

  /** The kernel's mean over the cell that ended so many steps before the grid does. */
  private static double weight(Kernel kernel, TimeGrid grid, int age, double lag) {
    double from = lag + age * grid.step();
    return Masses.of(kernel, from, from + grid.step()) / grid.step();
  }

  private static int largest(double[][] columns) {
    return IntStream.range(0, columns.length)
        .boxed()
        .max(Comparator.comparingDouble(column -> squares(columns[column])))
        .orElseThrow();
  }

  private static double squares(double[] values) {
    return Lanes.dot(values, values);
  }
}
