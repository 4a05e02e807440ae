package dev.volterra.studies;

import dev.volterra.InvalidInputException;
import dev.volterra.sde.SimulationException;

/**
 * An immutable question to ask of a simulation. Its answer does not depend on where it runs or on
 * how many threads.
 *
 * <p>A run throws {@link InvalidInputException} if it is refused, and {@link SimulationException}
 * if a state turns NaN or infinite. To cancel it, interrupt its thread: it then throws {@link
 * java.util.concurrent.CancellationException}, with the interrupt still set and no thread left
 * behind.
 *
 * @param <R> the type of the answer
 */
public interface Study<R> {
  /** Runs the study with the given runner, generator and progress. */
  R run(Simulation simulation, MonteCarlo monteCarlo);

  /** Runs the study on all cores. */
  default R run(Simulation simulation) {
    return run(simulation, MonteCarlo.local());
  }
}
