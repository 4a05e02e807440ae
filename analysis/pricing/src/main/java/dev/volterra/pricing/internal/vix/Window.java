package dev.volterra.pricing.internal.vix;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;

/**
 * The lags u at which the variance is taken over the VIX's window Δ, with their weights in its
 * mean. A rough model is singular at u = 0, so they are Gauss's nodes in z = ∛(u/Δ). Panels stop
 * where the model jumps or bends in time.
 */
final class Window {
  private static final int POWER = 3;

  /** With more stops, as for a curve with a step every hour, the nodes just sample them. */
  private static final int MOST_STOPS = 64;

  private final double length;

  /** In z. */
  private final double[] edges;

  private final double[] places;
  private final int[] firstNodes;
  private final double[] weights;

  /** A single panel has so many nodes, and any other its share and one more. */
  Window(double length, DoubleStream stops, int nodes) {
    this.length = length;
    double[] inner =
        stops
            .filter(lag -> lag > 1e-9 * length && lag < (1 - 1e-9) * length)
            .map(this::place)
            .sorted()
            .distinct()
            .toArray();
    edges =
        DoubleStream.concat(
                DoubleStream.of(0, 1),
                Arrays.stream(inner).limit(inner.length > MOST_STOPS ? 0 : MOST_STOPS))
            .sorted()
            .toArray();
    firstNodes = new int[edges.length];
    DoubleStream.Builder allPlaces = DoubleStream.builder();
    DoubleStream.Builder allWeights = DoubleStream.builder();
    for (int panel = 0; panel + 1 < edges.length; panel++) {
      int count =
          edges.length == 2
              ? nodes
              : 1 + (int) Math.ceil(nodes * (edges[panel + 1] - edges[panel]));
      GaussIntegrator rule = GaussRules.legendre(count, edges[panel], edges[panel + 1]);
      for (int node = 0; node < count; node++) {
        allPlaces.add(rule.getPoint(node));
        allWeights.add(rule.getWeight(node) * POWER * Math.pow(rule.getPoint(node), POWER - 1));
      }
      firstNodes[panel + 1] = firstNodes[panel] + count;
    }
    places = allPlaces.build().toArray();
    weights = allWeights.build().toArray();
  }

  int nodes() {
    return places.length;
  }

  double lag(int node) {
    return length * Math.pow(places[node], POWER);
  }

  double[] lags() {
    return IntStream.range(0, nodes()).mapToDouble(this::lag).toArray();
  }

  double weight(int node) {
    return weights[node];
  }

  /**
   * The weight of each node in a function's value at a lag, by the polynomial of that lag's panel.
   */
  double[] interpolation(double lag) {
    double place = place(lag);
    int found = Arrays.binarySearch(edges, place);
    int panel = Math.min(found >= 0 ? found : -found - 2, edges.length - 2);
    double[] shares = new double[nodes()];
    for (int node = firstNodes[panel]; node < firstNodes[panel + 1]; node++) {
      shares[node] = 1;
      for (int other = firstNodes[panel]; other < firstNodes[panel + 1]; other++) {
        shares[node] *=
            other == node ? 1 : (place - places[other]) / (places[node] - places[other]);
      }
    }
    return shares;
  }

  private double place(double lag) {
    return Math.cbrt(lag / length);
  }
}
