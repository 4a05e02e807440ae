package dev.volterra.pricing.internal.quotes;

import dev.volterra.pricing.Asset;
import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.pricing.Quote;
import dev.volterra.pricing.internal.Driver;
import dev.volterra.pricing.internal.Route;
import dev.volterra.pricing.internal.fourier.FourierPricer;
import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.pricing.internal.montecarlo.Controls;
import dev.volterra.pricing.internal.montecarlo.Europeans;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Prices European options: by Fourier inversion, to an accuracy, or on the simulation's grid. */
public record OptionQuotes(
    Asset asset, Listing listing, OptionType type, PricingMethod method, Effort effort) {
  /** As many as a search starts with. */
  private static final int PROBING_PATHS = 8192;

  public PriceList<Quote> run(Simulation given, MonteCarlo monteCarlo) {
    PriceList<Priced.Option> list =
        priced(given, monteCarlo)
            .ofExistingModel(
                asset, given.equation(), quote -> quote.with(Priced::missingItsTarget));
    return new PriceList<>(List.copyOf(list.all()), list.remarks());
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
      maturities.forEach(new FourierQuotes(book, fourier.get(), aim, effort.withBias())::price);
      return book.close(Remarks.none());
    }
    Simulation simulation = Route.forMonteCarlo(asset, given);
    boolean puts = type == OptionType.PUT;
    if (!(puts && accuracy.isPresent() && losesMeanAtOnce(simulation, monteCarlo))) {
      PriceList<Priced.Option> byParity = simulated(simulation, accuracy, false, monteCarlo);
      if (!(puts && byParity.remarks().has(Remark.Kind.LOST_MEAN))) {
        return byParity;
      }
    }
    PriceList<Priced.Option> direct = simulated(simulation, accuracy, true, monteCarlo);
    return new PriceList<>(
        direct.all(),
        direct
            .remarks()
            .withNote(
                "the asset's simulated mean misses its forward, so the puts are priced directly,"
                    + " and parity with calls does not hold"));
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
        .remarks()
        .has(Remark.Kind.LOST_MEAN);
  }

  private PriceList<Priced.Option> simulated(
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
    for (int part = 0; part < done.size(); part++) {
      Europeans options = done.get(part).claims();
      Estimator.Result result = done.get(part).result();
      for (int index = 0; index < options.count(); index++) {
        book.add(
            options.maturity(index),
            index % options.strikes(),
            new QuoteBook.TimeValue(
                result.value(index),
                result.bias(index),
                options.controlsOf(index).variance() == 0
                    ? QuoteBook.NO_VOLATILITY
                    : options.isRandom(index, true)
                        ? "too few paths reach that far"
                        : "the time value is lost in rounding",
                schedules.get(part).stepsTo(options.maturity(index), result.steps()),
                result.paths(),
                accuracy.isEmpty() || done.get(part).reaches(index)));
      }
    }
    return book.close(runs.remarks());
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
