package dev.volterra.sde;

import dev.volterra.sde.internal.random.Ziggurat;
import java.io.Serializable;
import java.util.function.DoubleSupplier;

/** The source of all randomness. A path is a function of its seed and its index alone. */
@FunctionalInterface
public interface NormalGenerator extends Serializable {
  /**
   * Returns a new sequence of independent standard normals: always the same for the same arguments,
   * and independent of the sequence for any others.
   *
   * @param seed the run's seed
   * @param path the path's index, from 0 to 2^60
   * @param stream which of the path's sources it is, from 0 to 7
   */
  DoubleSupplier normals(long seed, long path, int stream);

  /** Returns the default: the ziggurat sampler of Commons RNG on xoroshiro128++. */
  static NormalGenerator ziggurat() {
    return Ziggurat.GENERATOR;
  }
}
