package dev.volterra.pricing.internal.quotes;

import dev.volterra.pricing.Asset;
import dev.volterra.pricing.Price;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.pricing.internal.Route;
import dev.volterra.pricing.internal.greeks.Greeks;
import dev.volterra.pricing.internal.greeks.MonteCarloGreeks;
import dev.volterra.pricing.internal.greeks.Payoffs;
import dev.volterra.pricing.internal.greeks.Position;
import dev.volterra.pricing.internal.greeks.Wanted;
import dev.volterra.pricing.internal.payoff.PathClaims;
import dev.volterra.pricing.internal.payoff.Payoff;
import dev.volterra.sde.internal.formula.PathAccumulator;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Prices a payoff at each maturity, with paths of that maturity's own.
 *
 * @param dates as for {@link PathAccumulator}
 */
public record PayoffQuotes(Asset asset, Payoff payoff, Listing listing, int dates, Effort effort) {
  public PriceList<? extends Price> run(Simulation given, MonteCarlo monteCarlo) {
    OptionalDouble accuracy = effort.accuracy(given);
    Simulation simulation = Route.forMonteCarlo(asset, given);
    List<Double> maturities = listing.times(simulation);
    PricingRuns<PathClaims> runs = new PricingRuns<>(effort, accuracy, monteCarlo);
    List<PricingRuns.Task<PathClaims>> tasks = new ArrayList<>();
    for (double maturity : maturities) {
      Simulation sized =
          runs.sized(runs.apart(maturity, maturities, Math.max(1, dates), simulation), simulation);
      List<Double> strikes = listing.strikes().strikes(asset.forward(maturity));
      tasks.add(runs.task(PathClaims.of(asset, payoff, dates, strikes, sized, monteCarlo), sized));
    }
    List<Priced> prices = new ArrayList<>();
    List<Greeks> greeks = new ArrayList<>();
    for (PricingRuns.Done<PathClaims> done : runs.run(tasks)) {
      if (!listing.greeks().isEmpty()) {
        int index = greeks.size();
        Position position = positions(simulation).at(index, asset.forward(maturities.get(index)));
        greeks.add(
            MonteCarloGreeks.of(
                runs.basis(done, 0, done.result().steps(), position),
                listing.greeks(),
                index,
                monteCarlo));
      }
      IntStream.range(0, done.claims().count())
          .forEach(index -> prices.add(price(done, index, accuracy)));
    }
    return new PriceList<>(prices, runs.remarks())
        .with(greeks, Priced::with)
        .ofExistingModel(asset, given.equation(), 0, Priced::missingItsTarget);
  }

  public Wanted.Positions positions(Simulation simulation) {
    return listing.positions(asset, simulation, new Payoffs(payoff, dates));
  }

  private Priced price(PricingRuns.Done<PathClaims> done, int index, OptionalDouble accuracy) {
    PathClaims claims = done.claims();
    Estimator.Result result = done.result();
    double strike = claims.strike(index);
    return new Priced(
        claims.maturity(),
        strike,
        strike > 0 ? Math.log(strike / asset.forward(claims.maturity())) : Double.NaN,
        result.value(index),
        result.bias(index),
        PricingMethod.MONTE_CARLO,
        result.steps(),
        result.paths(),
        accuracy,
        accuracy.isEmpty() || done.reaches(index),
        Map.of());
  }
}
