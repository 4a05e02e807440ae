package dev.volterra.studies.internal.expectation;

import dev.volterra.internal.Words;
import dev.volterra.studies.Bias;
import dev.volterra.studies.Estimate;
import java.util.List;

/**
 * Richardson's extrapolation of a value whose bias falls like n^(−order), from its changes between
 * grids that double (Talay and Tubaro, 1990, doi:10.1080/07362999008809220). The last change makes
 * the correction, and the earlier ones check it.
 *
 * @param changes each grid's value less that of the one before, coarsest first; at least two
 * @param covariance that of the estimates of the last two changes, if there are no others; more are
 *     independent
 */
record Richardson(double order, List<Estimate> changes, double covariance) {
  /** In standard errors: a change that is not mere noise. */
  private static final double CLEAR = 3;

  /** Below this order the correction is over five times the last change, too much to rely on. */
  private static final double LEAST_ORDER = 0.25;

  /**
   * At the assumed order; or at Euler's usual one, if the assumed is clearly wrong and that leaves
   * less.
   */
  static Richardson of(double assumedOrder, List<Estimate> changes, double covariance) {
    Richardson assumed = new Richardson(assumedOrder, changes, covariance);
    Richardson usual = new Richardson(1, changes, covariance);
    return isClear(assumed.drift()) && size(usual.left()) < size(assumed.left()) ? usual : assumed;
  }

  /** The multiple of the last change that is added. */
  double factor() {
    return factor(order);
  }

  double correction() {
    return factor() * changes.get(span()).value();
  }

  boolean applies() {
    return order >= LEAST_ORDER && hasClearChange();
  }

  boolean hasClearChange() {
    return isClear(changes.get(span()));
  }

  /** The weight of a change in the {@link #drift}. */
  double weight(int index) {
    return index == 0 ? -factor() : index == span() ? 1 + factor() : 1;
  }

  /** By how much the extrapolated value has moved since the coarsest pair of grids. */
  Estimate drift() {
    double sum = 0;
    double variance = 2 * weight(0) * weight(span()) * covariance;
    for (int index = 0; index <= span(); index++) {
      sum += weight(index) * changes.get(index).value();
      variance += Math.pow(weight(index) * changes.get(index).standardError(), 2);
    }
    return new Estimate(sum, Math.sqrt(Math.max(variance, 0)));
  }

  /** The most that the bias left is, as a multiple of the {@link #drift}. */
  double mostPerDrift() {
    double shown = Bias.of(changes.get(span()), changes.get(span() - 1), covariance, order).order();
    return factor(span() * Math.min(shown, 2 * order));
  }

  /**
   * By how much the extrapolated value is still too high. If the order is right, what is left falls
   * about twice as fast; if not, at the order that the grids show. The estimate spans both.
   */
  Estimate left() {
    double most = mostPerDrift();
    double middle = (most + factor(2 * span() * order)) / 2;
    Estimate drift = drift();
    return new Estimate(
        0 - middle * drift.value(),
        Math.hypot(middle * drift.standardError(), (most - middle) * drift.value()));
  }

  /** The note that says what was done, for a finest grid of so many steps. */
  String note(int steps) {
    return "the value is extrapolated from "
        + steps
        + " and "
        + steps / 2
        + " steps at order "
        + Words.rounded(order, 2)
        + ", which adds "
        + Words.rounded(correction(), 2)
        + "; the bias shown is what is left";
  }

  /** The root mean square of a quantity that is known so well. */
  static double size(Estimate estimate) {
    return Math.hypot(estimate.value(), estimate.standardError());
  }

  /** The doublings between the first pair of grids and the last. */
  private int span() {
    return changes.size() - 1;
  }

  private static boolean isClear(Estimate change) {
    return Math.abs(change.value()) > CLEAR * change.standardError();
  }

  private static double factor(double order) {
    return 1 / (Math.pow(2, order) - 1);
  }
}
