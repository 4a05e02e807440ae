package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.sde.StepRule;
import dev.volterra.sde.internal.SystemRules;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All the choices behind the prices of one maturity. With a design and a seed held fixed, prices
 * are smooth in the model's parameters, as a calibration needs.
 *
 * @param steps the steps of the finest grid
 */
public record Design(Estimator estimator, int steps, long paths, Controls controls) {
  /**
   * Prices the claims by exactly these choices, with the simulation's equation, scheme and seed.
   */
  public Valuations price(Claims claims, Simulation simulation, MonteCarlo monteCarlo) {
    Run run = new Run(claims, simulation, monteCarlo, estimator, steps, controls);
    run.extendTo(paths);
    return run.valuations(controls);
  }

  /** Prices the claims on the given steps and paths, with the controls that pass their tests. */
  public static Valuations onGrid(
      Claims claims, Simulation simulation, MonteCarlo monteCarlo, Estimator estimator) {
    int steps = simulation.grid().steps();
    Run run =
        new Run(
            claims,
            simulation,
            monteCarlo,
            estimator,
            steps,
            Run.pilot(claims, simulation, monteCarlo, steps, Run.PILOT_PATHS));
    run.extendTo(simulation.paths());
    return run.valuations(run.testedControls());
  }

  /**
   * Coupled grids and antithetic pairs are of use only to a scheme that follows a Brownian path.
   */
  public static boolean isCoupled(Simulation simulation) {
    return rules(simulation).allMatch(rule -> rule.step().followsBrownianMotion());
  }

  /** The scheme's rule for each component. */
  static Stream<StepRule> rules(Simulation simulation) {
    return IntStream.range(0, simulation.equation().components().size())
        .mapToObj(
            component ->
                SystemRules.rule(
                    simulation.scheme(), simulation.equation(), component, simulation.grid()));
  }
}
