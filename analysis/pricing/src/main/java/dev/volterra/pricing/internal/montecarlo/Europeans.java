package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.pricing.internal.Black;
import dev.volterra.pricing.internal.Driver;
import dev.volterra.sde.PathBatch;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The time values of European options, by maturity and then by strike. Given W the asset is
 * lognormal, so each path yields Black's price. That is the price of the option out of the money:
 * the other follows by parity, with no digits lost.
 *
 * @param dates the maturities lie on a grid of so many steps up to the last
 * @param controls how many of the {@link Controls} serve
 * @param ofPuts whether each path yields the put's price at every strike instead, less its
 *     intrinsic value. Parity fails where the asset loses its mean, and a put is bounded whatever
 *     that does.
 */
public record Europeans(
    Driver driver, List<Expiry> expiries, int dates, int controls, boolean pairs, boolean ofPuts)
    implements Claims {
  /**
   * The options of one maturity. All maturities have equally many.
   *
   * @param unit the price today of the forward
   */
  public record Expiry(
      double maturity, double forward, double unit, List<Double> logStrikes, Controls controls)
      implements Serializable {}

  @Override
  public int count() {
    return expiries.size() * strikes();
  }

  @Override
  public int controlSet(int index) {
    return index / strikes();
  }

  @Override
  public double strike(int index) {
    return expiry(index).forward * Math.exp(logStrike(index));
  }

  @Override
  public double maturity(int index) {
    return expiry(index).maturity;
  }

  @Override
  public Controls controlsOf(int index) {
    return expiry(index).controls;
  }

  @Override
  public Sampling sampling() {
    Sampling sampling = driver.sampling().readingOnly();
    return pairs ? sampling.antithetic() : sampling;
  }

  @Override
  public double weakOrder(Simulation simulation) {
    return Claims.orderOfAsset(simulation);
  }

  @Override
  public Values read(PathBatch batch) {
    return read(batch, 0);
  }

  @Override
  public Sampling addedTo(Sampling sampling) {
    return driver.addedTo(sampling);
  }

  @Override
  public Values read(PathBatch batch, int volatility) {
    List<List<ConditionalLaw>> laws = new ArrayList<>();
    for (Expiry expiry : expiries) {
      Claims.advanceTo(batch, expiry.maturity);
      laws.add(laws(batch, volatility));
    }
    return new Values() {
      @Override
      public double[] of(int index, int grid) {
        return laws.get(controlSet(index))
            .get(grid)
            .timeValues(logStrike(index), ofPuts, expiry(index).unit);
      }

      @Override
      public double[][] controls(int set, int grid) {
        return controlRows(laws.get(set).get(grid), set);
      }
    };
  }

  /** The law on each grid of a batch that stands at a maturity. */
  public List<ConditionalLaw> laws(PathBatch batch, int volatility) {
    return batch.grids().stream()
        .map(grid -> new ConditionalLaw(grid, volatility, driver.correlation()))
        .toList();
  }

  /** The controls of an expiry, from its law on one grid. */
  public double[][] controlRows(ConditionalLaw law, int expiry) {
    double[][] rows = law.controls(expiries.get(expiry).controls, controls);
    if (ofPuts) {
      // The asset's own mean is not to be trusted, and a constant control is left out.
      Arrays.fill(rows[0], 0);
    }
    return rows;
  }

  /** With no variance, or a known one and no correlation, every path gives the exact price. */
  @Override
  public boolean isRandom(int index, boolean randomPaths) {
    Controls pilot = controlsOf(index);
    return pilot.variance() > 0 && (pilot.varies() || driver.correlation() != 0);
  }

  /** The vega, so that the accuracy is one of implied volatility. */
  @Override
  public double errorScale(int index, double mean, double deviation) {
    Expiry expiry = expiry(index);
    double implied =
        Black.impliedDeviation(logStrike(index), mean / expiry.unit).orElse(Double.NaN);
    return expiry.unit
        * Math.exp(Black.logVega(logStrike(index), implied))
        * Math.sqrt(expiry.maturity);
  }

  public Expiry expiry(int index) {
    return expiries.get(controlSet(index));
  }

  public double logStrike(int index) {
    return expiry(index).logStrikes.get(index % strikes());
  }

  public int strikes() {
    return expiries.get(0).logStrikes.size();
  }
}
