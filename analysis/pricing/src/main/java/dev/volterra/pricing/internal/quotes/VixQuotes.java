package dev.volterra.pricing.internal.quotes;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.Greek;
import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.pricing.Quote;
import dev.volterra.pricing.internal.Route;
import dev.volterra.pricing.internal.greeks.Greeks;
import dev.volterra.pricing.internal.greeks.MonteCarloGreeks;
import dev.volterra.pricing.internal.greeks.Position;
import dev.volterra.pricing.internal.greeks.VixOptions;
import dev.volterra.pricing.internal.greeks.Wanted;
import dev.volterra.pricing.internal.vix.VixClaims;
import dev.volterra.pricing.internal.vix.VixModel;
import dev.volterra.pricing.internal.vix.VixPaths;
import dev.volterra.pricing.internal.vix.VixPilot;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Prices futures and options on the VIX, with paths of each maturity's own. */
public record VixQuotes(
    Asset asset, Listing listing, OptionType type, double window, Effort effort) {
  /** The VIX's own volatility is near 100%, so this is as fine for it as 0.0005 is for an index. */
  public static final double USUAL_ACCURACY = 0.005;

  public PriceList<? extends Quote> run(Simulation given, MonteCarlo monteCarlo) {
    if (listing.greeks().greeks().contains(Greek.DELTA)
        || listing.greeks().greeks().contains(Greek.GAMMA)) {
      throw new InvalidInputException(
          "the VIX does not depend on the spot, so its options have no delta or gamma; ask for the"
              + " derivative in a parameter");
    }
    OptionalDouble accuracy = effort.accuracy(given, USUAL_ACCURACY);
    Simulation simulation = Route.forMonteCarlo(asset, given);
    List<Double> maturities = listing.times(simulation);
    PricingRuns<VixClaims> runs = new PricingRuns<>(effort, accuracy, monteCarlo);
    List<VixPilot> pilots = new ArrayList<>();
    List<PricingRuns.Task<VixClaims>> tasks = new ArrayList<>();
    for (double maturity : maturities) {
      Simulation sized = runs.sized(runs.apart(maturity, maturities, 1, simulation), simulation);
      VixModel model = new VixModel(asset, simulation.equation(), maturity, window);
      VixPilot pilot = VixPilot.of(model, sized, accuracy.orElse(USUAL_ACCURACY), monteCarlo);
      pilots.add(pilot);
      List<Double> strikes = listing.strikes().strikes(Checks.positive("the VIX", pilot.future()));
      tasks.add(
          runs.task(
              VixClaims.of(VixPaths.of(model, pilot, sized), pilot, maturity, strikes), sized));
    }
    List<Priced.Option> quotes = new ArrayList<>();
    List<Greeks> greeks = new ArrayList<>();
    List<PricingRuns.Done<VixClaims>> done = runs.run(tasks);
    for (int index = 0; index < done.size(); index++) {
      PricingRuns.Done<VixClaims> run = done.get(index);
      VixPilot pilot = pilots.get(index);
      for (int strike = 0; strike < listing.strikes().count(); strike++) {
        Priced.Option quote = quote(run, strike, pilot.error(), accuracy);
        quotes.add(
            pilot.remarks().warnings().isEmpty() ? quote : quote.with(Priced::missingItsTarget));
      }
      if (!listing.greeks().isEmpty()) {
        Position position =
            listing
                .positions(asset, simulation, new VixOptions(type, window, Optional.of(pilot)))
                .at(index, run.result().value(0).value());
        greeks.add(
            MonteCarloGreeks.of(
                runs.basis(run, 0, run.result().steps(), position),
                listing.greeks(),
                index,
                monteCarlo));
      }
    }
    Remarks remarks = pilots.stream().map(VixPilot::remarks).reduce(runs.remarks(), Remarks::and);
    if (quotes.stream().anyMatch(quote -> quote.impliedVolatility().isEmpty())) {
      remarks =
          remarks.withNote(
              "where no path of the VIX reaches a strike, no volatility gives the price, so it is"
                  + " left empty");
    }
    return new PriceList<>(quotes, remarks)
        .with(greeks, Priced.Option::withGreeks)
        .ofExistingModel(
            asset, given.equation(), window, quote -> quote.with(Priced::missingItsTarget));
  }

  public Wanted.Positions positions(Simulation simulation) {
    return listing.positions(asset, simulation, new VixOptions(type, window, Optional.empty()));
  }

  private Priced.Option quote(
      PricingRuns.Done<VixClaims> run, int index, double ofQuadrature, OptionalDouble accuracy) {
    UnaryOperator<Estimate> widened =
        bias -> new Estimate(bias.value(), Math.hypot(bias.standardError(), ofQuadrature));
    VixClaims claims = run.claims();
    Estimator.Result result = run.result();
    double maturity = claims.maturity();
    double future = result.value(0).value();
    int option = VixClaims.indexOf(index, VixClaims.Part.OPTION);
    int hedged = VixClaims.indexOf(index, VixClaims.Part.HEDGED);
    int sign = claims.sign(index);
    // A strike relative to the future was set by the pilot's, which is a little off.
    double strike = listing.strikes().strike(index, future);
    double exercised = result.value(VixClaims.indexOf(index, VixClaims.Part.EXERCISED)).value();
    double value =
        result.value(option).value() - sign * exercised * (strike - claims.strikes().get(index));
    double logStrike = listing.strikes().logStrike(index, future);
    Estimate timeValue =
        new Estimate(
            (value - Math.max(0, sign * (future - strike))) / future,
            result.value(hedged).standardError() / future);
    int forwards = ((type == OptionType.CALL ? 1 : -1) - sign) / 2;
    double discount = asset.discount(maturity);
    int wanted = forwards == 0 ? option : VixClaims.indexOf(index, VixClaims.Part.OTHER);
    return new Priced.Option(
        new Priced(
            maturity,
            strike,
            logStrike,
            new Estimate(
                discount * Math.max(0, value + forwards * (future - strike)),
                discount * result.value(wanted).standardError()),
            result.bias(wanted).map(widened).map(bias -> QuoteBook.scaled(bias, discount)),
            PricingMethod.MONTE_CARLO,
            result.steps(),
            result.paths(),
            accuracy,
            accuracy.isEmpty() || Stream.of(0, option, hedged).allMatch(run::reaches),
            Map.of()),
        type,
        claims.paths().random()
            ? QuoteBook.implied(logStrike, timeValue, maturity)
            : Optional.empty(),
        result.value(0),
        result.bias(0).map(widened));
  }
}
