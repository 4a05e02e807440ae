package dev.volterra.pricing;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.pricing.internal.greeks.Wanted;
import dev.volterra.pricing.internal.quotes.Effort;
import dev.volterra.pricing.internal.quotes.Listing;
import dev.volterra.pricing.internal.quotes.OptionQuotes;
import dev.volterra.pricing.internal.quotes.PriceList;
import dev.volterra.pricing.internal.quotes.VixQuotes;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.Study;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/**
 * Prices of European options for many strikes and maturities. It is immutable.
 *
 * <p>{@link #withAccuracy} asks for the model's own prices, and leaves the steps and paths to the
 * study. So does a simulation that fixes neither its scheme, its steps nor its paths, with the
 * accuracy 0.0005. Otherwise the prices are those of the simulation's grid and paths: the steps
 * span the longest maturity, and are raised until every maturity lies on the grid.
 */
public final class OptionPrices implements Study<OptionPrices.Result> {
  /** The prices. */
  public interface Result {
    /** Returns the quotes by rising maturity, and within it in the order of the strikes given. */
    List<Quote> quotes();

    /** Returns the run's remarks. */
    Remarks remarks();
  }

  private record Outcome(List<Quote> quotes, Remarks remarks) implements Result {
    @Override
    public String toString() {
      return new PriceList<>(quotes, remarks).toString();
    }
  }

  private final Asset asset;
  private final Listing listing;
  private final OptionType type;
  private final PricingMethod method;
  private final Effort effort;

  /** None for options on the asset itself. */
  private final OptionalDouble vixWindow;

  private OptionPrices(
      Asset asset,
      Listing listing,
      OptionType type,
      PricingMethod method,
      Effort effort,
      OptionalDouble vixWindow) {
    this.vixWindow = vixWindow;
    this.asset = Objects.requireNonNull(asset, "asset");
    this.listing = listing;
    this.type = Objects.requireNonNull(type, "type");
    this.method = Objects.requireNonNull(method, "method");
    this.effort = effort;
  }

  /** Returns the study of one call struck at the forward, which matures at the horizon. */
  public static OptionPrices of(Asset asset) {
    return new OptionPrices(
        asset,
        Listing.AT_THE_FORWARD,
        OptionType.CALL,
        PricingMethod.AUTO,
        Effort.USUAL,
        OptionalDouble.empty());
  }

  /** Returns this study with the given strikes. */
  public OptionPrices withStrikes(double... values) {
    return with(listing.withStrikes(values, strike -> Checks.positive("a strike", strike)));
  }

  /** Returns this study with strikes given as logarithms of strike over forward. */
  public OptionPrices withLogStrikes(double... values) {
    return with(listing.withLogStrikes(values));
  }

  /** Returns this study with the given maturities, in place of the simulation's horizon. */
  public OptionPrices withMaturities(double... values) {
    return with(listing.withMaturities(values));
  }

  /**
   * Returns this study of options on the asset's VIX: the root of the variance that is expected
   * over the window after the maturity, as a fraction. Each quote has the {@link Quote#forward
   * future}. The default accuracy is 0.005, and the future's is a 25th of it.
   *
   * <p>The drift must be linear. Then the diffusion must read no state, or else its square and the
   * volatility's must be at most quadratic. A run refuses any other model.
   *
   * @param window in years, such as 30/365
   */
  public OptionPrices onVix(double window) {
    return new OptionPrices(
        asset,
        listing,
        type,
        method,
        effort,
        OptionalDouble.of(Checks.positive("the VIX's window", window)));
  }

  /** Returns this study of calls or of puts. */
  public OptionPrices withType(OptionType optionType) {
    return new OptionPrices(asset, listing, optionType, method, effort, vixWindow);
  }

  /**
   * Returns this study without the estimate of the bias. On the simulation's own grid that saves
   * time.
   */
  public OptionPrices withoutBiasCheck() {
    return with(effort.withoutBias());
  }

  /**
   * The same as {@link #withoutBiasCheck}.
   *
   * @deprecated The name suggests that the bias is removed. Use {@link #withoutBiasCheck}.
   */
  @Deprecated(since = "1.2.0")
  @SuppressWarnings("InlineMeSuggester")
  public OptionPrices withoutBias() {
    return withoutBiasCheck();
  }

  /**
   * Returns this study with a root-mean-square error to reach in each implied volatility: 0.0005 is
   * 0.05 points. The study then chooses the method, and the steps and paths of each maturity; those
   * of the simulation are not used.
   */
  public OptionPrices withAccuracy(double error) {
    return with(effort.withAccuracy(error));
  }

  /**
   * Returns this study with a limit on the steps, over all paths and grids, that it may spend on an
   * {@link #withAccuracy accuracy}. The default is 2e9, and grows to 5e10 for a finer accuracy than
   * 0.0005. Without an accuracy it has no effect, and a warning says so.
   */
  public OptionPrices withMostWork(double steps) {
    return with(effort.withMostWork(steps));
  }

  /**
   * Returns this study by the given method. The default, {@link PricingMethod#AUTO}, takes the
   * Fourier method only when an accuracy is asked for.
   */
  public OptionPrices withMethod(PricingMethod pricingMethod) {
    return new OptionPrices(asset, listing, type, pricingMethod, effort, vixWindow);
  }

  /**
   * Returns this study with these {@link Price#greeks Greeks}. Asking for them changes no price.
   */
  public OptionPrices withGreeks(Greek... greeks) {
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
  public OptionPrices withDerivative(
      String name,
      double value,
      DoubleFunction<OptionPrices> study,
      DoubleFunction<Simulation> simulation) {
    Wanted.Parameter parameter =
        new Wanted.Parameter(
            name, value, near -> study.apply(near).positions(simulation.apply(near)));
    return with(listing.withGreeks(wanted -> wanted.with(parameter)));
  }

  @Override
  public Result run(Simulation simulation, MonteCarlo monteCarlo) {
    if (vixWindow.isPresent() && method == PricingMethod.FOURIER) {
      throw new InvalidInputException("the Fourier method does not price the VIX; use Monte Carlo");
    }
    PriceList<? extends Quote> list =
        vixWindow.isPresent()
            ? vixQuotes().run(simulation, monteCarlo)
            : quotes().run(simulation, monteCarlo);
    return new Outcome(List.copyOf(list.all()), list.remarks());
  }

  @Override
  public String toString() {
    return "%ss with %s, by the method %s, %s, on the %s%s"
        .formatted(
            type.name().toLowerCase(Locale.ROOT),
            listing,
            method,
            effort,
            vixWindow.isPresent() ? "VIX of the " : "",
            asset);
  }

  private Wanted.Positions positions(Simulation simulation) {
    return vixWindow.isPresent()
        ? vixQuotes().positions(simulation)
        : quotes().positions(simulation);
  }

  private VixQuotes vixQuotes() {
    return new VixQuotes(asset, listing, type, vixWindow.orElseThrow(), effort);
  }

  private OptionQuotes quotes() {
    return new OptionQuotes(asset, listing, type, method, effort);
  }

  private OptionPrices with(Listing changed) {
    return new OptionPrices(asset, changed, type, method, effort, vixWindow);
  }

  private OptionPrices with(Effort changed) {
    return new OptionPrices(asset, listing, type, method, changed, vixWindow);
  }
}
