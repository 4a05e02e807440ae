package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.internal.Words;
import dev.volterra.sde.Equation;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.internal.SystemRules;
import dev.volterra.studies.Quantity;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import java.util.Optional;
import java.util.stream.IntStream;

/** Claims on one asset that are priced from the same paths. Their numbers are values today. */
public interface Claims extends Quantity {
  double strike(int index);

  double maturity(int index);

  Controls controlsOf(int index);

  /** The sampling of like claims under another asset, with what these need beside it. */
  default Sampling addedTo(Sampling sampling) {
    return sampling;
  }

  /** From a batch of such a sampling, in which these claims have this place. */
  default Values read(PathBatch batch, int place) {
    return read(batch);
  }

  /** Whether the first control is the asset's own mean. */
  default boolean hasAssetControl() {
    return true;
  }

  @Override
  default String name(int index) {
    return "the price";
  }

  @Override
  default Optional<String> place(int index) {
    return Optional.of(place(strike(index), maturity(index)));
  }

  static String place(double strike, double maturity) {
    return "at strike " + Words.rounded(strike, 6) + " and maturity " + Words.rounded(maturity, 6);
  }

  /** Antithetic pairs are of use only to a scheme that follows a Brownian path. */
  static boolean hasPairs(Simulation simulation) {
    return SystemRules.step(simulation.scheme(), simulation.equation(), simulation.grid())
        .followsBrownianMotion();
  }

  /**
   * The weak order of a smooth function of the asset. Freezing a rough volatility costs order 3H +
   * ½. A scheme that does not integrate the kernel against the noise also misses a share h^2H of
   * the variance of X.
   */
  static double orderOfAsset(Simulation simulation) {
    Equation equation = simulation.equation();
    if (!hasPairs(simulation)) {
      return 1;
    }
    boolean integrated =
        IntStream.range(0, equation.components().size())
            .allMatch(
                index ->
                    SystemRules.rule(simulation.scheme(), equation, index, simulation.grid())
                        .integratesNoise());
    return Math.min(1, integrated ? 3 * equation.hurst() + 0.5 : 2 * equation.hurst());
  }

  /** Advances a batch to a maturity that lies on its grid. */
  static void advanceTo(PathBatch batch, double maturity) {
    long point = Math.round(batch.grid().steps() * maturity / batch.grid().horizon());
    boolean more = true;
    while (more && batch.point() < point) {
      more = batch.advance();
    }
  }
}
