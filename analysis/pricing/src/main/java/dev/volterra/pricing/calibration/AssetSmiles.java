package dev.volterra.pricing.calibration;

import dev.volterra.pricing.internal.Driver;
import dev.volterra.pricing.internal.Route;
import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.pricing.internal.montecarlo.Controls;
import dev.volterra.pricing.internal.montecarlo.Europeans;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The asset's options, in units of the forward. */
final class AssetSmiles implements Smiles {
  private final Expiry expiry;
  private final double accuracy;
  private final Controls controls;

  /** Runs the pilot. */
  AssetSmiles(AssetModel near, Expiry expiry, double accuracy, MonteCarlo monteCarlo) {
    this.expiry = expiry;
    this.accuracy = accuracy;
    controls =
        Controls.of(
                driver(near),
                List.of(expiry.maturity()),
                MonteCarloPricers.quickly(simulation(near)),
                monteCarlo)
            .get(0);
  }

  @Override
  public double accuracy() {
    return accuracy;
  }

  @Override
  public double leniency() {
    return accuracy / Running.USUAL_ACCURACY;
  }

  @Override
  public int steps() {
    return controls.steps();
  }

  @Override
  public Simulation simulation(AssetModel model) {
    return Route.forAccuracy(model.simulation().withHorizon(expiry.maturity()), accuracy);
  }

  @Override
  public Nodes nodes(int most) {
    return new Nodes(expiry, most);
  }

  @Override
  public Claims claims(AssetModel model, Nodes nodes) {
    return new Europeans(
        driver(model),
        List.of(new Europeans.Expiry(expiry.maturity(), 1, 1, nodes.logStrikes(), controls)),
        1,
        Controls.ALL,
        true,
        false);
  }

  @Override
  public double[] values(Nodes nodes, IntToDoubleFunction means) {
    return nodes.volatilities(means);
  }

  @Override
  public List<Estimate> estimates(Nodes nodes, Estimator.Result result) {
    return nodes.estimates(
        node -> new Estimate(result.value(node).value(), result.totalError(node)));
  }

  @Override
  public double[] noise(Nodes nodes, Estimator.Result result) {
    return nodes.volatilityErrors(node -> result.value(node).standardError());
  }

  private static Driver driver(AssetModel model) {
    return Driver.of(model.asset(), model.simulation().equation());
  }
}
