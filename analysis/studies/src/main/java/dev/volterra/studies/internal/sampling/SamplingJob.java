package dev.volterra.studies.internal.sampling;

import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.internal.engine.Batch;
import dev.volterra.sde.internal.engine.Cursor;
import dev.volterra.sde.internal.engine.Plan;
import dev.volterra.studies.BlockJob;
import dev.volterra.studies.Statistic;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A statistic's blocks, as they travel to wherever they are computed. */
final class SamplingJob<S extends Serializable> implements BlockJob<SamplingJob.Block<S>> {
  private static final long serialVersionUID = 1L;

  /** A block's sums, and how many of its cells the scheme's step flagged. */
  record Block<S extends Serializable>(S sums, long flagged) implements Serializable {}

  /**
   * So many indices from the first on, in blocks that each run one batch of lanes after another.
   */
  record Cut(long firstPath, long paths, int lanes, long blockSize) implements Serializable {}

  /** What a batch is made from. Any plans after the first are its twins. */
  record Source(
      List<Plan> plans, NormalGenerator generator, long seed, int stride, boolean antithetic)
      implements Serializable {}

  private final Source source;
  private final Statistic<S> statistic;
  private final Cut cut;
  private final long bytesPerBlock;

  /**
   * Batches that a block has finished with. Making a new one costs as much as dozens of its steps.
   */
  private transient Queue<List<Batch>> idle = new ConcurrentLinkedQueue<>();

  SamplingJob(Source source, Statistic<S> statistic, Cut cut, long bytesPerBlock) {
    this.source = source;
    this.statistic = statistic;
    this.cut = cut;
    this.bytesPerBlock = bytesPerBlock;
  }

  @Override
  public long blocks() {
    return (cut.paths + cut.blockSize - 1) / cut.blockSize;
  }

  @Override
  public long bytesPerBlock() {
    return bytesPerBlock;
  }

  @Override
  public Block<S> compute(long block) {
    int mirror = source.antithetic ? 2 : 1;
    List<Batch> batches =
        Objects.requireNonNullElseGet(
            idle.poll(),
            () ->
                source.plans.stream()
                    .map(
                        plan ->
                            new Batch(
                                plan,
                                source.generator,
                                source.seed,
                                mirror * cut.lanes,
                                source.antithetic))
                    .toList());
    Cursor cursor = new Cursor(batches.get(0), batches.subList(1, batches.size()), source.stride);
    S sums = statistic.create();
    long flagged = 0;
    long end = Math.min(cut.paths, (block + 1) * cut.blockSize);
    for (long from = block * cut.blockSize; from < end; from += cut.lanes) {
      cursor.start(cut.firstPath + from, mirror * (int) Math.min(cut.lanes, end - from));
      statistic.observe(cursor, sums);
      // The statistic may have stopped between two of the batch's own checks.
      batches.forEach(Batch::requireSound);
      flagged += batches.get(0).flagged();
    }
    idle.add(batches);
    return new Block<>(sums, flagged);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    idle = new ConcurrentLinkedQueue<>();
  }
}
