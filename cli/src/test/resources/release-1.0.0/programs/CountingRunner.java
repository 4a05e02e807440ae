package com.example;

import dev.volterra.studies.BlockJob;
import dev.volterra.studies.BlockRunner;
import jakarta.inject.Singleton;
import java.io.Serializable;
import java.util.function.Consumer;

/** Computes blocks on the calling thread, and counts them. */
@Singleton
final class CountingRunner implements BlockRunner {
  private long blocks;

  @Override
  public <A extends Serializable> void run(BlockJob<A> job, Consumer<? super A> sink) {
    for (long block = 0; block < job.blocks(); block++) {
      sink.accept(job.compute(block));
      blocks++;
    }
  }

  long blocks() {
    return blocks;
  }
}
