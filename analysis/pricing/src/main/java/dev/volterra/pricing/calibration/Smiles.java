package dev.volterra.pricing.calibration;

import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** What Monte Carlo must know of one expiry's underlying, with the controls that suit one model. */
interface Smiles {
  /** The aim for the error of its volatilities. */
  double accuracy();

  /** That aim as a multiple of the usual one. */
  double leniency();

  /** The steps that follow the model. */
  int steps();

  /** The simulation up to the maturity. */
  Simulation simulation(AssetModel model);

  /** The strikes to price, if so many are affordable. */
  Nodes nodes(int most);

  Claims claims(AssetModel model, Nodes nodes);

  /** The expiry's {@link Expiry#targets}, from the means of those claims. */
  double[] values(Nodes nodes, IntToDoubleFunction means);

  /** The same with their whole errors. */
  List<Estimate> estimates(Nodes nodes, Estimator.Result result);

  /** The standard error of each node's volatility, at the market's. */
  double[] noise(Nodes nodes, Estimator.Result result);

  /** What its pilot has to say. */
  default Remarks remarks() {
    return Remarks.none();
  }
}
