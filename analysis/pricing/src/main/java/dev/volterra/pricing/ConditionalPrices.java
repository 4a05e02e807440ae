package dev.volterra.pricing;

import dev.volterra.pricing.internal.Driver;
import dev.volterra.pricing.internal.montecarlo.ConditionalLaw;
import dev.volterra.pricing.internal.montecarlo.Pairs;
import dev.volterra.sde.PathBatch;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Statistic;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * Records each antithetic pair's conditional prices, in units of the forward. Only the option out
 * of the money is recorded: the other follows from the control, with no digits lost.
 *
 * @param logStrikes those of each maturity
 */
record ConditionalPrices(
    Driver driver, List<List<Double>> logStrikes, Schedule schedule, int levels)
    implements Statistic<ConditionalPrices.Sums> {
  /** The variables of each option: the asset's conditional mean, the price, then its changes. */
  static final int CONTROL = 0;

  static final int PRICE = 1;

  /** The options by maturity, then by strike; and the integrated variance by maturity. */
  record Sums(List<Covariances> options, List<Covariances> variances) implements Serializable {}

  @Override
  public Sampling sampling() {
    return driver.sampling().readingOnly().withCoarserGrids(levels - 1).antithetic();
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
    return 400L * logStrikes.get(0).size() * schedule.maturities().size();
  }

  @Override
  public Sums create() {
    return new Sums(
        Stream.generate(() -> new Covariances(1 + levels))
            .limit((long) logStrikes.get(0).size() * schedule.maturities().size())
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
    List<ConditionalLaw> laws =
        batch.grids().stream().map(grid -> new ConditionalLaw(grid, driver.correlation())).toList();
    into.variances.get(maturity).add(batch.quadraticVariation(0));
    double[][] values = new double[1 + levels][];
    values[CONTROL] = Pairs.means(laws.get(0).means());
    List<Double> strikes = logStrikes.get(maturity);
    for (int index = 0; index < strikes.size(); index++) {
      for (int level = 0; level < levels; level++) {
        values[PRICE + level] = Pairs.means(laws.get(level).timeValues(strikes.get(index)));
      }
      Pairs.toChanges(values, PRICE, levels);
      into.options.get(maturity * strikes.size() + index).add(values);
    }
  }
}
