package dev.volterra.pricing.calibration;

import dev.volterra.pricing.internal.vix.VixModel;

/**
 * Prices the asset's expiries as they would be alone, and the VIX's by Monte Carlo.
 *
 * @param last the VIX's last expiry
 */
record JointPricing(Pricing ofAsset, MonteCarloPricing simulated, Expiry last) implements Pricing {
  /** The VIX's own volatility is about five times an index's. */
  static final double VIX_ACCURACY = 5;

  @Override
  public Traits traits() {
    Traits usual = simulated.traits();
    return new Traits(
        usual.method(),
        ofAsset.traits().reach(),
        usual.shapes(),
        usual.resolution(),
        usual.relativeResolution(),
        usual.slopeReuse());
  }

  @Override
  public void requireUsable(AssetModel model) {
    ofAsset.requireUsable(model);
    new VixModel(model.asset(), model.simulation().equation(), last.maturity(), last.window())
        .requireClosedForm();
  }

  @Override
  public Pricers near(AssetModel near, Expiry expiry) {
    if (!expiry.isOnVix()) {
      return ofAsset.near(near, expiry);
    }
    double accuracy = VIX_ACCURACY * simulated.accuracy();
    return new MonteCarloPricers(
        near,
        new VixSmiles(near, expiry, accuracy, simulated.monteCarlo()),
        simulated.monteCarlo());
  }
}
