package dev.volterra.pricing;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.pricing.internal.greeks.Wanted;
import dev.volterra.pricing.internal.payoff.FormulaPayoff;
import dev.volterra.pricing.internal.payoff.FunctionPayoff;
import dev.volterra.pricing.internal.payoff.Payoff;
import dev.volterra.pricing.internal.quotes.Effort;
import dev.volterra.pricing.internal.quotes.Listing;
import dev.volterra.pricing.internal.quotes.PayoffQuotes;
import dev.volterra.pricing.internal.quotes.PriceList;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Equation;
import dev.volterra.sde.internal.formula.PathAccumulator;
import dev.volterra.sde.internal.formula.Scope;
import dev.volterra.studies.Functional;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.Study;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;

/**
 * Prices of any payoff on the asset's path, for many strikes and maturities. It is immutable, runs
 * in parallel, and keeps no more than a batch of paths at a time.
 *
 * <p>{@link #withAccuracy} asks for the model's own prices, as does a simulation that fixes neither
 * its scheme, its steps nor its paths. Otherwise they are those of the simulation's grid and paths,
 * whose steps span the longest maturity.
 */
public final class PayoffPrices implements Study<PayoffPrices.Result> {
  /**
   * A pure Java function of a path. With {@link #withDates dates} the path has a point at time 0
   * and at each date. Without, it has every point of a grid, and grids of several sizes are used.
   */
  @FunctionalInterface
  public interface OfPath extends Serializable {
    /** Returns what is paid at the maturity, which is the path's last point. */
    double apply(AssetPath path, double strike);
  }

  /** The prices. */
  public interface Result {
    /** Returns the prices by rising maturity, and within it in the order of the strikes given. */
    List<Price> prices();

    /** Returns the run's remarks. */
    Remarks remarks();
  }

  private record Outcome(List<Price> prices, Remarks remarks) implements Result {
    @Override
    public String toString() {
      return new PriceList<>(prices, remarks).toString();
    }
  }

  private final Asset asset;
  private final Payoff payoff;
  private final Listing listing;
  private final int dates;
  private final Effort effort;

  private PayoffPrices(Asset asset, Payoff payoff, Listing listing, int dates, Effort effort) {
    this.asset = Objects.requireNonNull(asset, "asset");
    this.payoff = payoff;
    this.listing = listing;
    this.dates = dates;
    this.effort = effort;
  }

  /**
   * Returns the study of a formula in the asset {@code s}, {@code strike}, {@code x} and {@code y}.
   * It may read the path through {@code average}, {@code highest} and {@code lowest}, as in {@code
   * max(average(s) - strike, 0)}, and through all that {@link Functional#formula} has. The strike
   * is at first the forward, and the maturity the horizon.
   */
  public static PayoffPrices of(Asset asset, String formula) {
    return of(asset, FormulaPayoff.parse(formula, Scope.ofState(Map.of()), List.of()));
  }

  /**
   * Returns the study of such a formula with parameters and curves, in the variables of the given
   * equation or system. A parameter called {@code s} or {@code strike} hides that variable.
   */
  public static PayoffPrices of(
      Asset asset,
      Equation equation,
      String formula,
      Map<String, ? extends Number> parameters,
      Curve... curves) {
    return of(
        asset,
        FormulaPayoff.parse(formula, Scope.ofState(parameters, curves), equation.componentNames()));
  }

  /** Returns the study of a Java function. */
  public static PayoffPrices of(Asset asset, OfPath function) {
    return of(asset, new FunctionPayoff(Objects.requireNonNull(function, "function")));
  }

  private static PayoffPrices of(Asset asset, Payoff payoff) {
    return new PayoffPrices(
        asset, payoff, Listing.AT_THE_FORWARD, PathAccumulator.ALL_OF_TIME, Effort.USUAL);
  }

  /** Returns this study with the given strikes, which may be any numbers. */
  public PayoffPrices withStrikes(double... values) {
    return with(listing.withStrikes(values, strike -> Checks.finite("a strike", strike)));
  }

  /** Returns this study with strikes given as logarithms of strike over forward. */
  public PayoffPrices withLogStrikes(double... values) {
    return with(listing.withLogStrikes(values));
  }

  /** Returns this study with the given maturities, in place of the simulation's horizon. */
  public PayoffPrices withMaturities(double... values) {
    return with(listing.withMaturities(values));
  }

  /**
   * Returns this study with the path read at so many even dates, the last of them the maturity,
   * rather than over all of time.
   */
  public PayoffPrices withDates(int count) {
    return new PayoffPrices(asset, payoff, listing, PathAccumulator.checkDates(count), effort);
  }

  /** Returns this study without the estimate of the bias. */
  public PayoffPrices withoutBiasCheck() {
    return with(effort.withoutBias());
  }

  /**
   * The same as {@link #withoutBiasCheck}.
   *
   * @deprecated The name suggests that the bias is removed. Use {@link #withoutBiasCheck}.
   */
  @Deprecated(since = "1.2.0")
  @SuppressWarnings("InlineMeSuggester")
  public PayoffPrices withoutBias() {
    return withoutBiasCheck();
  }

  /**
   * Returns this study with an accuracy to reach, for which it chooses the steps and paths. The
   * root-mean-square error of a price is then at most 5 times the accuracy times the standard
   * deviation of the discounted payoff, at the strike where that is largest. For a call at the
   * money and a volatility of 20%, that is about the same error in the implied volatility.
   */
  public PayoffPrices withAccuracy(double error) {
    return with(effort.withAccuracy(error));
  }

  /** Returns this study with a limit on work, as {@link OptionPrices#withMostWork} has. */
  public PayoffPrices withMostWork(double steps) {
    return with(effort.withMostWork(steps));
  }

  /**
   * Returns this study with these {@link Price#greeks Greeks}. Asking for them changes no price.
   */
  public PayoffPrices withGreeks(Greek... greeks) {
    return with(listing.withGreeks(wanted -> wanted.with(greeks)));
  }

  /**
   * Returns this study with the derivative in one more parameter, as {@code d_} and its name. The
   * two functions are called near its value, and may throw an {@link InvalidInputException} on one
   * side.
   *
   * @param study gives this study for a value; its effort and its Greeks do not count
   * @param simulation gives the simulation for a value; its steps, paths and seed do not count
   */
  public PayoffPrices withDerivative(
      String name,
      double value,
      DoubleFunction<PayoffPrices> study,
      DoubleFunction<Simulation> simulation) {
    Wanted.Parameter parameter =
        new Wanted.Parameter(
            name, value, near -> study.apply(near).quotes().positions(simulation.apply(near)));
    return with(listing.withGreeks(wanted -> wanted.with(parameter)));
  }

  @Override
  public Result run(Simulation simulation, MonteCarlo monteCarlo) {
    PriceList<? extends Price> list = quotes().run(simulation, monteCarlo);
    return new Outcome(List.copyOf(list.all()), list.remarks());
  }

  @Override
  public String toString() {
    return "the payoff %s over %s with %s, %s, on the %s"
        .formatted(
            payoff,
            dates == PathAccumulator.ALL_OF_TIME ? "all of time" : Words.count(dates, "date"),
            listing,
            effort,
            asset);
  }

  private PayoffQuotes quotes() {
    return new PayoffQuotes(asset, payoff, listing, dates, effort);
  }

  private PayoffPrices with(Listing changed) {
    return new PayoffPrices(asset, payoff, changed, dates, effort);
  }

  private PayoffPrices with(Effort changed) {
    return new PayoffPrices(asset, payoff, listing, dates, changed);
  }
}
