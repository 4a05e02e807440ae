package dev.volterra.studies;

import dev.volterra.internal.Words;
import dev.volterra.sde.internal.SystemRules;

/**
 * The discretisation bias, extrapolated from the changes between three grids that double.
 *
 * <p>If the bias falls like n^(−order), it is the last change over 1 − 2^order. The order is the
 * one that the two changes show, drawn towards an assumed one as far as their noise requires.
 */
public final class Bias {
  private static final double LOWEST_ORDER = 0.1;
  private static final double HIGHEST_ORDER = 2;

  /** The standard deviation with which the assumed order is believed, as a share of it. */
  private static final double DOUBT = 0.3;

  private static final double SIGNIFICANT = 2.5;

  /** In standard errors of the value: a bias that matters, and a doubt about it that does. */
  private static final double LARGE = 3;

  private static final double LARGE_DOUBT = 5;

  private static final double LOG_TWO = Math.log(2);

  private final Estimate estimate;
  private final double order;

  /** By how many standard errors the changes differ from zero. */
  private final double significance;

  private Bias(Estimate estimate, double order, double significance) {
    this.estimate = estimate;
    this.order = order;
    this.significance = significance;
  }

  /**
   * Returns the bias from sums in which the variable of index {@code first} is the finest grid's
   * value less the middle one's, and the next variable the middle one's less the coarsest's.
   */
  public static Bias of(Covariances sums, int first, double assumedOrder) {
    return of(
        sums.estimate(first),
        sums.estimate(first + 1),
        sums.covariance(first, first + 1) / sums.count(),
        assumedOrder);
  }

  /** Returns the bias from those two changes, and the covariance of their estimates. */
  public static Bias of(Estimate last, Estimate earlier, double covariance, double assumedOrder) {
    double assumed = Math.max(assumedOrder, LOWEST_ORDER);
    double doubt = DOUBT * assumed;
    double noise =
        deviation(1 / last.value(), last, -1 / earlier.value(), earlier, covariance) / LOG_TWO;
    boolean shown = last.value() * earlier.value() > 0 && noise < 1;
    double trust = shown ? doubt * doubt / (doubt * doubt + noise * noise) : 0;
    double measured = shown ? Math.log(earlier.value() / last.value()) / LOG_TWO : assumed;
    double order =
        Math.max(LOWEST_ORDER, Math.min(HIGHEST_ORDER, assumed + trust * (measured - assumed)));
    double factor = 1 / (Math.pow(2, order) - 1);
    // The changes' noise reaches the bias directly, and through the order that they show.
    double throughOrder = trust * factor * (1 + factor);
    double sampling =
        deviation(
            factor + throughOrder,
            last,
            shown ? -throughOrder * last.value() / earlier.value() : 0,
            earlier,
            covariance);
    double unknownOrder = last.value() * factor * (1 + factor) * LOG_TWO * doubt * (1 - trust);
    double significance =
        Math.max(
            Math.abs(last.value()) / last.standardError(),
            Math.abs(last.value() + earlier.value()) / deviation(1, last, 1, earlier, covariance));
    return new Bias(
        new Estimate(0 - factor * last.value(), Math.hypot(sampling, unknownOrder)),
        order,
        significance);
  }

  /** Returns a bias that was estimated in another way, to be judged and put in words. */
  public static Bias of(Estimate estimate, double order) {
    return new Bias(estimate, order, Math.abs(estimate.value()) / estimate.standardError());
  }

  /**
   * Returns the weak order to assume for a smooth function: twice the strong one, and at most 1.
   */
  public static double assumedOrder(Simulation simulation) {
    return SystemRules.order(simulation.scheme(), simulation.equation())
        .map(order -> Math.min(2 * order.value(), 1))
        .orElse(0.5);
  }

  /** Returns by how much the finest grid's value is too high, with the doubt about the order. */
  public Estimate estimate() {
    return estimate;
  }

  /** Returns the order with which it was extrapolated. */
  public double order() {
    return order;
  }

  /** Returns the bias of so many times the value. */
  public Bias times(double factor) {
    return new Bias(
        new Estimate(factor * estimate.value(), factor * estimate.standardError()),
        order,
        significance);
  }

  /**
   * Returns whether the bias is much larger than the value's sampling error, or too uncertain to
   * rule that out.
   */
  public boolean outweighs(Estimate value) {
    double rounding = 1e-9 * Math.abs(value.value());
    return (isClear() && Math.abs(estimate.value()) > LARGE * value.standardError() + rounding)
        || estimate.standardError() > LARGE_DOUBT * value.standardError() + rounding;
  }

  /** Returns what the bias does to a value, in words such as "is about 0.2 too high". */
  public String effect() {
    double size = Math.abs(estimate.value());
    return isClear()
        ? "is about " + Words.rounded(size, 2) + (estimate.value() > 0 ? " too high" : " too low")
        : "may be off by as much as " + Words.rounded(size + 2 * estimate.standardError(), 2);
  }

  @Override
  public String toString() {
    return estimate + " at order " + Words.rounded(order, 2);
  }

  private boolean isClear() {
    return significance > SIGNIFICANT;
  }

  /** The standard error of a × one + b × other. */
  private static double deviation(
      double a, Estimate one, double b, Estimate other, double covariance) {
    double variance =
        Math.pow(a * one.standardError(), 2)
            + Math.pow(b * other.standardError(), 2)
            + 2 * a * b * covariance;
    return Math.sqrt(Math.max(variance, 0));
  }
}
