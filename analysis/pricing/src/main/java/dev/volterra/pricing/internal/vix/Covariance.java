package dev.volterra.pricing.internal.vix;

import dev.volterra.sde.Equation;
import dev.volterra.sde.internal.forecast.Spread;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;

/**
 * The conditional covariance of two slots at each node of a window, as a linear function of the
 * rates at which the noises are expected to covary at the nodes.
 */
final class Covariance {
  private final Window window;
  private final List<VixModel.Pair> pairs;
  private final Spread spread;

  /** By node and cell of earlier lags, the weight of each node in the rate at that distance. */
  private final double[][][] interpolations;

  private final Map<List<Integer>, double[][]> known = new HashMap<>();

  Covariance(Equation equation, Window window, List<VixModel.Pair> pairs) {
    this.window = window;
    this.pairs = pairs;
    spread = new Spread(equation, window.lags());
    double[] middles = spread.middles();
    interpolations = new double[window.nodes()][][];
    Arrays.setAll(
        interpolations,
        node ->
            Arrays.stream(middles)
                .filter(middle -> middle < window.lag(node))
                .mapToObj(middle -> window.interpolation(window.lag(node) - middle))
                .toArray(double[][]::new));
  }

  /** By node, the weight of each rate. The rates come by pair, and then by node. */
  double[][] of(int a, int b) {
    return known.computeIfAbsent(List.of(a, b), key -> weights(a, b));
  }

  private double[][] weights(int a, int b) {
    int nodes = window.nodes();
    double[][] weights = new double[nodes][pairs.size() * nodes];
    for (int index = 0; index < pairs.size(); index++) {
      VixModel.Pair pair = pairs.get(index);
      double[] masses = spread.masses(a, pair.one(), b, pair.other());
      if (pair.one() != pair.other()) {
        masses = MathArrays.ebeAdd(masses, spread.masses(a, pair.other(), b, pair.one()));
      }
      for (int node = 0; node < nodes; node++) {
        for (int cell = 0; cell < interpolations[node].length; cell++) {
          for (int source = 0; source < nodes; source++) {
            weights[node][index * nodes + source] +=
                masses[cell] * interpolations[node][cell][source];
          }
        }
      }
    }
    return weights;
  }
}
