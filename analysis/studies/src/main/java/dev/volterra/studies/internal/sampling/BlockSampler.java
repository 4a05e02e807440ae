package dev.volterra.studies.internal.sampling;

import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.engine.Batch;
import dev.volterra.sde.internal.engine.Level;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.sde.internal.engine.Plan;
import dev.volterra.studies.BlockJob;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Progress;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.RemarksBuilder;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Draws paths of one plan in blocks. The cut depends on the plan and the number of paths alone, and
 * blocks are merged in order, so the sums are the same bits on any runner.
 *
 * @param stored the bytes that a recorder holds for each path while a batch runs
 * @param antithetic whether each index stands for a path and its mirror image
 */
public record BlockSampler(
    Plan plan,
    MonteCarlo monteCarlo,
    RemarksBuilder remarks,
    long seed,
    long firstPath,
    long stored,
    boolean antithetic) {
  public static final int FEWEST_LANES = 32;

  private static final int USUAL_LANES = 128;

  /** Batches grow wider than usual only while this many remain to share out. */
  private static final int WIDE_BATCHES = 32;

  private static final int USUAL_BLOCKS = 256;
  private static final int FEWEST_BLOCKS = 8;

  /** Steps over all paths of a block: enough to hide its start, few enough to show progress. */
  private static final long LEAST_WORK = 1 << 17;

  private static final long MOST_WORK = 1 << 26;
  private static final long STREAMED_BYTES = 1 << 20;

  /** The simulation's own grid, for a recorder that stores so much of each path. */
  public static BlockSampler of(
      Simulation simulation,
      MonteCarlo monteCarlo,
      Output output,
      long stored,
      RemarksBuilder remarks) {
    int steps = simulation.grid().steps();
    Limits.requireHeap(
        Math.max(2.0 * stored, Plan.bytesToBuild(simulation.equation(), steps, output)),
        "a path of " + steps + " steps");
    return of(
            simulation, monteCarlo, List.of(new Level(simulation.scheme(), steps)), output, remarks)
        .storing(stored);
  }

  public static BlockSampler of(
      Simulation simulation,
      MonteCarlo monteCarlo,
      List<Level> levels,
      Output output,
      RemarksBuilder remarks) {
    Plan plan =
        Plan.of(
            simulation.equation(),
            simulation.grid().horizon(),
            levels,
            output,
            simulation.tolerance());
    remarks.planned(plan.accuracy(), simulation.tolerance());
    return new BlockSampler(plan, monteCarlo, remarks, simulation.seed(), 0, 0, false);
  }

  /** The first index of a family of paths that no other family reaches. */
  public static long family(int index) {
    return index * Limits.MOST_PATHS;
  }

  public BlockSampler from(long index) {
    return new BlockSampler(plan, monteCarlo, remarks, seed, index, stored, antithetic);
  }

  public BlockSampler storing(long bytesPerPath) {
    return new BlockSampler(plan, monteCarlo, remarks, seed, firstPath, bytesPerPath, antithetic);
  }

  public BlockSampler mirrored() {
    return new BlockSampler(plan, monteCarlo, remarks, seed, firstPath, stored, true);
  }

  /** Merges the sums of so many paths, or of so many antithetic pairs. */
  public <A extends Mergeable<A>> A fold(Recorder<A> recorder, long paths) {
    int lanes = lanes(paths);
    long batches = (paths + lanes - 1) / lanes;
    long work = (long) lanes * plan.grid(0).steps();
    // Large sums are slow to create and to merge, so they get longer blocks.
    long wanted =
        Math.max(batches / USUAL_BLOCKS, Math.max(LEAST_WORK, recorder.bytes() / 2) / work);
    long perBlock =
        Math.max(1, Math.min(wanted, Math.min(batches / FEWEST_BLOCKS, MOST_WORK / work)));
    List<A> total = new ArrayList<>();
    run(
        recorder,
        paths,
        lanes,
        perBlock * lanes,
        0,
        sums -> {
          if (total.isEmpty()) {
            total.add(sums);
          } else {
            total.get(0).merge(sums);
          }
        });
    return total.get(0);
  }

  /** Hands on blocks that keep what they store of each path. */
  public <A extends Serializable> void stream(
      Recorder<A> recorder, long paths, Consumer<? super A> sink) {
    int lanes = lanes(paths);
    long perBlock =
        Math.max(
            1,
            Math.min(
                STREAMED_BYTES / (lanes * stored),
                LEAST_WORK / ((long) lanes * plan.grid(0).steps())));
    run(recorder, paths, lanes, perBlock * lanes, (perBlock - 1) * lanes * stored, sink);
  }

  /** The indices in a batch: fewer for a small run, so that several threads have work. */
  private int lanes(long paths) {
    int mirror = antithetic ? 2 : 1;
    long narrow = Math.min(USUAL_LANES, Math.max(FEWEST_LANES, (mirror * paths + 3) / 4));
    // Stored paths are written across the batch, which a wide one would push out of the cache.
    long shared =
        stored > 0
            ? narrow
            : Math.max(narrow, mirror * paths / WIDE_BATCHES / USUAL_LANES * USUAL_LANES);
    return (int) Math.max(1, Math.min(paths, Math.min(plan.lanes(stored), shared) / mirror));
  }

  private <A extends Serializable> void run(
      Recorder<A> recorder,
      long paths,
      int lanes,
      long blockSize,
      long extraBytes,
      Consumer<? super A> sink) {
    long bytes =
        recorder.bytes()
            + extraBytes
            + (antithetic ? 2L : 1L) * lanes * (plan.bytesPerPath() + stored);
    Limits.requireHeap((double) bytes, "a batch of " + plan.grid(0).steps() + " steps");
    Progress progress = monteCarlo.progress();
    progress.update(0, paths);
    long[] done = {0};
    Job<A> job =
        new Job<>(
            plan,
            monteCarlo.generator(),
            seed,
            antithetic,
            recorder,
            firstPath,
            paths,
            lanes,
            blockSize,
            bytes);
    try {
      monteCarlo
          .runner()
          .run(
              job,
              result -> {
                sink.accept(result);
                done[0] = Math.min(paths, done[0] + blockSize);
                progress.update(done[0], paths);
              });
    } catch (SimulationException e) {
      throw remarks.explained(e);
    }
    if (done[0] < paths) {
      throw new IllegalStateException("the runner returned before it had handed on every block");
    }
  }

  private record Job<A extends Serializable>(
      Plan plan,
      NormalGenerator generator,
      long seed,
      boolean antithetic,
      Recorder<A> recorder,
      long firstPath,
      long paths,
      int lanes,
      long blockSize,
      long bytesPerBlock)
      implements BlockJob<A> {
    @Override
    public long blocks() {
      return (paths + blockSize - 1) / blockSize;
    }

    @Override
    public A compute(long block) {
      int mirror = antithetic ? 2 : 1;
      Batch batch = new Batch(plan, generator, seed, mirror * lanes, antithetic);
      A sums = recorder.create();
      long end = Math.min(paths, (block + 1) * blockSize);
      for (long from = block * blockSize; from < end; from += lanes) {
        recorder.record(batch, firstPath + from, mirror * (int) Math.min(lanes, end - from), sums);
      }
      return sums;
    }
  }
}
