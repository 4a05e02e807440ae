package dev.volterra.studies.internal.sampling;

import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.internal.engine.Batch;
import dev.volterra.sde.internal.engine.Cursor;
import dev.volterra.sde.internal.engine.Plan;
import dev.volterra.studies.BlockJob;
import dev.volterra.studies.Statistic;
import java.io.Serializable;

/** A statistic's blocks, as they travel to wherever they are computed. */
record SamplingJob<S extends Serializable>(
    Plan plan,
    NormalGenerator generator,
    long seed,
    int stride,
    boolean antithetic,
    Statistic<S> statistic,
    Cut cut,
    long bytesPerBlock)
    implements BlockJob<SamplingJob.Block<S>> {
  /** A block's sums, and how many of its cells the scheme's step flagged. */
  record Block<S extends Serializable>(S sums, long flagged) implements Serializable {}

  /**
   * So many indices from the first on, in blocks that each run one batch of lanes after another.
   */
  record Cut(long firstPath, long paths, int lanes, long blockSize) implements Serializable {}

  @Override
  public long blocks() {
    return (cut.paths + cut.blockSize - 1) / cut.blockSize;
  }

  @Override
  public Block<S> compute(long block) {
    int mirror = antithetic ? 2 : 1;
    Batch batch = new Batch(plan, generator, seed, mirror * cut.lanes, antithetic);
    Cursor cursor = new Cursor(batch, stride);
    S sums = statistic.create();
    long flagged = 0;
    long end = Math.min(cut.paths, (block + 1) * cut.blockSize);
    for (long from = block * cut.blockSize; from < end; from += cut.lanes) {
      cursor.start(cut.firstPath + from, mirror * (int) Math.min(cut.lanes, end - from));
      statistic.observe(cursor, sums);
      // The statistic may have stopped between two of the batch's own checks.
      batch.requireSound();
      flagged += batch.flagged();
    }
    return new Block<>(sums, flagged);
  }
}
