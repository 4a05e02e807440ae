package dev.volterra.pricing.internal.quotes;

import dev.volterra.pricing.Asset;
import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.pricing.Quote;
import dev.volterra.pricing.internal.Driver;
import dev.volterra.pricing.internal.Route;
import dev.volterra.pricing.internal.fourier.FourierPricer;
import dev.volterra.pricing.internal.fourier.Smile;
import dev.volterra.pricing.internal.greeks.Basis;
import dev.volterra.pricing.internal.greeks.FourierGreeks;
import dev.volterra.pricing.internal.greeks.Greeks;
import dev.volterra.pricing.internal.greeks.MonteCarloGreeks;
import dev.volterra.pricing.internal.greeks.Options;
import dev.volterra.pricing.internal.greeks.Position;
import dev.volterra.pricing.internal.greeks.Wanted;
import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.pricing.internal.montecarlo.Controls;
import dev.volterra.pricing.internal.montecarlo.Europeans;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Prices European options: by Fourier inversion, to an accuracy, or on the simulation's grid. */
public record OptionQuotes(
    Asset asset, Listing listing, OptionType type, PricingMethod method, Effort effort) {
  /** As many as a search starts with. */
  private static final int PROBING_PATHS = 8192;

  /** Prices by Monte Carlo, with the run behind each maturity in rising order. */
  private record Simulated(PriceList<Priced.Option> list, Collection<Basis> bases) {
    boolean losesMean() {
      return list.remarks().has(Remark.Kind.LOST_MEAN);
    }
  }

  public PriceList<? extends Quote> run(Simulation given, MonteCarlo monteCarlo) {
    return priced(given, monteCarlo)
        .ofExistingModel(asset, given.equation(), 0, quote -> quote.with(Priced::missingItsTarget));
  }

  private PriceList<Priced.Option> priced(Simulation given, MonteCarlo monteCarlo) {
    List<Double> maturities = listing.times(given);
    OptionalDouble accuracy = effort.accuracy(given);
    Optional<FourierPricer> fourier =
        Route.fourier(asset, given.equation(), method, accuracy.isPresent());
    if (fourier.isPresent()) {
      double aim = accuracy.orElse(Effort.USUAL_ACCURACY);
      QuoteBook book =
          new QuoteBook(
              asset, listing.strikes(), type, PricingMethod.FOURIER, OptionalDouble.of(aim));
      FourierQuotes quotes = new FourierQuotes(book, fourier.get(), aim, effort.withBias());
      List<Greeks> greeks = new ArrayList<>();
      for (double maturity : maturities) {
        Smile smile = quotes.price(maturity);
        if (!listing.greeks().isEmpty()) {
          Position position = positions(given).at(greeks.size(), asset.forward(maturity));
          greeks.add(
              FourierGreeks.of(
                  position, type, smile, listing.greeks(), greeks.size(), effort.withBias()));
        }
      }
      return book.close(Remarks.none()).with(greeks, Priced.Option::withGreeks);
    }
    Simulated simulated = simulated(Route.forMonteCarlo(asset, given), accuracy, monteCarlo);
    List<Greeks> greeks = new ArrayList<>();
    for (Basis basis : listing.greeks().isEmpty() ? List.<Basis>of() : simulated.bases) {
      greeks.add(MonteCarloGreeks.of(basis, listing.greeks(), greeks.size(), monteCarlo));
    }
    return simulated.list.with(greeks, Priced.Option::withGreeks);
  }

  public Wanted.Positions positions(Simulation simulation) {
    return listing.positions(asset, simulation, new Options(type, false));
  }

  private Simulated simulated(
      Simulation simulation, OptionalDouble accuracy, MonteCarlo monteCarlo) {
    boolean puts = type == OptionType.PUT;
    if (!(puts && accuracy.isPresent() && losesMeanAtOnce(simulation, monteCarlo))) {
      Simulated byParity = simulated(simulation, accuracy, false, monteCarlo);
      if (!(puts && byParity.losesMean())) {
        return byParity;
      }
    }
    Simulated direct = simulated(simulation, accuracy, true, monteCarlo);
    String note =
        "the asset's simulated mean misses its forward, so the puts are priced directly, and parity"
            + " with calls does not hold";
    return new Simulated(
        new PriceList<>(direct.list.all(), direct.list.remarks().withNote(note)), direct.bases);
  }

  /** Whether a few paths show it already, so that no search is wasted on the calls. */
  private boolean losesMeanAtOnce(Simulation simulation, MonteCarlo monteCarlo) {
    List<Double> maturities = listing.times(simulation);
    Listing longest =
        Listing.AT_THE_FORWARD.withMaturities(new double[] {maturities.get(maturities.size() - 1)});
    return new OptionQuotes(asset, longest, type, method, Effort.USUAL.withoutBias())
        .simulated(
            simulation.withLeastSteps(Schedule.PILOT_STEPS).withMostPaths(PROBING_PATHS),
            OptionalDouble.empty(),
            false,
            monteCarlo)
        .losesMean();
  }

  private Simulated simulated(
      Simulation simulation, OptionalDouble accuracy, boolean ofPuts, MonteCarlo monteCarlo) {
    QuoteBook book =
        new QuoteBook(asset, listing.strikes(), type, PricingMethod.MONTE_CARLO, accuracy);
    PricingRuns<Europeans> runs = new PricingRuns<>(effort, accuracy, monteCarlo);
    List<Schedule> schedules = schedules(simulation, accuracy.isPresent(), runs::note);
    List<PricingRuns.Done<Europeans>> done =
        runs.run(
            schedules.stream()
                .map(each -> task(each, book, simulation, runs, ofPuts, monteCarlo))
                .toList());
    Wanted.Positions positions = listing.positions(asset, simulation, new Options(type, ofPuts));
    Map<Double, Basis> bases = new TreeMap<>();
    for (int part = 0; part < done.size(); part++) {
      Europeans options = done.get(part).claims();
      Estimator.Result result = done.get(part).result();
      for (int index = 0; index < options.count(); index++) {
        double maturity = options.maturity(index);
        int steps = schedules.get(part).stepsTo(maturity, result.steps());
        if (!bases.containsKey(maturity)) {
          Position position =
              positions.at(listing.times(simulation).indexOf(maturity), asset.forward(maturity));
          bases.put(maturity, runs.basis(done.get(part), index, steps, position));
        }
        book.add(
            maturity,
            index % options.strikes(),
            new QuoteBook.TimeValue(
                result.value(index),
                result.bias(index),
                options.controlsOf(index).variance() == 0
                    ? QuoteBook.NO_VOLATILITY
                    : options.isRandom(index, true)
                        ? "too few paths reach that far"
                        : "the time value is lost in rounding",
                steps,
                result.paths(),
                accuracy.isEmpty() || done.get(part).reaches(index)));
      }
    }
    return new Simulated(book.close(runs.remarks()), bases.values());
  }

  /**
   * Maturities share their paths only on a given grid, and if the scheme's coarser grids do too.
   */
  private List<Schedule> schedules(
      Simulation simulation, boolean toAccuracy, Consumer<String> notes) {
    List<Double> maturities = listing.times(simulation);
    if (toAccuracy) {
      return maturities.stream().map(Schedule::toAccuracy).toList();
    }
    int levels = effort.withBias() && Route.ofScheme(asset, simulation).isEmpty() ? 3 : 1;
    List<Schedule> covering =
        Schedule.covering(maturities, simulation.grid().steps(), levels, notes);
    return Claims.hasPairs(simulation)
        ? covering
        : covering.stream().flatMap(Schedule::apart).toList();
  }

  private PricingRuns.Task<Europeans> task(
      Schedule schedule,
      QuoteBook book,
      Simulation given,
      PricingRuns<Europeans> runs,
      boolean ofPuts,
      MonteCarlo monteCarlo) {
    OptionalDouble accuracy = runs.accuracy();
    Simulation simulation = runs.sized(schedule, given);
    Driver driver = Driver.of(asset, simulation.equation());
    List<Double> maturities = schedule.maturities();
    List<Controls> controls = Controls.of(driver, maturities, simulation, monteCarlo);
    boolean pairs = Claims.hasPairs(simulation);
    Europeans options =
        new Europeans(
            driver,
            IntStream.range(0, maturities.size())
                .mapToObj(
                    index -> {
                      double maturity = maturities.get(index);
                      return new Europeans.Expiry(
                          maturity,
                          asset.forward(maturity),
                          book.unit(maturity),
                          book.logStrikes(maturity),
                          controls.get(index));
                    })
                .toList(),
            schedule.cells(),
            // With the asset's mean alone, a grid's prices stay convex in the strike.
            accuracy.isPresent() || !pairs ? Controls.ALL : 1,
            pairs,
            ofPuts);

    Optional<FourierPricer> exact =
        Route.ofScheme(asset, simulation)
            .filter(pricer -> accuracy.isPresent() || effort.withBias());
    if (exact.isEmpty()) {
      return runs.task(options, simulation);
    }
    IviBias bias = new IviBias(exact.get(), options);
    int steps =
        accuracy.isPresent()
            ? bias.stepsFor(
                accuracy.getAsDouble(),
                effort.mostWork(accuracy.getAsDouble()) / listing.times(given).size())
            : simulation.grid().steps();
    return new PricingRuns.Task<>(
        options,
        Estimator.of(options).withKnownBias(bias.biases(steps)),
        simulation.withSteps(steps));
  }
}
