package dev.volterra.studies.internal;

import dev.volterra.studies.Estimate;
import dev.volterra.studies.Simulation;

/**
 * The discretisation bias, extrapolated from the changes between three grids that double.
 *
 * <p>If the bias falls like n^(−order), it is the last change over 1 − 2^order. The order is the
 * one that the two changes show, drawn towards an assumed one as far as their noise requires.
 *
 * @param estimate by how much the finest grid's value is too high
 */
public record Bias(Estimate estimate, double order) {
  private static final double LOWEST_ORDER = 0.1;
  private static final double HIGHEST_ORDER = 2;

  /** The standard deviation with which the assumed order is believed. */
  private static final double DOUBT = 0.25;

  private static final double SIGNIFICANT = 3;

  /** From the finest value less the middle one, and the middle one less the coarsest. */
  public static Bias of(Estimate last, Estimate earlier, double assumedOrder) {
    double order = assumedOrder;
    double noise =
        Math.hypot(last.standardError() / last.value(), earlier.standardError() / earlier.value())
            / Math.log(2);
    if (last.value() * earlier.value() > 0 && noise < 1) {
      double observed = Math.log(earlier.value() / last.value()) / Math.log(2);
      order += (observed - assumedOrder) * DOUBT * DOUBT / (DOUBT * DOUBT + noise * noise);
    }
    order = Math.max(LOWEST_ORDER, Math.min(HIGHEST_ORDER, order));
    double factor = 1 / (Math.pow(2, order) - 1);
    return new Bias(new Estimate(0 - factor * last.value(), factor * last.standardError()), order);
  }

  /** Twice the strong order, as for a variance that the scheme misses, and at most 1. */
  public static double assumedOrder(Simulation simulation) {
    return simulation
        .scheme()
        .order(simulation.equation())
        .map(order -> Math.min(2 * order.value(), 1))
        .orElse(0.5);
  }

  /** The bias on a grid of so many times the steps. */
  public Bias onGrid(double ratio) {
    double factor = Math.pow(ratio, -order);
    return new Bias(
        new Estimate(factor * estimate.value(), factor * estimate.standardError()), order);
  }

  /** Whether the bias is clearly there, and much larger than the value's sampling error. */
  public boolean dwarfs(Estimate value) {
    double noise = Math.max(value.standardError(), estimate.standardError());
    return Math.abs(estimate.value()) > SIGNIFICANT * noise + 1e-9 * Math.abs(value.value());
  }
}
