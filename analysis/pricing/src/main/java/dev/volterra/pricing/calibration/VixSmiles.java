package dev.volterra.pricing.calibration;

import dev.volterra.internal.Checks;
import dev.volterra.pricing.internal.Route;
import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.pricing.internal.vix.VixClaims;
import dev.volterra.pricing.internal.vix.VixModel;
import dev.volterra.pricing.internal.vix.VixPaths;
import dev.volterra.pricing.internal.vix.VixPilot;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The VIX's future and options. A model's volatility at a strike is that by its own future. */
final class VixSmiles implements Smiles {
  /** The VIX averages a month ahead, so even a rough model needs few steps up to it. */
  private static final int STEPS = 16;

  private final Expiry expiry;
  private final double accuracy;
  private final VixPilot pilot;
  private final Nodes all;
  private final VixClaims ofNear;

  /** Runs the pilot. */
  VixSmiles(AssetModel near, Expiry expiry, double accuracy, MonteCarlo monteCarlo) {
    this.expiry = expiry;
    this.accuracy = accuracy;
    pilot = VixPilot.of(vix(near), simulation(near), accuracy, monteCarlo);
    // A VIX has few strikes, and a model may have no volatility at all at the lowest.
    all = new Nodes(expiry, Integer.MAX_VALUE);
    List<Double> strikes =
        all.logStrikes().stream().map(logStrike -> expiry.forward() * Math.exp(logStrike)).toList();
    ofNear = VixClaims.of(paths(near), pilot, expiry.maturity(), strikes);
  }

  @Override
  public double accuracy() {
    return accuracy;
  }

  @Override
  public double leniency() {
    return accuracy / JointPricing.VIX_ACCURACY / Running.USUAL_ACCURACY;
  }

  @Override
  public int steps() {
    return Math.max(STEPS, pilot.controls().first().steps() / 4);
  }

  @Override
  public Simulation simulation(AssetModel model) {
    return Route.forAccuracy(
        Route.forMonteCarlo(model.asset(), model.simulation()).withHorizon(expiry.maturity()),
        accuracy);
  }

  @Override
  public Nodes nodes(int most) {
    return all;
  }

  @Override
  public Claims claims(AssetModel model, Nodes nodes) {
    return ofNear.on(paths(model));
  }

  @Override
  public double[] values(Nodes nodes, IntToDoubleFunction means) {
    double future = means.applyAsDouble(0);
    double[] volatilities = at(future).volatilities(node -> ofNear.timeValue(means, node) / future);
    return DoubleStream.concat(Arrays.stream(volatilities), DoubleStream.of(future)).toArray();
  }

  @Override
  public List<Estimate> estimates(Nodes nodes, Estimator.Result result) {
    IntToDoubleFunction means = index -> result.value(index).value();
    double future = means.applyAsDouble(0);
    List<Estimate> volatilities =
        at(future)
            .estimates(
                node ->
                    new Estimate(
                        ofNear.timeValue(means, node) / future,
                        result.totalError(hedged(node)) / future));
    return Stream.concat(
            volatilities.stream(), Stream.of(new Estimate(future, result.totalError(0))))
        .toList();
  }

  @Override
  public double[] noise(Nodes nodes, Estimator.Result result) {
    return all.volatilityErrors(
        node -> result.value(hedged(node)).standardError() / expiry.forward());
  }

  @Override
  public Remarks remarks() {
    return pilot.remarks();
  }

  private Nodes at(double future) {
    return all.shifted(Math.log(expiry.forward() / Checks.positive("the model's VIX", future)));
  }

  private static int hedged(int node) {
    return VixClaims.indexOf(node, VixClaims.Part.HEDGED);
  }

  private VixModel vix(AssetModel model) {
    return new VixModel(
        model.asset(), model.simulation().equation(), expiry.maturity(), expiry.window());
  }

  private VixPaths paths(AssetModel model) {
    return VixPaths.of(vix(model), pilot, simulation(model));
  }
}
