package dev.volterra.sde.internal;

import dev.volterra.kernel.internal.Legendre;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;

/**
 * A costly function of t ≥ 0 as polynomials on panels that double in length, which suits anything
 * that is smooth in log t. A panel is computed when it is first read, and halved where the function
 * has a kink. The values do not depend on the order of reading, and many threads may read at once.
 */
public final class DyadicTable {
  private static final Legendre RULE = Legendre.SIXTEEN;
  private static final int MOST_HALVINGS = 4;

  /** A series on [0, 1], or else its two halves. */
  private record Panel(double[] series, List<Panel> halves) {
    double at(double point) {
      if (halves.isEmpty()) {
        return Legendre.sum(series, point);
      }
      return point < 0.5 ? halves.get(0).at(2 * point) : halves.get(1).at(2 * point - 1);
    }
  }

  private final DoubleUnaryOperator function;
  private final double firstEnd;
  private final DoubleUnaryOperator allowedError;
  private final Map<Integer, Panel> panels = new ConcurrentHashMap<>();

  /** The first panel runs from 0 to its given end. The allowed error is a function of the time. */
  public DyadicTable(
      DoubleUnaryOperator function, double firstEnd, DoubleUnaryOperator allowedError) {
    this.function = function;
    this.firstEnd = firstEnd;
    this.allowedError = allowedError;
  }

  public double value(double time) {
    int index = time < firstEnd ? -1 : Math.getExponent(time / firstEnd);
    double from = index < 0 ? 0 : Math.scalb(firstEnd, index);
    double width = index < 0 ? firstEnd : from;
    return panels.computeIfAbsent(index, key -> panel(from, width, 0)).at((time - from) / width);
  }

  /** The size of the last terms of the series through these values at the rule's nodes. */
  public static double unresolved(double[] values, double[] series) {
    RULE.expand(values, series);
    return Math.abs(series[series.length - 1]) + Math.abs(series[series.length - 2]);
  }

  private Panel panel(double from, double width, int halvings) {
    double[] values = new double[RULE.points()];
    Arrays.setAll(values, node -> function.applyAsDouble(from + width * RULE.node(node)));
    double[] series = new double[values.length];
    boolean rough = unresolved(values, series) > allowedError.applyAsDouble(from + width);
    return new Panel(
        series,
        rough && halvings < MOST_HALVINGS
            ? List.of(
                panel(from, width / 2, halvings + 1),
                panel(from + width / 2, width / 2, halvings + 1))
            : List.of());
  }
}
