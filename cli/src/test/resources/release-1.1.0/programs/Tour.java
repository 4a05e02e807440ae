package com.example;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.OptionPrices;
import dev.volterra.pricing.calibration.AssetModel;
import dev.volterra.pricing.calibration.Calibration;
import dev.volterra.pricing.calibration.MarketQuote;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.SystemBuilder;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.studies.Moments;
import dev.volterra.studies.Roughness;
import dev.volterra.studies.Simulation;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Calls what release 1.1.0 added, and prints one number for each. */
public final class Tour {
  private Tour() {}

  public static void main(String[] arguments) {
    System.out.println("name,value");
    System.out.println("system," + covariance());
    double[] walk = new double[200];
    Random random = new Random(1);
    for (int row = 1; row < walk.length; row++) {
      walk[row] = walk[row - 1] + random.nextGaussian();
    }
    System.out.println("whittle," + Roughness.whittle(walk).hurst().value());
    Equation continued = Equation.of(StandardKernels.fractional(0.2)).withHistory(0.5, walk);
    System.out.println("history," + continued.initial().mean(2));
    List<MarketQuote> quotes =
        List.of(
            new MarketQuote(0.25, 90, 100, 0.236, 0.240),
            new MarketQuote(0.25, 100, 100, 0.178, 0.182),
            new MarketQuote(0.25, 110, 100, 0.150, 0.154));
    Calibration.Result fit =
        Calibration.of(quotes, Tour::heston)
            .withParameter("nu", 0.5)
            .withParameter("corr", -0.5)
            .withCurve("xi")
            .run();
    System.out.println("nu," + fit.parameters().get(0).estimate().value());
    OptionPrices call = OptionPrices.of(fit.model().asset()).withAccuracy(0.0001);
    System.out.println(
        "call," + call.run(fit.model().simulation()).quotes().get(0).price().value());
  }

  private static double covariance() {
    SystemBuilder system = Equation.system("a", "b");
    Equation rough =
        Equation.of(StandardKernels.fractional(0.1)).withDrift(system.formula("1 - y_a + 0.5*y_b"));
    Equation smooth =
        Equation.of(StandardKernels.fractional(0.4))
            .withDrift(StateFunction.ofMemories((t, y) -> y[0] - y[1]));
    Equation pair =
        system.component("a", rough).component("b", smooth).correlation("a", "b", -0.6).build();
    Simulation simulation = Simulation.of(pair, Schemes.projected()).withSteps(16).withPaths(500);
    Moments.Result moments = Moments.atEndpoint().withCovariances().run(simulation);
    return moments.component("a").covariance(0, "b").value();
  }

  private static AssetModel heston(Map<String, Double> values, Curve... curves) {
    Initial xi = Initial.curve(StateFunction.formula("xi(t)", values, curves));
    VolterraHeston model =
        VolterraHeston.of(StandardKernels.fractional(0.1), xi, 0, 0, values.get("nu"));
    return new AssetModel(
        Simulation.of(model.equation(), Schemes.ivi()),
        Asset.of(model.volatility()).withCorrelation(values.get("corr")));
  }
}
