package dev.volterra.pricing.internal.payoff;

import dev.volterra.pricing.Asset;
import dev.volterra.pricing.internal.AssetWalk;
import dev.volterra.pricing.internal.Driver;
import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.sde.Equation;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.formula.PathAccumulator;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Sampling;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One payoff at several strikes, undiscounted.
 *
 * @param reads the variables of the state that the payoff reads
 * @param observations the number of dates, or {@link PathAccumulator#ALL_OF_TIME}
 */
public record PathClaims(
    Asset asset,
    Driver driver,
    int components,
    Payoff payoff,
    List<StateFunction> reads,
    double maturity,
    int observations,
    List<Double> strikes)
    implements Claims {
  /**
   * An accuracy is a share of the payoff's standard deviation as it would be of this volatility.
   */
  private static final double USUAL_VOLATILITY = 0.2;

  /** A payoff that hardly varies counts as varying by this share of its mean. */
  private static final double LEAST_VARIATION = 0.01;

  public static PathClaims of(
      Asset asset,
      Equation equation,
      Payoff payoff,
      double maturity,
      int dates,
      List<Double> strikes) {
    return new PathClaims(
        asset,
        Driver.of(asset, equation),
        equation.components().size(),
        payoff,
        payoff.reads(equation),
        maturity,
        dates,
        strikes);
  }

  /** The best order in the step of the bias. */
  public double order(Equation equation) {
    return observations == PathAccumulator.ALL_OF_TIME ? payoff.order(equation) : 1;
  }

  @Override
  public int count() {
    return strikes.size();
  }

  @Override
  public double loading() {
    return 1;
  }

  @Override
  public Sampling sampling() {
    return driver.sampling().withEveryStep().readingOnly(reads.toArray(StateFunction[]::new));
  }

  @Override
  public int dates() {
    return Math.max(1, observations);
  }

  @Override
  public long bytesPerPath(int steps) {
    return payoff.bytesPerPath(
        components, observations == PathAccumulator.ALL_OF_TIME ? steps : observations, count());
  }

  @Override
  public Settlement settle(PathBatch batch) {
    AssetWalk walk = new AssetWalk(asset, driver, batch);
    List<Payoff.Follower> followers =
        IntStream.range(0, batch.grids().size())
            .mapToObj(grid -> payoff.follow(walk, grid, observations, strikes))
            .toList();
    while (walk.advance()) {
      for (int grid = 0; grid < followers.size() && walk.hasMoved(grid); grid++) {
        followers.get(grid).observe();
      }
    }
    return new Settlement() {
      @Override
      public double[] integral(int grid) {
        return walk.integral(grid);
      }

      @Override
      public double[] variance(int grid) {
        return walk.view(grid).quadraticVariation(0);
      }

      @Override
      public double[] value(int claim, int grid) {
        double[] values = followers.get(grid).value(claim);
        walk.view(grid).requireFinite("the payoff", values);
        return values;
      }
    };
  }

  @Override
  public boolean isCertain(Covariances variance, boolean random) {
    return (!payoff.readsAsset() || variance.mean(0) == 0) && (reads.isEmpty() || !random);
  }

  @Override
  public double sensitivity(int claim, double value, double deviation) {
    return Math.max(deviation, LEAST_VARIATION * Math.abs(value)) / USUAL_VOLATILITY;
  }
}
