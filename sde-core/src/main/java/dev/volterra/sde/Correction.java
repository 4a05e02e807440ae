package dev.volterra.sde;

import java.io.Serializable;
import java.util.function.Consumer;

/** Changes each cell of a scheme before it takes effect: a higher-order term, or a taming. */
@FunctionalInterface
public interface Correction extends Serializable {
  /**
   * Returns what corrects the cells of batches of up to the given number of paths. One thread owns
   * it, so it may hold scratch space; but a path's correction must depend on its cell alone.
   */
  Consumer<Cell> forBatch(int capacity);
}
