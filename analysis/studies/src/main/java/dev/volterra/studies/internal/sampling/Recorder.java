package dev.volterra.studies.internal.sampling;

import dev.volterra.sde.internal.engine.Batch;
import java.io.Serializable;

/**
 * Runs batches and keeps what a study wants of them. It travels to wherever blocks are computed.
 */
public interface Recorder<A> extends Serializable {
  /** The heap of one block's sums. */
  long bytes();

  A create();

  /** Runs so many paths from the given index on, and adds them to the block's sums. */
  void record(Batch batch, long first, int count, A into);

  @FunctionalInterface
  interface Creation<A> extends Serializable {
    A create();
  }

  @FunctionalInterface
  interface Step<A> extends Serializable {
    void record(Batch batch, long first, int count, A into);
  }

  static <A> Recorder<A> of(long bytes, Creation<A> creation, Step<A> step) {
    return new Recorder<>() {
      @Override
      public long bytes() {
        return bytes;
      }

      @Override
      public A create() {
        return creation.create();
      }

      @Override
      public void record(Batch batch, long first, int count, A into) {
        step.record(batch, first, count, into);
      }
    };
  }
}
