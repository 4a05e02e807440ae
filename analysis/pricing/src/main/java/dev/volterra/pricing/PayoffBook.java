package dev.volterra.pricing;

import dev.volterra.internal.Words;
import dev.volterra.pricing.internal.montecarlo.Design;
import dev.volterra.pricing.internal.montecarlo.Estimator;
import dev.volterra.pricing.internal.montecarlo.Extrapolation;
import dev.volterra.pricing.internal.montecarlo.Search;
import dev.volterra.pricing.internal.montecarlo.Valuations;
import dev.volterra.pricing.internal.payoff.PathClaims;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Sampler;
import dev.volterra.studies.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Prices a payoff at each maturity, with paths of that maturity's own. */
final class PayoffBook {
  private record Priced(
      double maturity,
      double strike,
      double logStrike,
      Estimate price,
      Optional<Estimate> bias,
      Origin origin)
      implements Origin.OfPrice {
    @Override
    public String toString() {
      return "at strike %s and maturity %s: %s, %s"
          .formatted(Words.rounded(strike, 6), Words.rounded(maturity, 6), price, origin);
    }
  }

  private final Simulation simulation;
  private final MonteCarlo monteCarlo;
  private final Effort effort;
  private final Findings findings = new Findings();
  private final List<Price> prices = new ArrayList<>();

  PayoffBook(Simulation simulation, MonteCarlo monteCarlo, Effort effort) {
    this.simulation = simulation;
    this.monteCarlo = monteCarlo;
    this.effort = effort;
  }

  /** The claims come by rising maturity. */
  void price(List<PathClaims> maturities) {
    if (!effort.toAccuracy()) {
      maturities.forEach(
          claims -> priceOnGrid(claims, maturities.get(maturities.size() - 1).maturity()));
      return;
    }
    List<Search> searches = effort.target().pursue(maturities, this::start);
    for (int index = 0; index < searches.size(); index++) {
      Search search = searches.get(index);
      PathClaims claims = maturities.get(index);
      findings.add(claims.maturity(), search.valuations());
      for (int claim = 0; claim < claims.count(); claim++) {
        findings.judge(
            add(claims, claim, search.valuations(), search.reached(claim)), search, claim);
      }
    }
  }

  List<Price> prices() {
    return List.copyOf(prices);
  }

  Remarks remarks() {
    return findings.close(effort.target());
  }

  private Search start(PathClaims claims, double mostWork) {
    Estimator estimator = Extrapolation.of(claims, simulation, claims.order(simulation.equation()));
    return Search.start(
        claims, simulation, monteCarlo, estimator, effort.target().accuracy(), mostWork);
  }

  private void priceOnGrid(PathClaims claims, double longest) {
    double order = claims.order(simulation.equation());
    Estimator estimator =
        Estimator.onGrid(
            effort.withBias(),
            Design.isCoupled(simulation)
                ? Math.min(order, GridQuotes.assumedOrder(simulation))
                : order);
    Valuations valuations =
        Design.onGrid(
            claims, sized(claims, longest, estimator.unit(claims)), monteCarlo, estimator);
    findings.add(claims.maturity(), valuations);
    for (int claim = 0; claim < claims.count(); claim++) {
      findings.judge(
          add(claims, claim, valuations, true),
          valuations,
          claim,
          claims.asset().discount(claims.maturity()));
    }
  }

  /** The simulation up to this maturity, with steps that are a multiple of the unit. */
  private Simulation sized(PathClaims claims, double longest, int unit) {
    double share = simulation.grid().steps() * claims.maturity() / longest;
    int steps = unit * (int) Math.max(1, Math.ceil(share / unit - 1e-9));
    if (Math.abs(steps - share) > 1e-6) {
      findings.note(
          "using "
              + Words.count(steps, "step")
              + " up to "
              + Words.rounded(claims.maturity(), 6)
              + ", so that each date lies on the grid"
              + (effort.withBias() ? " and on the coarser ones that estimate the bias" : ""));
    }
    Simulation spanning = simulation.withHorizon(claims.maturity());
    if (simulation.hasFixedSteps()) {
      return spanning.withSteps(steps);
    }
    Sampler refined = claims.sampling().prepare(spanning.withLeastSteps(steps), monteCarlo);
    if (refined.remarks().substeps() > 1) {
      findings.add(refined.remarks());
    }
    return refined.simulation();
  }

  private Price add(PathClaims claims, int claim, Valuations valuations, boolean reached) {
    Estimator.Reading reading = valuations.readings().get(claim);
    double discount = claims.asset().discount(claims.maturity());
    double strike = claims.strikes().get(claim);
    Price price =
        new Priced(
            claims.maturity(),
            strike,
            strike > 0 ? Math.log(strike / claims.asset().forward(claims.maturity())) : Double.NaN,
            QuoteBook.scaled(reading.value(), discount),
            reading
                .bias()
                .filter(bias -> effort.withBias())
                .map(bias -> QuoteBook.scaled(bias, discount)),
            Origin.of(valuations.design(), reached));
    prices.add(price);
    return price;
  }
}
