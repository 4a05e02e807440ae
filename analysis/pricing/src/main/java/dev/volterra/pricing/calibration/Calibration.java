package dev.volterra.pricing.calibration;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.pricing.OptionPrices;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.sde.Curve;
import dev.volterra.studies.BlockRunner;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.internal.fitting.Range;
import dev.volterra.studies.internal.fitting.Unknown;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;

/**
 * Fits a model's parameters, and a curve of forward variance, to the mid volatilities of quotes by
 * least squares. It is immutable.
 *
 * <p>Volterra Heston is priced by Fourier inversion. Any other model is priced by Monte Carlo on
 * fixed random numbers, with the step extrapolated away, and then once more on a fresh seed for the
 * result. The result does not depend on where it runs.
 */
public final class Calibration {
  /** The fit. Volterra implements this interface, and may add to it. */
  public interface Result {
    /** Returns the parameters, in the order in which they were named. */
    List<FittedParameter> parameters();

    /**
     * Returns the step curve of forward variance, with a step for each expiry, if one was fitted.
     */
    Optional<Curve> curve();

    /** Returns the fitted model. */
    AssetModel model();

    /** Returns the quotes that were fitted, by maturity and then by log-strike. */
    List<FittedQuote> quotes();

    /** Returns the root mean square of model less mid volatility: 0.004 is 0.4 points. */
    double rmse();

    /** Returns the quotes on the VIX that were fitted, as fractions. */
    List<FittedQuote> vixQuotes();

    /** Returns the future of each of their expiries. */
    List<FittedFuture> futures();

    /** Returns the RMSE of their volatilities, or NaN if there are none. */
    double vixRmse();

    /** Returns the RMSE of the futures, or NaN if there are none: 0.005 is half a point. */
    double futuresRmse();

    /** Returns how the model was priced. */
    PricingMethod method();

    /** Returns whether the search ended at a minimum, which may be a local one. */
    boolean converged();

    /** Returns what was left out, and any reason to doubt the fit. */
    Remarks remarks();
  }

  private final Market market;
  private final AssetModel.Family family;
  private final List<Unknown> unknowns;
  private final Optional<String> curve;
  private final Running running;

  private Calibration(
      Market market,
      AssetModel.Family family,
      List<Unknown> unknowns,
      Optional<String> curve,
      Running running) {
    this.market = market;
    this.family = Objects.requireNonNull(family, "family");
    this.unknowns = unknowns;
    this.curve = curve;
    this.running = running;
  }

  /** Returns the calibration of these models to all of the quotes, with nothing to fit yet. */
  public static Calibration of(List<MarketQuote> quotes, AssetModel.Family family) {
    return new Calibration(
        new Market(List.copyOf(quotes), Range.ALL, Range.ALL, Weights.EQUAL, VixMarket.NONE),
        family,
        List.of(),
        Optional.empty(),
        Running.on(MonteCarlo.local(), Running.USUAL_ACCURACY, (values, rmse) -> {}));
  }

