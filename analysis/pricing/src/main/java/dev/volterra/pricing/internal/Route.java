package dev.volterra.pricing.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.pricing.internal.fourier.AffineAsset;
import dev.volterra.pricing.internal.fourier.FourierPricer;
import dev.volterra.sde.Equation;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.sde.internal.HestonForm;
import dev.volterra.sde.internal.SystemRules;
import dev.volterra.sde.internal.VolatilityScale;
import dev.volterra.studies.Simulation;
import java.util.Optional;

/** The one place that chooses how an asset is priced: by which method, and with which scheme. */
public final class Route {
  /**
   * Filters that get a share of the variance wrong move a volatility by less than that share. This
   * part of an accuracy adds under 0.1% to the squared error.
   */
  private static final double FILTER_SHARE = 0.02;

  /** A looser tolerance saves next to nothing more. */
  private static final double LOOSEST_TOLERANCE = 1e-4;

  private Route() {}

  /** The Fourier pricer, if the asset and its variance are Volterra Heston's. */
  public static Optional<FourierPricer> fourier(Asset asset, Equation equation) {
    return heston(asset, equation).map(FourierPricer::of);
  }

  /** Why there is no {@link #fourier} pricer, as a clause. */
  public static String mismatch(Asset asset, Equation equation) {
    return HestonForm.mismatch(equation)
        .orElse(
            "the volatility "
                + Words.quote(asset.volatility().toString())
                + " is not sqrt(x) times a function of t");
  }

  /**
   * The Fourier pricer, if the method asks for it. {@link PricingMethod#AUTO} does so where it
   * applies and the model's own prices are wanted, rather than a grid's.
   */
  public static Optional<FourierPricer> fourier(
      Asset asset, Equation equation, PricingMethod method, boolean toAccuracy) {
    Optional<FourierPricer> pricer =
        method == PricingMethod.FOURIER || (method == PricingMethod.AUTO && toAccuracy)
            ? fourier(asset, equation)
            : Optional.empty();
    if (pricer.isEmpty() && method == PricingMethod.FOURIER) {
      throw new InvalidInputException(
          "the Fourier method is for Volterra Heston alone, but "
              + mismatch(asset, equation)
              + "; use Monte Carlo");
    }
    return pricer;
  }

  /** The simulation for Monte Carlo. Euler's schemes converge too slowly on Volterra Heston. */
  public static Simulation forMonteCarlo(Asset asset, Simulation simulation) {
    return heston(asset, simulation.equation()).isPresent()
        ? simulation.withPreferredScheme("ivi")
        : simulation;
  }

  /**
   * The simulation with filters that are just good enough for an accuracy. A system keeps its
   * tolerance, as its volatility may be a small difference of large components.
   */
  public static Simulation forAccuracy(Simulation simulation, double accuracy) {
    double tolerance = Math.min(FILTER_SHARE * accuracy, LOOSEST_TOLERANCE);
    return simulation.equation().components().size() == 1 && tolerance > simulation.tolerance()
        ? simulation.withDefaultTolerance(tolerance)
        : simulation;
  }

  /** The Fourier pricer, if it also gives the prices of the simulation's scheme. */
  public static Optional<FourierPricer> ofScheme(Asset asset, Simulation simulation) {
    return SystemRules.step(simulation.scheme(), simulation.equation(), simulation.grid())
            .hasFourierPrices()
        ? fourier(asset, simulation.equation())
        : Optional.empty();
  }

  /** The asset as Volterra Heston's, if it is that. */
  public static Optional<AffineAsset> heston(Asset asset, Equation equation) {
    return VolterraHeston.recognise(equation)
        .flatMap(
            model ->
                VolatilityScale.of(asset.volatility(), equation)
                    .map(
                        scale ->
                            new AffineAsset(
                                model, scale, Driver.of(asset, equation).correlation())));
  }
}
