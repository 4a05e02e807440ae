package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.studies.Bias;
import dev.volterra.studies.Estimate;
import java.util.Optional;
import java.util.function.IntFunction;

/** How the means on one or more grids give a claim's value and its bias. */
public abstract class Estimator {
  /**
   * A claim's value, and what the step leaves in it.
   *
   * @param bias by how much the value is too high, with all doubt about that as its error
   * @param size the size to assume for the bias, with its sampling error alone
   * @param order the power of the step with which that size should fall; 0 if it is not to be
   *     refined
   * @param shown the bias as three halving grids show it, where they were used
   */
  public record Reading(
      Estimate value, Optional<Estimate> bias, Estimate size, double order, Optional<Bias> shown) {}

  private final int grids;
  private final int ratio;

  Estimator(int grids, int ratio) {
    this.grids = grids;
    this.ratio = ratio;
  }

  /** The value on one grid, whose bias is known from elsewhere or not wanted. */
  public static Estimator onGrid(IntFunction<Optional<Estimate>> biasOfClaim) {
    return new Estimator(1, 2) {
      @Override
      Reading read(int claim, GridMeans means, int steps) {
        Optional<Estimate> bias = biasOfClaim.apply(claim);
        Estimate size = new Estimate(Math.abs(bias.map(Estimate::value).orElse(0.0)), 0);
        return new Reading(means.combined(1), bias, size, 0, Optional.empty());
      }
    };
  }

  /** The value on one grid, and if wanted the bias that two halvings of it show. */
  public static Estimator onGrid(boolean withBias, double assumedOrder) {
    if (!withBias) {
      return onGrid(claim -> Optional.empty());
    }
    return new Estimator(3, 2) {
      @Override
      Reading read(int claim, GridMeans means, int steps) {
        Bias bias = means.bias(assumedOrder);
        return new Reading(
            means.combined(1),
            Optional.of(bias.estimate()),
            new Estimate(0, 0),
            0,
            Optional.of(bias));
      }
    };
  }

  /** The steps of the finest grid must be a multiple of this. */
  public final int unit(Claims claims) {
    return claims.dates() * divisor(grids - 1);
  }

  final int grids() {
    return grids;
  }

  final int ratio() {
    return ratio;
  }

  final int divisor(int grid) {
    return (int) Math.pow(ratio, grid);
  }

  abstract Reading read(int claim, GridMeans means, int steps);
}
