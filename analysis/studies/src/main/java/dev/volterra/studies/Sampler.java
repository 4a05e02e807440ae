package dev.volterra.studies;

import dev.volterra.sde.TimeGrid;
import java.io.Serializable;
import java.util.function.Consumer;

/**
 * A {@link Sampling} that is planned for one simulation, for a study that makes several passes or
 * chooses its paths as it goes. It ignores a statistic's own {@link Statistic#sampling}. Volterra
 * implements this interface, and may add to it.
 */
public interface Sampler {
  /** Returns the simulation with the steps and paths that are really used. */
  Simulation simulation();

  /** Returns the grid at whose points batches stop, unless they show endpoints alone. */
  TimeGrid grid();

  /** Returns whether paths differ from each other, as they do not without noise. */
  boolean isRandom();

  /** Returns the merged sums of the simulation's paths. */
  <S extends Serializable> S gather(Statistic<S> statistic);

  /** Returns the merged sums of so many paths, or antithetic pairs, from the given index on. */
  <S extends Serializable> S gather(Statistic<S> statistic, long firstIndex, long count);

  /** Hands on the sums of each block of the simulation's paths, in order and on this thread. */
  <S extends Serializable> void stream(Statistic<S> statistic, Consumer<? super S> consumer);

  /** Returns the remarks so far. */
  Remarks remarks();
}
