package dev.volterra.pricing;

import dev.volterra.pricing.internal.fourier.FourierPricer;
import dev.volterra.pricing.internal.montecarlo.Design;
import dev.volterra.pricing.internal.montecarlo.Estimator;
import dev.volterra.pricing.internal.montecarlo.Europeans;
import dev.volterra.pricing.internal.montecarlo.Extrapolation;
import dev.volterra.pricing.internal.montecarlo.Search;
import dev.volterra.pricing.internal.montecarlo.Target;
import dev.volterra.pricing.internal.montecarlo.Valuations;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import java.util.List;
import java.util.Optional;

/** Quotes from the martingale controls, with paths of its own for each maturity. */
final class ControlledQuotes {
  private final QuoteBook book;
  private final Simulation simulation;
  private final MonteCarlo monteCarlo;

  /** There if the scheme is ivi, whose bias it gives. */
  private final Optional<FourierPricer> fourier;

  ControlledQuotes(QuoteBook book, Simulation simulation, MonteCarlo monteCarlo) {
    this.book = book;
    this.simulation = simulation;
    this.monteCarlo = monteCarlo;
    fourier =
        simulation.scheme().name().equals("ivi")
            ? FourierQuotes.pricer(book.asset(), simulation.equation())
            : Optional.empty();
  }

  void priceTo(Target target, List<Double> maturities) {
    List<Search> searches =
        target.pursue(
            maturities, (maturity, work) -> start(options(maturity), target.accuracy(), work));
    for (int index = 0; index < searches.size(); index++) {
      Search search = searches.get(index);
      double maturity = maturities.get(index);
      book.findings.add(maturity, search.valuations());
      for (int strike = 0; strike < search.valuations().readings().size(); strike++) {
        book.findings.judge(
            add(maturity, strike, search.valuations(), search.reached(strike)), search, strike);
      }
    }
  }

  /** On the simulation's grid, for a scheme that has no coupled grids. */
  void priceOnGrid(List<Double> maturities) {
    int levels = book.withBias() && fourier.isEmpty() ? 3 : 1;
    for (Schedule schedule :
        Schedule.covering(maturities, simulation.grid().steps(), levels, book.findings::note)) {
      for (int index = 0; index < schedule.maturities().size(); index++) {
        double maturity = schedule.maturities().get(index);
        Europeans options = options(maturity);
        int steps = schedule.point(index);
        Estimator estimator =
            fourier
                .map(pricer -> new IviBias(pricer, options).estimator(steps))
                .orElseGet(() -> Estimator.onGrid(book.withBias(), 1));
        Valuations valuations =
            Design.onGrid(options, simulation.withSteps(steps), monteCarlo, estimator);
        book.findings.add(maturity, valuations);
        for (int strike = 0; strike < options.count(); strike++) {
          book.findings.judge(
              add(maturity, strike, valuations, true), valuations, strike, book.unit(maturity));
        }
      }
    }
  }

  private Search start(Europeans options, double accuracy, double mostWork) {
    if (fourier.isEmpty()) {
      return Search.start(
          options,
          simulation,
          monteCarlo,
          Extrapolation.of(options, simulation),
          accuracy,
          mostWork);
    }
    IviBias bias = new IviBias(fourier.get(), options);
    int steps = bias.stepsFor(accuracy, mostWork);
    return new Search(
        options, simulation, monteCarlo, bias.estimator(steps), steps, accuracy, mostWork);
  }

  private Europeans options(double maturity) {
    return Europeans.of(book.asset(), simulation.equation(), maturity, book.logStrikes(maturity));
  }

  private Quote add(double maturity, int strike, Valuations valuations, boolean reached) {
    Estimator.Reading reading = valuations.readings().get(strike);
    return book.add(
        maturity,
        strike,
        QuoteBook.TimeValue.sampled(
            reading.value(), reading.bias(), valuations.meanVariance(), valuations.certain()),
        Origin.of(valuations.design(), reached));
  }
}
