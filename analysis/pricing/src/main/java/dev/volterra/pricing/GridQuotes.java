package dev.volterra.pricing;

import static dev.volterra.pricing.ConditionalPrices.CONTROL;
import static dev.volterra.pricing.ConditionalPrices.PRICE;

import dev.volterra.pricing.internal.Driver;
import dev.volterra.pricing.internal.montecarlo.ConditionalLaw;
import dev.volterra.pricing.internal.montecarlo.Support;
import dev.volterra.studies.Bias;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Sampler;
import dev.volterra.studies.Simulation;
import java.util.List;
import java.util.Optional;

/**
 * Quotes on the simulation's own grid, with all maturities from one set of antithetic pairs and the
 * asset's conditional mean as the one control.
 */
final class GridQuotes {
  /** With fewer pairs the control's coefficient is itself too noisy. */
  private static final int FEWEST_CONTROLLED = 50;

  private static final double MISSED = 4;

  private final QuoteBook book;
  private final Simulation simulation;
  private final Driver driver;

  GridQuotes(QuoteBook book, Simulation simulation) {
    this.book = book;
    this.simulation = simulation;
    driver = Driver.of(book.asset(), simulation.equation());
  }

  /** The volatility is read at the start of each cell, which costs order H + 1/2 at best. */
  static double assumedOrder(Simulation simulation) {
    return Math.min(Bias.assumedOrder(simulation), simulation.equation().hurst() + 0.5);
  }

  void price(List<Double> maturities, MonteCarlo monteCarlo) {
    int levels = book.withBias() ? 3 : 1;
    for (Schedule schedule :
        Schedule.covering(maturities, simulation.grid().steps(), levels, book.findings::note)) {
      ConditionalPrices prices =
          new ConditionalPrices(
              driver,
              schedule.maturities().stream().map(book::logStrikes).toList(),
              schedule,
              levels);
      Sampler sampler = prices.sampling().prepare(schedule.applyTo(simulation), monteCarlo);
      ConditionalPrices.Sums sums = sampler.gather(prices);
      book.findings.add(sampler.remarks());
      int strikes = prices.logStrikes().get(0).size();
      for (int index = 0; index < schedule.maturities().size(); index++) {
        add(
            schedule.maturities().get(index),
            schedule.point(index) * sampler.remarks().substeps(),
            sums.options().subList(index * strikes, (index + 1) * strikes),
            sums.variances().get(index));
      }
    }
  }

  private void add(double maturity, int steps, List<Covariances> options, Covariances variance) {
    boolean controlled = isControllable(options.get(0), maturity);
    boolean certain = ConditionalLaw.isCertain(variance, driver.correlation());
    List<Double> logStrikes = book.logStrikes(maturity);
    for (int strike = 0; strike < options.size(); strike++) {
      Covariances sums = options.get(strike);
      Optional<Bias> bias =
          book.withBias()
              ? Optional.of(Bias.of(sums, PRICE + 1, assumedOrder(simulation)))
              : Optional.empty();
      Support support = new Support(sums, PRICE, 2 * sums.count());
      Quote quote =
          book.add(
              maturity,
              strike,
              QuoteBook.TimeValue.sampled(
                  timeValue(sums, controlled, book.parity(logStrikes.get(strike))),
                  bias.map(Bias::estimate),
                  variance.mean(0),
                  certain),
              new Origin(PricingMethod.MONTE_CARLO, steps, support.paths(), true));
      bias.ifPresent(found -> book.findings.judge(quote, found.times(book.unit(maturity))));
      if (!certain && support.isThin()) {
        book.findings.thin(quote, support);
      }
    }
  }

  /** A control whose sample misses its mean would carry that miss into every price. */
  private boolean isControllable(Covariances sums, double maturity) {
    if (sums.count() < FEWEST_CONTROLLED) {
      return false;
    }
    Estimate mean = sums.estimate(CONTROL);
    if (Math.abs(mean.value() - 1) > MISSED * mean.standardError() + 1e-12) {
      book.findings.lostMean(maturity, mean.value() - 1);
      return false;
    }
    return mean.standardError() > 0;
  }

  /**
   * The recorded price plus a multiple of the control's miss: by regression, which makes put–call
   * parity exact, or else the multiple that turns it into the option in the money.
   */
  private static Estimate timeValue(Covariances sums, boolean controlled, double parity) {
    double controlVariance = sums.covariance(CONTROL, CONTROL);
    double covariance = sums.covariance(CONTROL, PRICE);
    double multiple = controlled ? -covariance / controlVariance : parity;
    double miss = sums.mean(CONTROL) - 1;
    double variance =
        sums.covariance(PRICE, PRICE) + multiple * (2 * covariance + multiple * controlVariance);
    double count = (double) sums.count();
    // Estimating the multiple costs a degree of freedom, and more the further the control misses.
    double inflation =
        controlled ? (count - 1) / (count - 2) * (1 + miss * miss / controlVariance) : 1;
    return new Estimate(
        sums.mean(PRICE) + multiple * miss, Math.sqrt(Math.max(variance, 0) * inflation / count));
  }
}
