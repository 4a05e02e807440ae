package dev.volterra.pricing;

import dev.volterra.internal.Checks;
import dev.volterra.studies.Bias;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Sampler;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.Study;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/**
 * Prices of European options for many strikes and maturities, from one set of paths.
 *
 * <p>Given W the asset is lognormal, so each path yields a Black–Scholes price. Paths come in
 * antithetic pairs, and the asset's conditional mean is a control variate. The simulation's steps
 * span the longest maturity, and are raised until every maturity lies on the grid.
 */
public final class OptionPrices implements Study<OptionPrices.Result> {
  private static final int MOST_VALUES = 1000;

  /** The prices. */
  public interface Result {
    /** Returns the quotes by rising maturity, and within it in the order of the strikes given. */
    List<Quote> quotes();

    /** Returns the run's remarks. */
    Remarks remarks();
  }

  private record Outcome(List<Quote> quotes, Remarks remarks) implements Result {}

  private final Asset asset;
  private final Strikes strikes;
  private final List<Double> maturities;
  private final OptionType type;
  private final boolean withBias;

  private OptionPrices(
      Asset asset, Strikes strikes, List<Double> maturities, OptionType type, boolean withBias) {
    this.asset = Objects.requireNonNull(asset, "asset");
    this.strikes = strikes;
    this.maturities = maturities;
    this.type = Objects.requireNonNull(type, "type");
    this.withBias = withBias;
  }

  /** Returns the study of one call struck at the forward, which matures at the horizon. */
  public static OptionPrices of(Asset asset) {
    return new OptionPrices(
        asset, new Strikes(List.of(0.0), true), List.of(), OptionType.CALL, true);
  }

  /** Returns this study with the given strikes. */
  public OptionPrices withStrikes(double... values) {
    Strikes absolute =
        new Strikes(
            checked("strikes", values, strike -> Checks.positive("a strike", strike)), false);
    return new OptionPrices(asset, absolute, maturities, type, withBias);
  }

  /** Returns this study with strikes given as logarithms of strike over forward. */
  public OptionPrices withLogStrikes(double... values) {
    Strikes relative =
        new Strikes(
            checked("strikes", values, log -> Checks.between("a log-strike", log, -50, 50)), true);
    return new OptionPrices(asset, relative, maturities, type, withBias);
  }

  /** Returns this study with the given maturities, in place of the simulation's horizon. */
  public OptionPrices withMaturities(double... values) {
    return new OptionPrices(
        asset,
        strikes,
        checked("maturities", values, time -> Checks.positive("a maturity", time)),
        type,
        withBias);
  }

  /** Returns this study of calls or of puts. */
  public OptionPrices withType(OptionType optionType) {
    return new OptionPrices(asset, strikes, maturities, optionType, withBias);
  }

  /** Returns this study without the coarser grids that estimate the bias, in half the time. */
  public OptionPrices withoutBias() {
    return new OptionPrices(asset, strikes, maturities, type, false);
  }

  @Override
  public Result run(Simulation simulation, MonteCarlo monteCarlo) {
    int levels = withBias ? 3 : 1;
    // The volatility is read at the start of each cell, which costs order H + 1/2 at best.
    double assumedOrder =
        Math.min(Bias.assumedOrder(simulation), simulation.equation().hurst() + 0.5);
    QuoteBook book = new QuoteBook(asset, strikes, type, assumedOrder);
    List<Double> times = maturities.isEmpty() ? List.of(simulation.grid().horizon()) : maturities;
    for (Schedule schedule :
        Schedule.covering(times, simulation.grid().steps(), levels, book::note)) {
      ConditionalPrices prices = new ConditionalPrices(asset, strikes, schedule, levels);
      Sampler sampler = prices.sampling().prepare(schedule.applyTo(simulation), monteCarlo);
      book.add(schedule, sampler.gather(prices), sampler.remarks(), withBias);
    }
    return new Outcome(book.close(), book.remarks());
  }

  private static List<Double> checked(String name, double[] values, DoubleUnaryOperator check) {
    Checks.count("the number of " + name, values.length, 1, MOST_VALUES);
    return Arrays.stream(values).map(check).boxed().toList();
  }
}
