package dev.volterra.pricing.internal.greeks;

import dev.volterra.pricing.Asset;
import dev.volterra.studies.Simulation;
import java.util.List;

/**
 * The claims of one maturity under one model.
 *
 * @param simulation its horizon is the maturity
 * @param forward the one by which relative strikes were set
 */
public record Position(
    Asset asset, Simulation simulation, double forward, List<Double> strikes, Contract contract) {
  double maturity() {
    return simulation.grid().horizon();
  }

  double spot() {
    return asset.forward(0);
  }

  /** The price today of the forward. */
  double unit() {
    return asset.forward(maturity()) * asset.discount(maturity());
  }

  double logStrike(int index) {
    return Math.log(strikes.get(index) / asset.forward(maturity()));
  }

  Position until(double maturity) {
    return new Position(asset, simulation.withHorizon(maturity), forward, strikes, contract);
  }
}
