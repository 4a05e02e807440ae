package dev.volterra.sde.internal.cells;

import dev.volterra.internal.Cancellation;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.PrincipalAxes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A few orthonormal vectors that nearly span all centred cells, and each cell's coordinates.
 *
 * <p>Pivoted Gram–Schmidt on a sample of cells is pivoted Cholesky on their covariance, without
 * forming it (Harbrecht, Peters and Schneider, doi:10.1016/j.apnum.2011.10.001). What is left out
 * is then measured on every cell.
 */
final class LowRank {
  private static final int MOST_FACTORS = 24;
  private static final int MOST_EXTRA_LAGS = 128;
  private static final int ATTEMPTS = 4;

  /**
   * A spike between the sampled lags gains one factor an attempt, so more follow while they help.
   */
  private static final int MOST_ATTEMPTS = 16;

  private static final int FIRST_TAIL_LAG = 6;

  /** Centred cells as vectors. */
  interface Cells {
    int lags();

    /** A new array. */
    double[] vector(int lag);

    default Projection onto(double[][] basis) {
      return (lag, coordinates) -> {
        double[] vector = vector(lag);
        for (int factor = 0; factor < basis.length; factor++) {
          coordinates[factor] = Lanes.dot(basis[factor], vector);
        }
        return Lanes.dot(vector, vector);
      };
    }
  }

  /** Sets a cell's coordinates and returns its whole squared length. */
  interface Projection {
    double project(int lag, double[] coordinates);
  }

  private final double[][] basis;
  private final double[][] taps;
  private double leftOut;
  private int worstLag = 1;

  private LowRank(Cells cells, double[][] basis) {
    this.basis = basis;
    taps = new double[basis.length][cells.lags()];
    Projection projection = cells.onto(basis);
    double[] coordinates = new double[basis.length];
    double worst = 0;
    for (int lag = 1; lag <= cells.lags(); lag++) {
      Cancellation.check(lag);
      double missed = projection.project(lag, coordinates) - Lanes.dot(coordinates, coordinates);
      for (int factor = 0; factor < basis.length; factor++) {
        taps[factor][lag - 1] = coordinates[factor];
      }
      leftOut += Math.max(missed, 0);
      if (missed > worst) {
        worst = missed;
        worstLag = lag;
      }
    }
  }

  static LowRank of(Cells cells, int[] irregularLags, double budget) {
    int[] extra = Arrays.copyOf(irregularLags, Math.min(irregularLags.length, MOST_EXTRA_LAGS));
    double previous = Double.POSITIVE_INFINITY;
    for (int attempt = 1; ; attempt++) {
      LagSample sample = new LagSample(1, cells.lags(), 4, extra);
      LowRank factors =
          new LowRank(cells, basis(cells, sample, 0.9 * budget / (attempt * attempt)));
      boolean helps = factors.leftOut < previous / 2 && attempt < MOST_ATTEMPTS;
      if (factors.leftOut <= budget || (attempt >= ATTEMPTS && !helps)) {
        return factors;
      }
      previous = factors.leftOut;
      extra = IntStream.concat(Arrays.stream(extra), IntStream.of(factors.worstLag)).toArray();
    }
  }

  double[][] basis() {
    return basis;
  }

  double[][] taps() {
    return taps;
  }

  double leftOut() {
    return leftOut;
  }

  private static double[][] basis(Cells cells, LagSample sample, double budget) {
    double[][] rest = new double[sample.size()][];
    Arrays.setAll(rest, i -> cells.vector(sample.lag(i)));
    List<double[]> basis = new ArrayList<>();
    List<double[]> tails = new ArrayList<>();
    while (basis.size() < MOST_FACTORS) {
      Cancellation.check();
      double[] energy = new double[rest.length];
      Arrays.setAll(energy, i -> sample.multiplicity(i) * Lanes.dot(rest[i], rest[i]));
      if (Arrays.stream(energy).sum() <= budget) {
        break;
      }
      int pivot = 0;
      for (int i = 1; i < energy.length; i++) {
        pivot = energy[i] > energy[pivot] ? i : pivot;
      }
      double[] direction = rest[pivot].clone();
      // A second pass restores the orthogonality that cancellation cost.
      basis.forEach(earlier -> remove(direction, earlier));
      Lanes.affine(
          direction,
          1 / Math.sqrt(Lanes.dot(direction, direction)),
          direction,
          0,
          direction.length);
      double[] tail = new double[rest.length];
      for (int i = 0; i < rest.length; i++) {
        double coordinate = remove(rest[i], direction);
        tail[i] =
            sample.lag(i) >= FIRST_TAIL_LAG ? coordinate * Math.sqrt(sample.multiplicity(i)) : 0;
      }
      basis.add(direction);
      tails.add(tail);
    }
    // One factor then carries the long lags, and the others die within a few.
    return PrincipalAxes.of(
        basis.toArray(double[][]::new),
        (one, other) -> Lanes.dot(tails.get(one), tails.get(other)));
  }

  private static double remove(double[] vector, double[] direction) {
    double coordinate = Lanes.dot(vector, direction);
    Lanes.scaleAdd(vector, -coordinate, direction, vector, vector.length);
    return coordinate;
  }
}
