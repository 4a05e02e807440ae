package dev.volterra.pricing;

import dev.volterra.internal.Checks;
import dev.volterra.sde.internal.engine.Level;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.Study;
import dev.volterra.studies.internal.Bias;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.resolution.Refinement;
import dev.volterra.studies.internal.sampling.BlockSampler;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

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
  public Result run(Simulation asked, MonteCarlo monteCarlo) {
    asset.requireDrivenBy(asked.equation());
    RemarksBuilder remarks = new RemarksBuilder(asked, Output.PATH);
    List<Double> times = maturities.isEmpty() ? List.of(asked.grid().horizon()) : maturities;
    Simulation simulation =
        Refinement.of(
                asked.withHorizon(Collections.max(times)), asset.dependence(), withBias, remarks)
            .simulation();
    int levels = withBias ? 3 : 1;
    List<Schedule> schedules = Schedule.covering(times, simulation.grid().steps(), levels, remarks);
    long pairs = (simulation.paths() + 1) / 2;
    // The volatility is read at the start of each cell, which costs order H + 1/2 at best.
    double assumedOrder =
        Math.min(Bias.assumedOrder(simulation), simulation.equation().hurst() + 0.5);
    QuoteBook book = new QuoteBook(asset, strikes, type, assumedOrder, remarks);
    for (Schedule schedule : schedules) {
      List<Level> coupled =
          IntStream.range(0, levels)
              .mapToObj(level -> new Level(simulation.scheme(), schedule.grid().steps() >> level))
              .toList();
      BlockSampler sampler =
          BlockSampler.of(
              simulation.withHorizon(schedule.grid().horizon()),
              monteCarlo,
              coupled,
              Output.PATH,
              remarks);
      book.add(
          schedule,
          sampler.mirrored().fold(new PriceRecorder(asset, strikes, schedule, levels), pairs),
          withBias);
    }
    return new Outcome(book.close(), remarks.build());
  }

  private static List<Double> checked(String name, double[] values, DoubleUnaryOperator check) {
    Checks.count("the number of " + name, values.length, 1, MOST_VALUES);
    return Arrays.stream(values).map(check).boxed().toList();
  }
}
