package dev.volterra.pricing.calibration;

import dev.volterra.InvalidInputException;
import dev.volterra.pricing.Asset;
import dev.volterra.sde.Curve;
import dev.volterra.studies.Simulation;
import java.util.Map;

/**
 * An asset, and the process that drives its volatility.
 *
 * @param simulation the equation, with the scheme and seed for Monte Carlo. Steps and paths that
 *     were set on it are used for each maturity; otherwise the calibration chooses them.
 * @param asset the volatility and the correlation; the forwards are those of the quotes
 */
public record AssetModel(Simulation simulation, Asset asset) {
  /** Gives the model for any values of the fitted parameters. */
  @FunctionalInterface
  public interface Family {
    /**
     * Returns the model, and is called on one thread only. Throwing an {@link
     * InvalidInputException}, as a kernel does outside its range, tells the fit to keep away.
     *
     * @param curves the fitted curve, or none
     */
    AssetModel at(Map<String, Double> parameters, Curve... curves);
  }
}
