package dev.volterra.studies.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.SystemRules;
import dev.volterra.sde.internal.formula.BoundFunction;
import dev.volterra.studies.Simulation;

/** Refuses a study that the equation or the scheme cannot serve. */
public final class Requirements {
  private Requirements() {}

  public static void requireMemory(Equation equation, String consequence) {
    if (!equation.hasMemory()) {
      throw new InvalidInputException(
          "with H > 1/2 the memory exists only for the initial value 0, or one at the centre, so "
              + consequence);
    }
  }

  /** Refuses a function of variables that the equation does not have. */
  public static void requireReadable(StateFunction function, Equation equation, String subject) {
    if (BoundFunction.of(function, equation, 0).lacksMemory(equation)) {
      requireMemory(equation, subject + " cannot read y");
    }
  }

  /** Refuses a study of single paths for a scheme that has only their law. */
  public static void requireBrownianPath(Simulation simulation, String study) {
    if (!SystemRules.step(simulation.scheme(), simulation.equation(), simulation.grid())
        .followsBrownianMotion()) {
      throw new InvalidInputException(
          "the "
              + simulation.scheme().name()
              + " scheme follows no Brownian path, and only its law is close to the model's, so it"
              + " cannot serve "
              + study
              + "; use another scheme");
    }
  }
}
