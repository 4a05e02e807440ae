package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.pricing.Asset;
import dev.volterra.pricing.internal.Black;
import dev.volterra.pricing.internal.Driver;
import dev.volterra.sde.Equation;
import dev.volterra.sde.PathBatch;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Sampling;
import java.util.List;

/**
 * The European options that are out of the money, undiscounted and in units of the forward. Given W
 * the asset is lognormal, so each path yields Black's price.
 */
public record Europeans(Driver driver, double maturity, List<Double> logStrikes) implements Claims {
  /** The options with these logarithms of strike over forward. */
  public static Europeans of(
      Asset asset, Equation equation, double maturity, List<Double> logStrikes) {
    return new Europeans(Driver.of(asset, equation), maturity, List.copyOf(logStrikes));
  }

  @Override
  public int count() {
    return logStrikes.size();
  }

  @Override
  public double loading() {
    return driver.correlation();
  }

  @Override
  public Sampling sampling() {
    return driver.sampling().readingOnly();
  }

  @Override
  public int dates() {
    return 1;
  }

  @Override
  public Settlement settle(PathBatch batch) {
    boolean more = true;
    while (more) {
      more = batch.advance();
    }
    List<ConditionalLaw> laws =
        batch.grids().stream().map(grid -> new ConditionalLaw(grid, driver.correlation())).toList();
    return new Settlement() {
      @Override
      public double[] integral(int grid) {
        return batch.grids().get(grid).stochasticIntegral(0);
      }

      @Override
      public double[] variance(int grid) {
        return batch.grids().get(grid).quadraticVariation(0);
      }

      @Override
      public double[] value(int claim, int grid) {
        return laws.get(grid).timeValues(logStrikes.get(claim));
      }
    };
  }

  @Override
  public boolean isCertain(Covariances variance, boolean random) {
    return ConditionalLaw.isCertain(variance, driver.correlation());
  }

  /** The vega, so that the accuracy is one of implied volatility. */
  @Override
  public double sensitivity(int claim, double value, double deviation) {
    double logStrike = logStrikes.get(claim);
    double implied = Black.impliedDeviation(logStrike, value).orElse(Double.NaN);
    return Math.exp(Black.logVega(logStrike, implied)) * Math.sqrt(maturity);
  }
}
