package dev.volterra.sde;

import dev.volterra.sde.internal.random.GivenIncrements;
import dev.volterra.sde.internal.random.Ziggurat;
import java.io.Serializable;
import java.util.function.DoubleSupplier;

/** The source of all randomness. A path is a function of its seed and its index alone. */
@FunctionalInterface
public interface NormalGenerator extends Serializable {
  /** Brownian increments of your own. Many threads ask for them, and may ask twice. */
  @FunctionalInterface
  interface Increments extends Serializable {
    /**
     * Returns ΔW over each cell of the grid.
     *
     * @param motion 0 for a single equation. A system's motions count from 0 in their order, and
     *     are given before they are correlated.
     */
    double[] of(long path, int motion);
  }

  /**
   * Returns a new sequence of independent standard normals: always the same for the same arguments,
   * and independent of the sequence for any others.
   *
   * @param seed the run's seed
   * @param path the path's index, from 0 to 2^60
   * @param stream which of the path's sources it is, from 0 to 7. Stream 0 gives the Brownian
   *     increments. A run that needs more than eight streams asks for those of further seeds.
   */
  DoubleSupplier normals(long seed, long path, int stream);

  /**
   * Returns a generator that drives paths on the given grid by the given increments. What the
   * motion does within each cell, and all other randomness, still comes from this generator.
   */
  default NormalGenerator withIncrements(TimeGrid grid, Increments increments) {
    return new GivenIncrements(this, grid, increments);
  }

  /** Returns the default: the ziggurat sampler of Commons RNG on xoroshiro128++. */
  static NormalGenerator ziggurat() {
    return Ziggurat.GENERATOR;
  }
}
