package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.studies.Covariances;
import dev.volterra.studies.Estimate;
import java.util.Arrays;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Takes out of the claims' means what the misses of the controls explain, by least squares. */
final class Regression {
  /**
   * Leaves out of the fit the combinations in which controls nearly cancel. They have the heaviest
   * tails, so fitting them biases the prices; and the fit stays smooth where controls coincide.
   */
  private static final double RIDGE = 1e-6;

  /** With fewer samples, the coefficients of the asset's control, or of all, are too noisy. */
  private static final int FEWEST_FOR_ONE = 50;

  private static final int FEWEST_FOR_ALL = 1000;

  /** In standard errors. */
  private static final double MISSED = 4;

  private static final double ROUNDING = 1e-12;

  private final int[] kept;
  private final long samples;
  private final RealVector misses;
  private final DecompositionSolver solver;
  private final double inflation;

  /** Fits the kept controls, which are among the first variables of the sums. */
  Regression(Covariances sums, int[] kept) {
    this.kept = kept.clone();
    samples = sums.count();
    misses = means(sums, kept);
    RealMatrix gram = block(sums, kept, kept);
    for (int i = 0; i < gram.getRowDimension(); i++) {
      gram.addToEntry(i, i, RIDGE * (1 + gram.getEntry(i, i)));
    }
    solver = new CholeskyDecomposition(gram, RIDGE, 0).getSolver();
    // Each coefficient costs a degree of freedom, and more the further the controls miss.
    inflation =
        (samples - 1.0)
            / (samples - 1.0 - kept.length)
            * (1 + misses.dotProduct(solver.solve(misses)));
  }

  /** A control whose sample misses its mean, or rests on few paths, would spoil every price. */
  static boolean isUsable(Covariances sums, int control) {
    return sums.count() >= (control == Controls.ASSET ? FEWEST_FOR_ONE : FEWEST_FOR_ALL)
        && !missesItsMean(sums, control)
        && sums.warning(control, "", sums.count()).isEmpty();
  }

  static boolean missesItsMean(Covariances sums, int control) {
    Estimate mean = sums.estimate(control);
    return sums.count() >= FEWEST_FOR_ONE
        && Math.abs(mean.value()) > MISSED * mean.standardError() + ROUNDING;
  }

  /** The means of some variables as they are, with no control. */
  static GridMeans plain(Covariances sums, int[] variables) {
    return new GridMeans(
        means(sums, variables),
        block(sums, variables, variables).scalarMultiply(1.0 / sums.count()));
  }

  /** The controlled means of some variables, from sums that begin with the same controls. */
  GridMeans controlled(Covariances sums, int[] variables) {
    RealMatrix cross = block(sums, kept, variables);
    RealMatrix coefficients = solver.solve(cross);
    return new GridMeans(
        means(sums, variables).subtract(coefficients.preMultiply(misses)),
        block(sums, variables, variables)
            .subtract(cross.transpose().multiply(coefficients))
            .scalarMultiply(inflation / samples));
  }

  private static RealVector means(Covariances sums, int[] variables) {
    return MatrixUtils.createRealVector(Arrays.stream(variables).mapToDouble(sums::mean).toArray());
  }

  private static RealMatrix block(Covariances sums, int[] rows, int[] columns) {
    return MatrixUtils.createRealMatrix(
        Arrays.stream(rows)
            .mapToObj(
                row ->
                    Arrays.stream(columns)
                        .mapToDouble(column -> sums.covariance(row, column))
                        .toArray())
            .toArray(double[][]::new));
  }
}
