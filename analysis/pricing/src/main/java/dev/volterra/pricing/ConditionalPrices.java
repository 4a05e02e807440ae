package dev.volterra.pricing;

import dev.volterra.pricing.internal.Black;
import dev.volterra.sde.BatchView;
import dev.volterra.sde.PathBatch;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Statistic;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Records each antithetic pair's conditional prices, in units of the forward. Only the option out
 * of the money is recorded: the other follows from the control, with no digits lost.
 */
record ConditionalPrices(Asset asset, Strikes strikes, Schedule schedule, int levels)
    implements Statistic<ConditionalPrices.Sums> {
  /** The variables of each option: the asset's conditional mean, the price, then its changes. */
  static final int CONTROL = 0;

  static final int PRICE = 1;

  /** The options by maturity, then by strike; and the integrated variance by maturity. */
  record Sums(List<Covariances> options, List<Covariances> variances) implements Serializable {}

  @Override
  public Sampling sampling() {
    return Sampling.ofPaths()
        .withVolatilities(asset.volatility())
        .readingOnly()
        .withCoarserGrids(levels - 1)
        .antithetic();
  }

  @Override
  public void merge(Sums sums, Sums next) {
    for (int option = 0; option < sums.options.size(); option++) {
      sums.options.get(option).merge(next.options.get(option));
    }
    for (int maturity = 0; maturity < sums.variances.size(); maturity++) {
      sums.variances.get(maturity).merge(next.variances.get(maturity));
    }
  }

  @Override
  public long bytes() {
    return 400L * strikes.count() * schedule.maturities().size();
  }

  @Override
  public Sums create() {
    return new Sums(
        Stream.generate(() -> new Covariances(1 + levels))
            .limit((long) strikes.count() * schedule.maturities().size())
            .toList(),
        Stream.generate(() -> new Covariances(1)).limit(schedule.maturities().size()).toList());
  }

  @Override
  public void observe(PathBatch batch, Sums into) {
    int next = 0;
    while (next < schedule.maturities().size() && batch.advance()) {
      while (next < schedule.maturities().size() && batch.point() == schedule.point(next)) {
        settle(next++, batch, into);
      }
    }
  }

  private void settle(int maturity, PathBatch batch, Sums into) {
    int count = batch.paths();
    double correlation = asset.correlation();
    double[][] logs = new double[levels][count];
    double[][] forwards = new double[levels][count];
    double[][] deviations = new double[levels][count];
    for (int level = 0; level < levels; level++) {
      BatchView grid = batch.grids().get(level);
      double[] integral = grid.stochasticIntegral(0);
      double[] variance = grid.quadraticVariation(0);
      grid.requireFinite("the integrated variance", variance);
      for (int lane = 0; lane < count; lane++) {
        logs[level][lane] = correlation * (integral[lane] - correlation * variance[lane] / 2);
        forwards[level][lane] = Math.exp(logs[level][lane]);
        deviations[level][lane] = Math.sqrt((1 - correlation * correlation) * variance[lane]);
      }
    }
    into.variances.get(maturity).add(batch.quadraticVariation(0));
    int pairs = count / 2;
    double[][] values = new double[1 + levels][pairs];
    Arrays.setAll(values[CONTROL], pair -> (forwards[0][pair] + forwards[0][pairs + pair]) / 2);
    double forward = asset.forward(schedule.maturities().get(maturity));
    for (int index = 0; index < strikes.count(); index++) {
      double logStrike = strikes.logStrike(index, forward);
      double strike = Math.exp(logStrike);
      int sign = logStrike < 0 ? -1 : 1;
      for (int level = 0; level < levels; level++) {
        double[] row = values[PRICE + level];
        Arrays.fill(row, 0);
        for (int lane = 0; lane < count; lane++) {
          row[lane % pairs] +=
              Black.price(
                      sign,
                      forwards[level][lane],
                      strike,
                      logs[level][lane] - logStrike,
                      deviations[level][lane])
                  / 2;
        }
      }
      for (int variable = levels; variable > PRICE; variable--) {
        double[] coarse = values[variable];
        double[] fine = values[variable - 1];
        Arrays.setAll(coarse, pair -> fine[pair] - coarse[pair]);
      }
      into.options.get(maturity * strikes.count() + index).add(values);
    }
  }
}