  /**
   * Returns this calibration with one more parameter to fit. Its bounds are where the model is
   * refused, as it is beyond the range of a kernel's parameter or of a correlation.
   */
  public Calibration withParameter(String name, double start) {
    return withParameter(name, start, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns this calibration with one more parameter, which also keeps within these bounds. They
   * may be infinite. A start outside them is moved onto the nearer one.
   */
  public Calibration withParameter(String name, double start, double lower, double upper) {
    return new Calibration(
        market, family, Unknown.adding(unknowns, name, start, lower, upper), curve, running);
  }

  /**
   * Returns this calibration with a curve of forward variance, which formulas call by this name. It
   * starts from the variance swaps that the quotes imply, and stays positive.
   */
  public Calibration withCurve(String name) {
    return new Calibration(market, family, unknowns, Optional.of(name), running);
  }

  /** Returns this calibration of the quotes with maturities in this range, ends included. */
  public Calibration withMaturityRange(double from, double to) {
    return with(
        new Market(
            market.quotes(),
            Range.of("the maturities", from, to),
            market.moneyness(),
            market.weights(),
            market.vix()));
  }

  /**
   * Returns this calibration of the quotes with log-strikes in this range, in units of σ√T. Here σ
   * is their expiry's mid volatility at the money.
   */
  public Calibration withMoneynessRange(double from, double to) {
    return with(
        new Market(
            market.quotes(),
            market.maturities(),
            Range.of("the moneyness", from, to),
            market.weights(),
            market.vix()));
  }

  /** Returns this calibration with other weights than equal ones. The RMSE stays unweighted. */
  public Calibration withWeights(Weights weights) {
    return with(
        new Market(
            market.quotes(),
            market.maturities(),
            market.moneyness(),
            Objects.requireNonNull(weights, "weights"),
            market.vix()));
  }

  /**
   * Returns this calibration with options on the VIX, whose forwards are its futures. Their strikes
   * may be in points or fractions. The range of maturities holds for them too, and the model must
   * be one that {@link OptionPrices#onVix} takes. A curve then reaches a window beyond their last
   * expiry, and is kept smooth.
   */
  public Calibration withVixQuotes(List<MarketQuote> quotes) {
    return with(market.with(market.vix().with(quotes)));
  }

  /**
   * Returns this calibration with what a point of RMSE counts beside one of the asset's: in the
   * VIX's volatilities, and in its futures. The defaults are 0.1 and 0.5.
   */
  public Calibration withVixWeights(double volatilities, double futures) {
    VixMarket vix = market.vix();
    return with(
        market.with(
            new VixMarket(
                vix.quotes(),
                vix.window(),
                vix.strikes(),
                Checks.nonNegative("the weight of the VIX", volatilities),
                Checks.nonNegative("the weight of the futures", futures))));
  }

  /**
   * Returns this calibration of the VIX's strikes from and to these multiples of the future, and
   * not 0.9 to 2.
   */
  public Calibration withVixStrikeRange(double from, double to) {
    VixMarket vix = market.vix();
    return with(
        market.with(
            new VixMarket(
                vix.quotes(),
                vix.window(),
                Range.of("the VIX's strikes", from, to),
                vix.weight(),
                vix.futuresWeight())));
  }

  /** Returns this calibration with another window of the VIX than 30/365. */
  public Calibration withVixWindow(double years) {
    VixMarket vix = market.vix();
    return with(
        market.with(
            new VixMarket(
                vix.quotes(),
                Checks.positive("the VIX's window", years),
                vix.strikes(),
                vix.weight(),
                vix.futuresWeight())));
  }

  /**
   * Returns this calibration with another aim for the error of Monte Carlo volatilities, as a root
   * mean square over the quotes. The default is 0.001, and half of it takes four times as long.
   */
  public Calibration withAccuracy(double error) {
    return with(
        new Running(
            Checks.between("the accuracy", error, 1e-5, 0.1),
            running.threads(),
            running.ofExpiry(),
            running.progress()));
  }

  /** Returns this calibration on so many threads of this machine, in place of one for each core. */
  public Calibration withThreads(int count) {
    return withMonteCarlo(MonteCarlo.on(BlockRunner.threads(count)));
  }

  /**
   * Returns this calibration with its paths drawn by the given runner and generator, such as a
   * cluster's.
   */
  public Calibration withMonteCarlo(MonteCarlo monteCarlo) {
    return with(Running.on(monteCarlo, running.accuracy(), running.progress()));
  }

  /**
   * Returns this calibration with a listener, which hears the parameters and the RMSE after each
   * step. The first steps see only a few expiries, so the RMSE may rise once.
   */
  public Calibration withProgress(ObjDoubleConsumer<Map<String, Double>> listener) {
    return with(new Running(running.accuracy(), running.threads(), running.ofExpiry(), listener));
  }

  /**
   * Runs the fit.
   *
   * @throws InvalidInputException if there is nothing to fit, no quote is left, or the model is
   *     refused at the start
   */
  public Result run() {
    if (unknowns.isEmpty() && curve.isEmpty()) {
      throw new InvalidInputException("there is nothing to fit; name a parameter or a curve");
    }
    return new Stages(market, new Models(family, unknowns, curve), running).run();
  }

  private Calibration with(Market changed) {
    return new Calibration(changed, family, unknowns, curve, running);
  }

  private Calibration with(Running changed) {
    return new Calibration(market, family, unknowns, curve, changed);
  }
}
