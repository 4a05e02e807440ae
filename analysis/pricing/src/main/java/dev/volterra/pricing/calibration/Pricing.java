package dev.volterra.pricing.calibration;

import dev.volterra.pricing.PricingMethod;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Remarks;
import java.util.List;

/** A method of pricing smiles, at the three levels of care that a fit needs. */
interface Pricing {
  /** Gives one expiry's {@link Expiry#targets}. Its choices are frozen, so they are smooth. */
  @FunctionalInterface
  interface Pricer {
    double[] volatilities(AssetModel model);

    /** Those of models that have the {@link SamePaths}. */
    default List<double[]> volatilities(List<AssetModel> models) {
      return models.stream().map(this::volatilities).toList();
    }
  }

  /** The three levels of care for one expiry. */
  interface Pricers {
    /** A cheap pricer, for the first steps and for all slopes. */
    Pricer quick();

    /** Chooses the pricer whose volatilities are fitted in the end, for one of so many expiries. */
    Pricer accurate(int expiries);

    /** Prices the fitted model afresh. */
    Checked check(AssetModel model, int expiries);
  }

  /** One expiry's volatilities for the result. */
  record Checked(List<Estimate> volatilities, Remarks remarks) {}

  /**
   * What a fit must know of the method.
   *
   * @param reach how many of its own deviations a quote may lie out of the money
   * @param shapes in how many ways the curve is bent to find an expiry's slopes
   * @param resolution a change of the volatilities that is too small to matter
   * @param relativeResolution the same, as a share of the RMSE
   * @param slopeReuse the relative change of the parameters up to which the last slopes are used
   *     again
   */
  record Traits(
      PricingMethod method,
      double reach,
      int shapes,
      double resolution,
      double relativeResolution,
      double slopeReuse) {}

  Traits traits();

  /** Throws if the model is one that this method cannot price. It prices nothing. */
  void requireUsable(AssetModel model);

  /** The pricers of one expiry, chosen for models near this one. */
  Pricers near(AssetModel near, Expiry expiry);
}
