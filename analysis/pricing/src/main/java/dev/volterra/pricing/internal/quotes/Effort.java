package dev.volterra.pricing.internal.quotes;

import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.studies.Simulation;
import java.util.OptionalDouble;

/**
 * What a study of prices was asked to reach, and may spend.
 *
 * @param limit the most steps over all paths and grids, if the user has said
 */
public record Effort(OptionalDouble asked, OptionalDouble limit, boolean withBias) {
  public static final Effort USUAL =
      new Effort(OptionalDouble.empty(), OptionalDouble.empty(), true);

  /** 0.05 volatility points, which is well within a bid and an ask. */
  static final double USUAL_ACCURACY = 0.0005;

  /** Seconds at the usual accuracy, and minutes at most. */
  private static final double USUAL_WORK = 2e9;

  private static final double MOST_WORK = 5e10;

  public Effort withAccuracy(double error) {
    return new Effort(
        OptionalDouble.of(Checks.between("the accuracy", error, 1e-9, 0.1)), limit, withBias);
  }

  public Effort withMostWork(double steps) {
    return new Effort(
        asked, OptionalDouble.of(Checks.positive("the limit on work", steps)), withBias);
  }

  public Effort withoutBias() {
    return new Effort(asked, limit, false);
  }

  /**
   * The accuracy to reach. Steps, paths or a scheme that were named ask for that grid's price
   * instead.
   */
  OptionalDouble accuracy(Simulation simulation) {
    return accuracy(simulation, USUAL_ACCURACY);
  }

  OptionalDouble accuracy(Simulation simulation, double usual) {
    return asked.isPresent()
            || simulation.hasFixedSteps()
            || simulation.hasFixedPaths()
            || simulation.hasFixedScheme()
        ? asked
        : OptionalDouble.of(usual);
  }

  /** Unless it is given, the limit grows with the paths that the accuracy takes. */
  double mostWork(double accuracy) {
    return limit.orElse(
        Math.min(MOST_WORK, USUAL_WORK * Math.max(1, Math.pow(USUAL_ACCURACY / accuracy, 2))));
  }

  @Override
  public String toString() {
    return (asked.isPresent()
            ? "to accuracy "
                + Words.number(asked.getAsDouble())
                + " within "
                + Words.rounded(mostWork(asked.getAsDouble()), 3)
                + " steps"
            : "on the simulation's grid, if it names one")
        + (withBias ? "" : " without the bias");
  }
}
