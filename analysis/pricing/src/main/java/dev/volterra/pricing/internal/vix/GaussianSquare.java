package dev.volterra.pricing.internal.vix;

import dev.volterra.sde.BatchView;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.formula.BoundFunction;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;

/**
 * The square of the VIX under a Gaussian state, by Gauss–Hermite's rule about the forecast at each
 * node.
 *
 * @param read the slots that the volatility reads
 * @param ofNodes the rule at each node, whose weights include the node's own
 */
record GaussianSquare(
    StateFunction volatility, double maturity, double[] lags, int[] read, List<List<Point>> ofNodes)
    implements VixSquare {
  /** A direction with less than this share of the largest variance needs no points of its own. */
  private static final double FLAT = 1e-12;

  /** The offsets are from the forecast, one for each slot that is read. */
  record Point(double weight, double[] offsets) implements Serializable {}

  static GaussianSquare of(VixModel model, Window window, int points) {
    int[] read = model.slots();
    double[] rates =
        model.pairs().stream()
            .flatMapToDouble(
                pair ->
                    Arrays.stream(window.lags())
                        .map(lag -> model.rate(pair, model.maturity() + lag).level()))
            .toArray();
    Covariance covariance = new Covariance(model.equation(), window, model.pairs());
    List<List<Point>> ofNodes = new ArrayList<>();
    for (int node = 0; node < window.nodes(); node++) {
      double[][] matrix = new double[read.length][read.length];
      for (int row = 0; row < read.length; row++) {
        for (int column = 0; column <= row; column++) {
          matrix[row][column] = Lanes.dot(covariance.of(read[column], read[row])[node], rates);
          matrix[column][row] = matrix[row][column];
        }
      }
      ofNodes.add(rule(matrix, points, window.weight(node)));
    }
    return new GaussianSquare(
        model.volatility(), model.maturity(), window.lags(), read, List.copyOf(ofNodes));
  }

  /** The product of the rules along the principal axes. */
  private static List<Point> rule(double[][] covariance, int points, double weight) {
    List<Point> rule = List.of(new Point(weight, new double[covariance.length]));
    if (covariance.length == 0) {
      return rule;
    }
    SingularValueDecomposition axes =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(covariance));
    double[] variances = axes.getSingularValues();
    GaussIntegrator hermite = GaussRules.hermite(points);
    for (int axis = 0; axis < variances.length && variances[axis] > FLAT * variances[0]; axis++) {
      double[] direction =
          MathArrays.scale(Math.sqrt(2 * variances[axis]), axes.getU().getColumn(axis));
      List<Point> finer = new ArrayList<>();
      for (Point point : rule) {
        for (int index = 0; index < points; index++) {
          finer.add(
              new Point(
                  point.weight * hermite.getWeight(index) / Math.sqrt(Math.PI),
                  MathArrays.ebeAdd(
                      point.offsets, MathArrays.scale(hermite.getPoint(index), direction))));
        }
      }
      rule = finer;
    }
    return rule;
  }

  @Override
  public IntStream slots() {
    return Arrays.stream(read);
  }

  @Override
  public double[] of(BatchView view, int firstLag) {
    int paths = view.paths();
    BoundFunction function = new BoundFunction(volatility, 0, paths);
    double[][] state = new double[2 * view.components()][paths];
    double[] values = new double[paths];
    double[] sums = new double[paths];
    for (int node = 0; node < lags.length; node++) {
      int lag = firstLag + node;
      double[][] means =
          slots().mapToObj(slot -> VixSquare.forecast(view, slot, lag)).toArray(double[][]::new);
      for (Point point : ofNodes.get(node)) {
        for (int index = 0; index < read.length; index++) {
          Lanes.affine(state[read[index]], 1, means[index], point.offsets[index], paths);
        }
        function.evaluate(maturity + lags[node], state, values, paths);
        Lanes.addProduct(sums, point.weight, values, values, paths);
      }
    }
    return sums;
  }
}
