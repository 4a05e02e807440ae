package dev.volterra.pricing.internal.payoff;

import dev.volterra.pricing.Asset;
import dev.volterra.pricing.internal.AssetPrices;
import dev.volterra.pricing.internal.AssetWalk;
import dev.volterra.pricing.internal.Carry;
import dev.volterra.pricing.internal.Driver;
import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.pricing.internal.montecarlo.Controls;
import dev.volterra.sde.Equation;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.formula.PathAccumulator;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One payoff at several strikes, under one carry after another.
 *
 * @param observations the number of dates, or {@link PathAccumulator#ALL_OF_TIME}
 */
public record PathClaims(
    List<Carry> carries,
    Driver driver,
    Payoff.Due payoff,
    double maturity,
    int observations,
    List<Double> strikes,
    Controls pilot,
    boolean pairs)
    implements Claims {

  /**
   * An accuracy is a share of the payoff's standard deviation as it would be of this volatility.
   */
  private static final double USUAL_VOLATILITY = 0.2;

  /** A payoff that hardly varies counts as varying by this share of its mean. */
  private static final double LEAST_VARIATION = 0.01;

  /** The claims that fall due at the simulation's horizon. */
  public static PathClaims of(
      Asset asset,
      Payoff payoff,
      int dates,
      List<Double> strikes,
      Simulation simulation,
      MonteCarlo monteCarlo) {
    Equation equation = simulation.equation();
    Driver driver = Driver.of(asset, equation);
    double maturity = simulation.grid().horizon();
    return new PathClaims(
        List.of(Carry.of(asset)),
        driver,
        payoff.due(equation, maturity, dates),
        maturity,
        dates,
        strikes,
        Controls.of(driver, List.of(maturity), simulation, monteCarlo)
            .get(0)
            .correlated(driver.correlation()),
        Claims.hasPairs(simulation));
  }

  @Override
  public int count() {
    return carries.size() * strikes.size();
  }

  @Override
  public double strike(int index) {
    return strikes.get(index % strikes.size());
  }

  @Override
  public double maturity(int index) {
    return maturity;
  }

  @Override
  public Controls controlsOf(int index) {
    return pilot;
  }

  @Override
  public int controls() {
    return Controls.ALL;
  }

  @Override
  public double weakOrder(Simulation simulation) {
    return Math.max(0, Math.min(Claims.orderOfAsset(simulation), payoff.highestOrder()));
  }

  @Override
  public Sampling sampling() {
    Sampling sampling =
        driver.sampling().withEveryStep().readingOnly(payoff.reads().toArray(StateFunction[]::new));
    return pairs ? sampling.antithetic() : sampling;
  }

  @Override
  public int dates() {
    return Math.max(1, observations);
  }

  @Override
  public long bytesPerPath(int steps) {
    int points = observations == PathAccumulator.ALL_OF_TIME ? steps : observations;
    return carries.size() * payoff.bytesPerPath(points, strikes.size());
  }

  @Override
  public Values read(PathBatch batch) {
    AssetWalk walk = new AssetWalk(driver, batch);
    Between between = new Between(walk, payoff.wanted());
    List<List<Payoff.Follower>> followers =
        IntStream.range(0, batch.grids().size())
            .mapToObj(
                grid ->
                    carries.stream()
                        .map(
                            carry ->
                                payoff.follow(new AssetPrices(walk, grid, carry), between, strikes))
                        .toList())
            .toList();
    while (walk.advance()) {
      between.advance();
      for (int grid = 0; grid < followers.size() && walk.hasMoved(grid); grid++) {
        followers.get(grid).forEach(Payoff.Follower::observe);
      }
    }
    return new Values() {
      @Override
      public double[] of(int index, int grid) {
        int carry = index / strikes.size();
        double[] values = followers.get(grid).get(carry).value(index % strikes.size());
        walk.view(grid).requireFinite("the payoff", values);
        Lanes.affine(values, carries.get(carry).discount(maturity), values, 0, values.length);
        return values;
      }

      @Override
      public double[][] controls(int set, int grid) {
        return pilot.values(
            Controls.ALL, walk.integral(grid), walk.view(grid).quadraticVariation(0), 1);
      }
    };
  }

  @Override
  public boolean isRandom(int index, boolean randomPaths) {
    return (payoff.readsAsset() && pilot.variance() > 0)
        || (!payoff.reads().isEmpty() && randomPaths);
  }

  @Override
  public double errorScale(int index, double mean, double deviation) {
    return Math.max(deviation, LEAST_VARIATION * Math.abs(mean)) / USUAL_VOLATILITY;
  }
}
