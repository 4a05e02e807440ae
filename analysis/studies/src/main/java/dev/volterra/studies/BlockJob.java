package dev.volterra.studies;

import java.io.Serializable;

/**
 * Work cut into numbered blocks, each a pure function of its number.
 *
 * @param <A> the type of a block's result
 */
public interface BlockJob<A extends Serializable> extends Serializable {
  /** Returns the number of blocks. */
  long blocks();

  /** Returns about how much heap a block takes, with its result. */
  long bytesPerBlock();

  /** Computes a block, on any thread or machine and as often as needed. */
  A compute(long block);
}
