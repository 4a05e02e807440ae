package dev.volterra.studies.internal.estimation;

import dev.volterra.internal.Checks;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Quantity;
import dev.volterra.studies.Statistic;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sums a quantity's numbers and controls on coupled grids.
 *
 * <p>Numbers are summed in small groups, since only their covariances with the controls are needed.
 * A group's variables are the controls of every grid; then, for each number, its value on the
 * finest grid and its change from each grid to the next finer.
 *
 * @param starts the first index of each group, and at last the count
 * @param controls how many of each grid's are summed: all or none
 */
record QuantitySums(
    Quantity quantity, int[] starts, int controls, int grids, boolean antithetic, long bytesPerPath)
    implements Statistic<QuantitySums.Sums> {
  /** Larger groups repeat the controls less often, and sum more products that nobody reads. */
  private static final int GROUP = 8;

  /**
   * The groups; and if those hold the means of pairs, each number on single paths of the finest
   * grid.
   */
  record Sums(List<Covariances> groups, List<Covariances> singles) implements Serializable {}

  static QuantitySums of(
      Quantity quantity, int controls, int grids, boolean antithetic, long bytesPerPath) {
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int first = 0, index = 1; index <= quantity.count(); index++) {
      if (index == quantity.count()
          || controls == 0
          || index - first == GROUP
          || quantity.controlSet(index) != quantity.controlSet(first)) {
        starts.add(index);
        first = index;
      }
    }
    return new QuantitySums(
        quantity, starts.build().toArray(), controls, grids, antithetic, bytesPerPath);
  }

  int groupOf(int index) {
    int found = Arrays.binarySearch(starts, index);
    return found >= 0 ? found : -found - 2;
  }

  /** The variable of a number's value within its group. Those of its changes follow. */
  int variableOf(int index) {
    return (controls + index - starts[groupOf(index)]) * grids;
  }

  @Override
  public Sums create() {
    return new Sums(
        IntStream.range(0, starts.length - 1)
            .mapToObj(group -> new Covariances(variables(group)))
            .toList(),
        Stream.generate(() -> new Covariances(1))
            .limit(antithetic ? quantity.count() : 0)
            .toList());
  }

  @Override
  public long bytes() {
    // The arrays' headers weigh as much as a few more variables.
    return (long) Double.BYTES * (variables(0) + 4) * (variables(0) + 4) * starts.length;
  }

  @Override
  public void merge(Sums sums, Sums next) {
    for (int group = 0; group < sums.groups.size(); group++) {
      sums.groups.get(group).merge(next.groups.get(group));
    }
    for (int index = 0; index < sums.singles.size(); index++) {
      sums.singles.get(index).merge(next.singles.get(index));
    }
  }

  @Override
  public void observe(PathBatch batch, Sums sums) {
    Quantity.Values values = quantity.read(batch);
    Map<Integer, double[][]> sets = new HashMap<>();
    for (int group = 0; group < sums.groups.size(); group++) {
      double[][] shared =
          controls == 0
              ? new double[0][]
              : sets.computeIfAbsent(
                  quantity.controlSet(starts[group]), set -> controlRows(values, set));
      double[][] rows = Arrays.copyOf(shared, variables(group));
      for (int index = starts[group], row = shared.length;
          row < rows.length;
          index++, row += grids) {
        for (int grid = 0; grid < grids; grid++) {
          double[] own = values.of(index, grid);
          Checks.count(
              "the length of a quantity's values", own.length, batch.paths(), batch.paths());
          if (!Double.isFinite(Lanes.sum(own, own.length))) {
            batch.grids().get(grid).requireFinite("the quantity", own);
          }
          if (grid == 0 && antithetic) {
            sums.singles.get(index).add(own);
          }
          rows[row + grid] = paired(own);
        }
        for (int coarse = row + grids - 1; coarse > row; coarse--) {
          Lanes.scaleAdd(rows[coarse], -1, rows[coarse], rows[coarse - 1], rows[coarse].length);
        }
      }
      sums.groups.get(group).add(rows);
    }
  }

  private double[][] controlRows(Quantity.Values values, int set) {
    double[][] rows =
        IntStream.range(0, grids)
            .boxed()
            .flatMap(
                grid ->
                    Arrays.stream(values.controls(set, grid)).map(this::paired).toList().stream())
            .toArray(double[][]::new);
    Checks.count("the number of controls on a grid", rows.length / grids, controls, controls);
    return rows;
  }

  private int variables(int group) {
    return (controls + starts[group + 1] - starts[group]) * grids;
  }

  /** A new array, with the mean of each antithetic pair if there are pairs. */
  private double[] paired(double[] values) {
    if (!antithetic) {
      return values.clone();
    }
    int pairs = values.length / 2;
    double[] means = Arrays.copyOfRange(values, pairs, 2 * pairs);
    Lanes.scaledSum(means, 0.5, 1, values, pairs);
    return means;
  }
}
