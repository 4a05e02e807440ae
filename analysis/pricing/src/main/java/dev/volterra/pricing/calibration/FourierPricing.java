package dev.volterra.pricing.calibration;

import dev.volterra.InvalidInputException;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.pricing.internal.Route;
import dev.volterra.pricing.internal.fourier.FourierPricer;
import dev.volterra.pricing.internal.fourier.Smile;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.internal.fitting.Attempt;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Prices Volterra Heston on a fixed number of cells in time. */
final class FourierPricing implements Pricing {
  private static final List<Integer> CELLS = List.of(40, 64, 128, 256);
  private static final int QUICK_NODES = 12;

  /** Errors of a volatility, by the pricer's own estimate, which is some ten times too large. */
  private static final double QUICK_ERROR = 1e-3;

  private static final double ACCURATE_ERROR = 5e-5;

  static Optional<FourierPricer> pricer(AssetModel model) {
    return Route.fourier(model.asset(), model.simulation().equation());
  }

  @Override
  public Traits traits() {
    // Further out, a price is under 1e-6 of the deviation, and drowns in the inversion's error.
    double reach = 4.5;
    // A pricing is cheap, so the curve is bent by a level, a slope and a curvature.
    int shapes = 3;
    // Prices have no noise, so exact quotes can be fitted far below the pricer's own error.
    double resolution = 1e-7;
    // A further step of this share of the RMSE would lower it by about 0.001%.
    double relativeResolution = 0.005;
    // New slopes are cheap too, so old ones serve only for the last small steps.
    double slopeReuse = 0.01;
    return new Traits(
        PricingMethod.FOURIER, reach, shapes, resolution, relativeResolution, slopeReuse);
  }

  @Override
  public void requireUsable(AssetModel model) {
    required(model);
  }

  @Override
  public Pricers near(AssetModel near, Expiry expiry) {
    Pricer quick = frozen(near, expiry, new Nodes(expiry, QUICK_NODES), QUICK_ERROR);
    return new Pricers() {
      @Override
      public Pricer quick() {
        return quick;
      }

      @Override
      public Pricer accurate(int expiries) {
        return frozen(near, expiry, new Nodes(expiry, Integer.MAX_VALUE), ACCURATE_ERROR);
      }

      @Override
      public Checked check(AssetModel model, int expiries) {
        return checked(model, expiry);
      }
    };
  }

  private static Checked checked(AssetModel model, Expiry expiry) {
    Nodes nodes = new Nodes(expiry, Integer.MAX_VALUE);
    Smile smile =
        required(model)
            .withTolerance(tolerance(expiry, nodes, ACCURATE_ERROR))
            .smile(expiry.maturity());
    return new Checked(
        nodes.estimates(
            node ->
                new Estimate(
                    smile.price(nodes.logStrike(node)), smile.error(nodes.logStrike(node)))),
        Remarks.none());
  }

  private static Pricer frozen(AssetModel near, Expiry expiry, Nodes nodes, double error) {
    double tolerance = tolerance(expiry, nodes, error);
    int cells = cells(required(near).withTolerance(tolerance), expiry.maturity());
    return model -> {
      Smile smile =
          required(model).withTolerance(tolerance).withCells(cells).smile(expiry.maturity());
      return nodes.volatilities(node -> smile.price(nodes.logStrike(node)));
    };
  }

  private static int cells(FourierPricer pricer, double maturity) {
    int most = CELLS.get(CELLS.size() - 1);
    return CELLS.stream()
        .filter(
            cells ->
                cells == most
                    || Attempt.of(() -> pricer.withCells(cells).smile(maturity))
                        .value()
                        .filter(Smile::meetsTolerance)
                        .isPresent())
        .findFirst()
        .orElseThrow();
  }

  /** The pricer's tolerance with which the least sensitive node has this error. */
  private static double tolerance(Expiry expiry, Nodes nodes, double error) {
    double vega =
        IntStream.range(0, nodes.count())
            .mapToDouble(node -> nodes.marketVega(node) / Math.exp(nodes.logStrike(node) / 2))
            .min()
            .orElseThrow();
    return Math.max(1e-9, Math.min(2e-5, error * vega / Math.min(expiry.deviation(), 1)));
  }

  private static FourierPricer required(AssetModel model) {
    return pricer(model)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "the model is no longer Volterra Heston, as "
                        + Route.mismatch(model.asset(), model.simulation().equation())));
  }
}
