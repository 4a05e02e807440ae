package dev.volterra.studies.internal.estimation;

import dev.volterra.studies.Estimate;
import dev.volterra.studies.internal.EffectivePaths;
import java.util.Optional;

/**
 * What the samples say of one mean.
 *
 * @param tolerable the error beside which its bias is judged
 * @param extrapolation what was added to the finest grid's mean
 * @param fewPaths the paths that carry it, if they are too few for its standard error to be trusted
 */
public record Reading(
    Estimate value,
    double tolerable,
    Optional<BiasEstimate> bias,
    Extrapolated extrapolation,
    Optional<EffectivePaths> fewPaths) {
  static final double ROUNDING = 1e-9;

  /** A value without noise has no standard error to judge its bias by, and gets four digits. */
  private static final double WITHOUT_NOISE = 5e-5;

  /** What rounding leaves of terms of the order of 1 that cancel. */
  private static final double CANCELLED = 1e-14;

  /**
   * An amount that was added, at this order.
   *
   * @param doubt the share of it that is taken to be wrong, however well the grids agree
   */
  public record Extrapolated(Estimate amount, double order, double doubt) {
    static final Extrapolated NONE = new Extrapolated(new Estimate(0, 0), 0, 0);

    /** A size of the bias that further paths are not likely to lower. */
    double leastBias() {
      return doubt * (Math.abs(amount.value()) - amount.standardError());
    }
  }

  public static Reading of(Estimate value, Optional<BiasEstimate> bias) {
    return new Reading(value, tolerable(value), bias, Extrapolated.NONE, Optional.empty());
  }

  /** The standard error, where there is one beyond rounding. */
  public static double tolerable(Estimate value) {
    double size = Math.abs(value.value());
    return value.standardError() <= ROUNDING * size
        ? WITHOUT_NOISE * size + CANCELLED
        : value.standardError() + ROUNDING * size;
  }

  Reading with(BiasEstimate changed) {
    return new Reading(value, tolerable, Optional.of(changed), extrapolation, fewPaths);
  }

  Reading withoutBias() {
    return new Reading(value, tolerable, Optional.empty(), extrapolation, fewPaths);
  }

  public Reading tolerating(double error) {
    return new Reading(value, error, bias, extrapolation, fewPaths);
  }

  Reading carriedBy(Optional<EffectivePaths> few) {
    return new Reading(value, tolerable, bias, extrapolation, few);
  }

  /**
   * Whether the bias is more than noise among so many readings, and more than so many tolerable
   * errors.
   */
  boolean isClearlyBiased(double times, int among) {
    return bias.filter(each -> each.isClear(among) && Math.abs(each.value()) > times * tolerable)
        .isPresent();
  }

  boolean isExtrapolated() {
    return extrapolation.order > 0;
  }

  /** How many times the tolerable error its bias may be. */
  double excess() {
    return bias.map(BiasEstimate::rootMeanSquare).orElse(0.0) / tolerable;
  }

  double biasSize() {
    return bias.map(BiasEstimate::size).orElse(0.0);
  }

  boolean isExtrapolatedBy(double tolerableErrors) {
    return Math.abs(extrapolation.amount.value()) > tolerableErrors * tolerable;
  }

  boolean isOutweighed(int among) {
    return bias.filter(each -> each.outweighs(tolerable, among)).isPresent();
  }

  /**
   * The root-mean-square error to plan with, in the given unit, or NaN if too few paths tell it.
   */
  double errorOver(double unit) {
    double error = Math.hypot(value.standardError(), biasSize());
    return fewPaths.isPresent() ? Double.NaN : error == 0 ? 0 : error / unit;
  }
}
