package dev.volterra.pricing.internal.vix;

import dev.volterra.sde.BatchView;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.formula.Quadratic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * The square of the VIX where v² and the noises' rates q are quadratics in the state.
 *
 * <p>A quadratic's mean is its value at the mean m, plus its second-degree terms at the covariance.
 * That is linear in the expected rates, so those solve q = q(m) + Mq, and the VIX's square is a sum
 * of v²(m) and q(m) over the nodes, with weights that are the same on every path.
 *
 * @param ofNodes that sum's quadratic at each node
 */
record QuadraticSquare(double[] lags, List<Quadratic> ofNodes) implements VixSquare {

  static QuadraticSquare of(VixModel model, Window window) {
    double[] times = Arrays.stream(window.lags()).map(lag -> model.maturity() + lag).toArray();
    int nodes = times.length;
    List<Quadratic> sums =
        new ArrayList<>(
            IntStream.range(0, nodes)
                .mapToObj(node -> model.variance(times[node]).times(window.weight(node)))
                .toList());
    List<VixModel.Pair> pairs = new ArrayList<>();
    List<Quadratic> rates = new ArrayList<>();
    for (VixModel.Pair pair : model.pairs()) {
      List<Quadratic> own = Arrays.stream(times).mapToObj(time -> model.rate(pair, time)).toList();
      if (own.stream().anyMatch(rate -> !rate.terms().isEmpty())) {
        pairs.add(pair);
        rates.addAll(own);
      }
    }
    if (!rates.isEmpty() && sums.stream().anyMatch(sum -> sum.degree() == 2)) {
      double[] weights =
          weightsOfRates(new Covariance(model.equation(), window, pairs), sums, rates);
      for (int index = 0; index < weights.length; index++) {
        sums.set(index % nodes, sums.get(index % nodes).plus(weights[index], rates.get(index)));
      }
    }
    return new QuadraticSquare(window.lags(), List.copyOf(sums));
  }

  private static double[] weightsOfRates(
      Covariance covariance, List<Quadratic> sums, List<Quadratic> rates) {
    int count = rates.size();
    double[] direct = new double[count];
    for (int node = 0; node < sums.size(); node++) {
      addSpread(direct, 1, sums.get(node), covariance, node);
    }
    double[][] system = new double[count][count];
    for (int index = 0; index < count; index++) {
      system[index][index] = 1;
      addSpread(system[index], -1, rates.get(index), covariance, index % sums.size());
    }
    return new QRDecomposition(MatrixUtils.createRealMatrix(system).transpose())
        .getSolver()
        .solve(MatrixUtils.createRealVector(direct))
        .toArray();
  }

  /** Adds the weight of each rate in what the covariance adds to a quadratic's mean at a node. */
  private static void addSpread(
      double[] weights, double sign, Quadratic quadratic, Covariance covariance, int node) {
    for (Quadratic.Term term : quadratic.terms()) {
      if (term.first() != Quadratic.NONE) {
        Lanes.scaleAdd(
            weights,
            sign * term.coefficient(),
            covariance.of(term.first(), term.second())[node],
            weights,
            weights.length);
      }
    }
  }

  @Override
  public IntStream slots() {
    return ofNodes.stream().flatMapToInt(Quadratic::slots).distinct();
  }

  @Override
  public double[] of(BatchView view, int firstLag) {
    double[] sums = new double[view.paths()];
    for (int node = 0; node < lags.length; node++) {
      int lag = firstLag + node;
      Map<Integer, double[]> rows = new HashMap<>();
      ofNodes
          .get(node)
          .addTo(
              sums, slot -> rows.computeIfAbsent(slot, key -> VixSquare.forecast(view, key, lag)));
    }
    return sums;
  }
}
