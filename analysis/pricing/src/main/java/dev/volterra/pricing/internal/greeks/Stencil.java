package dev.volterra.pricing.internal.greeks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Finite differences for the first and the second derivative, at offsets in units of a width. The
 * first offset is 0.
 *
 * @param order that of the first derivative's error
 */
record Stencil(List<Double> offsets, List<Double> first, List<Double> second, int order) {
  static final Stencil CENTRAL =
      new Stencil(List.of(0.0, -1.0, 1.0), List.of(0.0, -0.5, 0.5), List.of(-2.0, 1.0, 1.0), 2);
  static final Stencil FROM_ABOVE =
      new Stencil(List.of(0.0, 1.0, 2.0), List.of(-1.5, 2.0, -0.5), List.of(1.0, -2.0, 1.0), 2);
  static final Stencil FROM_BELOW =
      new Stencil(List.of(0.0, -1.0, -2.0), List.of(1.5, -2.0, 0.5), List.of(1.0, -2.0, 1.0), 2);
  static final Stencil FIVE_POINT =
      new Stencil(
          List.of(0.0, -1.0, 1.0, -2.0, 2.0),
          List.of(0.0, -2.0 / 3, 2.0 / 3, 1.0 / 12, -1.0 / 12),
          List.of(-2.5, 4.0 / 3, 4.0 / 3, -1.0 / 12, -1.0 / 12),
          4);

  /** The weight of each shift in the first or the second derivative. */
  Map<Double, Double> weights(int derivative, double width) {
    List<Double> weights = derivative == 1 ? first : second;
    Map<Double, Double> byShift = new LinkedHashMap<>();
    for (int point = 0; point < offsets.size(); point++) {
      if (weights.get(point) != 0) {
        byShift.put(width * offsets.get(point), weights.get(point) / Math.pow(width, derivative));
      }
    }
    return byShift;
  }

  double apply(int derivative, double width, DoubleUnaryOperator ofShift) {
    return weights(derivative, width).entrySet().stream()
        .mapToDouble(each -> each.getValue() * ofShift.applyAsDouble(each.getKey()))
        .sum();
  }
}
