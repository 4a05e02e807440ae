package dev.volterra.studies.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.sde.Equation;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.formula.Formula;
import dev.volterra.sde.internal.formula.Regularity;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Simulation;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Takes the tamed scheme where none was named and Euler's steps explode. A steep drift that pulls a
 * path back can throw it further out at each step, though the model itself is stable.
 */
public final class Taming {
  /** What a run that was tamed says. */
  public static final Remark NOTE =
      Remark.of(
          Remark.Kind.TAMED,
          "Euler's steps exploded on a path, so the tamed scheme is taken, which shortens only the"
              + " steps that are unstable");

  private Taming() {}

  /**
   * Runs a study, and runs it again with the tamed scheme if it fails. Where that fails too, the
   * model is at fault, and the first failure stands.
   *
   * @param noted adds the {@link #NOTE} to a result
   */
  public static <R> R run(
      Simulation simulation, Function<Simulation, R> study, UnaryOperator<R> noted) {
    try {
      return study.apply(simulation);
    } catch (SimulationException failure) {
      Simulation tamed = tamed(simulation).orElseThrow(() -> failure);
      try {
        return noted.apply(study.apply(tamed));
      } catch (SimulationException | InvalidInputException again) {
        throw new SimulationException(
            failure.getMessage() + ". The tamed scheme was tried, and fails too", failure);
      }
    }
  }

  /**
   * The simulation with the tamed scheme, if the scheme is ours to choose and a coefficient may be
   * so steep.
   */
  public static Optional<Simulation> tamed(Simulation simulation) {
    Equation equation = simulation.equation();
    boolean steep =
        !equation.components().stream()
            .allMatch(each -> isLipschitz(each.drift()) && isLipschitz(each.diffusion()));
    return Optional.of(simulation.withPreferredScheme("tamed"))
        .filter(
            tamed ->
                !simulation.hasFixedScheme()
                    && tamed.hasFixedScheme()
                    && steep
                    && equation.hurst() > 0);
  }

  private static boolean isLipschitz(StateFunction function) {
    return Formula.behind(function)
        .filter(formula -> Regularity.inState(formula) == Regularity.LIPSCHITZ)
        .isPresent();
  }
}
