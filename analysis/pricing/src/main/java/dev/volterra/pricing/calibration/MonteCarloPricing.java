package dev.volterra.pricing.calibration;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.pricing.internal.Driver;
import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;

/** Prices any model on fixed grids and random numbers, with the step extrapolated away. */
record MonteCarloPricing(double accuracy, MonteCarlo monteCarlo) implements Pricing {
  @Override
  public Traits traits() {
    // Further out, only about one path in a thousand ends in the money.
    double reach = 3;
    // Each shape costs a simulation, so the curve is bent by a level and a slope alone.
    int shapes = 2;
    // A step that is this far below the noise of the volatilities would only fit that noise.
    double resolution = accuracy / 10;
    // A further step of this share of the RMSE would lower it by about 0.1%.
    double relativeResolution = 0.05;
    // Slopes come from few paths, so they are rough even when they are new.
    double slopeReuse = 0.1;
    return new Traits(
        PricingMethod.MONTE_CARLO, reach, shapes, resolution, relativeResolution, slopeReuse);
  }

  @Override
  public void requireUsable(AssetModel model) {
    Simulation simulation = model.simulation();
    Checks.positive("for Monte Carlo, the kernel's H", simulation.equation().hurst());
    if (!Claims.hasPairs(simulation)) {
      throw new InvalidInputException(
          "the paths of the scheme "
              + Words.quote(simulation.scheme().name())
              + " jump as the parameters move, so it cannot be fitted; take another scheme");
    }
    Driver.of(model.asset(), simulation.equation());
  }

  @Override
  public Pricers near(AssetModel near, Expiry expiry) {
    return new MonteCarloPricers(
        near, new AssetSmiles(near, expiry, accuracy, monteCarlo), monteCarlo);
  }
}
