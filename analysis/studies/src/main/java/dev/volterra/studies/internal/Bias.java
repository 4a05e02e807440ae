package dev.volterra.studies.internal;

import dev.volterra.studies.Estimate;
import dev.volterra.studies.Simulation;

/**
 * The discretisation bias, extrapolated from the changes between three grids that double.
 *
 * <p>If the bias falls like n^(−order), it is the last change over 1 − 2^order. The order is the
 * one that the two changes show, drawn towards an assumed one as far as their noise requires.
 *
 * @param estimate by how much the finest grid's value is too high; its standard error includes the
 *     doubt about the order
 * @param significant whether the last change is clearly other than zero
 */
public record Bias(Estimate estimate, double order, boolean significant) {
  private static final double LOWEST_ORDER = 0.1;
  private static final double HIGHEST_ORDER = 2;

  /** The standard deviation with which the assumed order is believed, as a share of it. */
  private static final double DOUBT = 0.3;

  private static final double SIGNIFICANT = 3;
  private static final double LOG_TWO = Math.log(2);

  /** From the finest value less the middle one, and the middle one less the coarsest. */
  public static Bias of(Estimate last, Estimate earlier, double assumedOrder) {
    double order = Math.max(assumedOrder, LOWEST_ORDER);
    double doubt = DOUBT * order;
    double noise =
        Math.hypot(last.standardError() / last.value(), earlier.standardError() / earlier.value())
            / LOG_TWO;
    if (last.value() * earlier.value() > 0 && noise < 1) {
      double trust = doubt * doubt / (doubt * doubt + noise * noise);
      order += trust * (Math.log(earlier.value() / last.value()) / LOG_TWO - order);
      doubt *= Math.sqrt(1 - trust);
    }
    order = Math.max(LOWEST_ORDER, Math.min(HIGHEST_ORDER, order));
    double factor = 1 / (Math.pow(2, order) - 1);
    double error =
        factor * Math.hypot(last.standardError(), last.value() * (1 + factor) * LOG_TWO * doubt);
    return new Bias(
        new Estimate(0 - factor * last.value(), error),
        order,
        Math.abs(last.value()) > SIGNIFICANT * last.standardError());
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
        new Estimate(factor * estimate.value(), factor * estimate.standardError()),
        order,
        significant);
  }

  /** Whether the bias is clearly there, and much larger than the value's sampling error. */
  public boolean dwarfs(Estimate value) {
    return significant
        && Math.abs(estimate.value())
            > SIGNIFICANT * value.standardError() + 1e-9 * Math.abs(value.value());
  }
}
