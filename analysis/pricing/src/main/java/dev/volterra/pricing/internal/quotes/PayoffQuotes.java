package dev.volterra.pricing.internal.quotes;

import dev.volterra.internal.Words;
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
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.formula.PathAccumulator;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Prices a payoff at each maturity, with paths of that maturity's own.
 *
 * @param dates as for {@link PathAccumulator}
 */
public record PayoffQuotes(Asset asset, Payoff payoff, Listing listing, int dates, Effort effort) {
  public PriceList<Price> run(Simulation given, MonteCarlo monteCarlo) {
    OptionalDouble accuracy = effort.accuracy(given);
    Simulation simulation = Route.forMonteCarlo(asset, given);
    List<Double> maturities = listing.times(simulation);
    PricingRuns<PathClaims> runs = new PricingRuns<>(effort, accuracy, monteCarlo);
    List<PricingRuns.Task<PathClaims>> tasks = new ArrayList<>();
    for (double maturity : maturities) {
      double share = simulation.grid().steps() * maturity / maturities.get(maturities.size() - 1);
      Simulation sized =
          runs.sized(
              accuracy.isPresent()
                  ? Schedule.toAccuracy(maturity)
                  : onGrid(maturity, share, runs::note),
              simulation);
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
    PriceList<Priced> list =
        new PriceList<>(prices, runs.remarks())
            .with(greeks, Priced::with)
            .ofExistingModel(asset, given.equation(), Priced::missingItsTarget);
    return new PriceList<>(List.copyOf(list.all()), list.remarks());
  }

  public Wanted.Positions positions(Simulation simulation) {
    return listing.positions(asset, simulation, new Payoffs(payoff, dates));
  }

  /** The grid up to a maturity, with at least its share of the steps. */
  private Schedule onGrid(double maturity, double share, Consumer<String> notes) {
    int unit = Math.max(1, dates) * (effort.withBias() ? 4 : 1);
    int steps = unit * (int) Math.max(1, Math.ceil(share / unit - 1e-9));
    if (Math.abs(steps - share) > 1e-6) {
      notes.accept(
          "using "
              + Words.count(steps, "step")
              + " up to "
              + Words.rounded(maturity, 6)
              + ", so that each date lies on the grid"
              + (effort.withBias() ? " and on the coarser ones that estimate the bias" : ""));
    }
    return new Schedule(new TimeGrid(maturity, steps), 1, List.of(maturity));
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
