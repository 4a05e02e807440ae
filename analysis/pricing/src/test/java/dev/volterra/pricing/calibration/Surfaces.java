package dev.volterra.pricing.calibration;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.OptionPrices;
import dev.volterra.pricing.Quote;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.studies.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Families of models, and the quotes that a known member gives. */
final class Surfaces {
  static final double[] MATURITIES = {0.05, 0.25, 1};
  static final Curve XI = Curve.step("xi", MATURITIES, new double[] {0.03, 0.05, 0.04});

  static final AssetModel.Family HESTON =
      (values, curves) -> heston(values, value(values, "nu"), curves);

  static final AssetModel.Family BERGOMI =
      (values, curves) ->
          new AssetModel(
              Simulation.of(
                  Equation.of(StandardKernels.fractional(value(values, "H"))), Schemes.smart()),
              Asset.of(
                      StateFunction.formula(
                          "sqrt(xi(t))*exp(0.5*nu*sqrt(2*H)*gamma(H + 0.5)*x - 0.25*nu^2*t^(2*H))",
                          values,
                          curves))
                  .withCorrelation(value(values, "corr")));

  private Surfaces() {}

  /** Where the forward variance is 0.04, nu is the usual one. */
  static AssetModel heston(Map<String, Double> values, double nu, Curve... curves) {
    VolterraHeston heston =
        VolterraHeston.of(
            StandardKernels.fractional(value(values, "H")), Initial.fixed(1), 0, 0, nu / 0.2);
    return new AssetModel(
        Simulation.of(heston.equation(), Schemes.ivi()),
        Asset.of(StateFunction.formula("sqrt(xi(t)*x)", values, curves))
            .withCorrelation(value(values, "corr")));
  }

  static Map<String, Double> values(double hurst, double nu, double correlation) {
    return Map.of("H", hurst, "nu", nu, "corr", correlation);
  }

  /** So many strikes an expiry, from 2 deviations below the forward to 1 above, by OptionPrices. */
  static List<MarketQuote> quotes(
      AssetModel model, double accuracy, int strikes, double... maturities) {
    List<MarketQuote> quotes = new ArrayList<>();
    for (double maturity : maturities) {
      double[] logStrikes =
          IntStream.range(0, strikes)
              .mapToDouble(index -> 0.2 * Math.sqrt(maturity) * (3.0 * index / (strikes - 1) - 2))
              .toArray();
      for (Quote quote :
          OptionPrices.of(model.asset())
              .withMaturities(maturity)
              .withLogStrikes(logStrikes)
              .withAccuracy(accuracy)
              .run(model.simulation().withSeed(99))
              .quotes()) {
        double volatility = quote.impliedVolatility().orElseThrow().value();
        quotes.add(new MarketQuote(maturity, quote.strike(), 1, volatility, volatility));
      }
    }
    return quotes;
  }

  static Calibration from(
      List<MarketQuote> quotes,
      AssetModel.Family family,
      double hurst,
      double nu,
      double correlation) {
    return Calibration.of(quotes, family)
        .withParameter("H", hurst)
        .withParameter("nu", nu)
        .withParameter("corr", correlation)
        .withCurve("xi");
  }

  static double[] fitted(Calibration.Result result) {
    return result.parameters().stream()
        .mapToDouble(parameter -> parameter.estimate().value())
        .toArray();
  }

  static double value(Map<String, Double> values, String name) {
    return Objects.requireNonNull(values.get(name));
  }
}
