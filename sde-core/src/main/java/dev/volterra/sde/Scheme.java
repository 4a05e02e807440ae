package dev.volterra.sde;

import dev.volterra.InvalidInputException;
import java.util.Optional;

/**
 * A way to discretise an equation. It says how one step is taken; the engine builds the filters,
 * draws the noise, couples the grids and runs the batches.
 *
 * <p>List an implementation in {@code META-INF/services/dev.volterra.sde.Scheme}, or bind it as
 * {@link CoreModule} describes, to make it known by name. Implementations are immutable.
 */
public interface Scheme {
  /** Returns the name that users type. */
  String name();

  /**
   * Returns how to step the equation on the grid.
   *
   * @throws InvalidInputException with the reason, if the scheme does not apply to the equation
   */
  StepRule rule(Equation equation, TimeGrid grid);

  /** Returns the strong order of the process for smooth coefficients, if it is known. */
  default Optional<StrongOrder> order(Equation equation) {
    return Optional.empty();
  }

  /** Returns the strong order of the memory for smooth coefficients, if it is known. */
  default Optional<StrongOrder> memoryOrder(Equation equation) {
    return Optional.empty();
  }
}
