package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.sde.PathBatch;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Statistic;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sums the controls and the claims' values on coupled grids.
 *
 * <p>Claims are summed in small groups, since only their covariances with the controls are needed.
 * A group's variables are the controls of every grid; then, for each claim, its value on the finest
 * grid and its change from each grid to the next finer.
 */
record ControlledSums(
    Claims claims, Controls controls, int grids, boolean antithetic, long bytesPerPath)
    implements Statistic<ControlledSums.Sums> {
  static final int GROUP = 8;

  /** The groups; and of single paths on the finest grid, each claim's value and Q. */
  record Sums(List<Covariances> groups, List<Covariances> values, Covariances variance)
      implements Serializable {}

  int controlCount() {
    return grids * Controls.PER_GRID;
  }

  @Override
  public Sums create() {
    return new Sums(
        IntStream.iterate(0, first -> first < claims.count(), first -> first + GROUP)
            .mapToObj(first -> new Covariances(variables(first)))
            .toList(),
        Stream.generate(() -> new Covariances(1)).limit(claims.count()).toList(),
        new Covariances(1));
  }

  @Override
  public long bytes() {
    return (long) Double.BYTES * variables(0) * variables(0) * (claims.count() / GROUP + 1);
  }

  @Override
  public void merge(Sums sums, Sums next) {
    for (int group = 0; group < sums.groups.size(); group++) {
      sums.groups.get(group).merge(next.groups.get(group));
    }
    for (int claim = 0; claim < sums.values.size(); claim++) {
      sums.values.get(claim).merge(next.values.get(claim));
    }
    sums.variance.merge(next.variance);
  }

  @Override
  public void observe(PathBatch batch, Sums sums) {
    Claims.Settlement settlement = claims.settle(batch);
    sums.variance.add(settlement.variance(0));
    double[][] shared =
        IntStream.range(0, grids)
            .mapToObj(
                grid ->
                    controls.values(
                        settlement.integral(grid), settlement.variance(grid), claims.loading()))
            .flatMap(Arrays::stream)
            .map(this::paired)
            .toArray(double[][]::new);
    for (int first = 0; first < claims.count(); first += GROUP) {
      double[][] rows = Arrays.copyOf(shared, variables(first));
      for (int row = shared.length, claim = first; row < rows.length; row += grids, claim++) {
        for (int grid = 0; grid < grids; grid++) {
          double[] values = settlement.value(claim, grid);
          if (grid == 0) {
            sums.values.get(claim).add(values);
          }
          rows[row + grid] = paired(values);
        }
        Pairs.toChanges(rows, row, grids);
      }
      sums.groups.get(first / GROUP).add(rows);
    }
  }

  private int variables(int firstClaim) {
    return controlCount() + grids * Math.min(GROUP, claims.count() - firstClaim);
  }

  private double[] paired(double[] values) {
    return antithetic ? Pairs.means(values) : values.clone();
  }
}
