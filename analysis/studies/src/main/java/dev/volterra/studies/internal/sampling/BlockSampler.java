package dev.volterra.studies.internal.sampling;

import dev.volterra.sde.SimulationException;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.engine.Level;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.sde.internal.engine.Plan;
import dev.volterra.sde.internal.loops.LoopChoice;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Progress;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.Statistic;
import dev.volterra.studies.internal.RemarksBuilder;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Draws paths of one plan in blocks. The cut depends on the plan and the number of paths alone, and
 * blocks are merged in order, so the sums are the same bits on any runner.
 *
 * @param twins the plans of other equations on the same random numbers
 * @param stride the steps between a batch's stops, or 0 for the horizon alone
 * @param antithetic whether each index stands for a path and its mirror image
 */
public record BlockSampler(
    Plan plan,
    List<Plan> twins,
    MonteCarlo monteCarlo,
    RemarksBuilder remarks,
    long seed,
    int stride,
    boolean antithetic) {

  public static final int FEWEST_LANES = 32;

  private static final int USUAL_LANES = 128;

  /**
   * From so many steps on, the narrowest batches lose more to their cold loops than a second thread
   * gains.
   */
  private static final int LONG_PATH = 4096;

  /** Batches grow wider than usual only while this many remain to share out. */
  private static final int WIDE_BATCHES = 16;

  /**
   * Or while a batch has no more steps than this, a millisecond or two, and sharing would gain
   * nothing. Narrow pilots would also teach HotSpot to compile the loops for few paths.
   */
  private static final long UNSHARED_WORK = 1 << 18;

  private static final int USUAL_BLOCKS = 256;
  private static final int FEWEST_BLOCKS = 8;

  /** Steps over all paths of a block: enough to hide its start, few enough to show progress. */
  private static final long LEAST_WORK = 1 << 17;

  private static final long MOST_WORK = 1 << 26;

  /**
   * With so many steps to each byte of its sums, a block spends about 1% on making and merging
   * them.
   */
  private static final long WORK_PER_BYTE = 16;

  private static final long STREAMED_BYTES = 1 << 20;

  /**
   * Plans the levels, whatever the simulation's own steps are, for batches that show the whole
   * state.
   */
  public static BlockSampler of(
      Simulation simulation,
      MonteCarlo monteCarlo,
      List<Level> levels,
      Output output,
      RemarksBuilder remarks) {
    return Needs.of(output).plan(simulation, monteCarlo, levels, remarks);
  }

  static BlockSampler of(
      Plan plan,
      List<Plan> twins,
      Simulation simulation,
      MonteCarlo monteCarlo,
      Needs needs,
      RemarksBuilder remarks) {
    remarks.planned(plan.accuracy(), simulation.tolerance());
    return new BlockSampler(
        plan,
        twins,
        monteCarlo,
        remarks,
        simulation.seed(),
        needs.output() == Output.PATH ? 1 : 0,
        needs.antithetic());
  }

  /** The first index of a family of paths that no other family reaches. */
  public static long family(int index) {
    return index * Limits.MOST_PATHS;
  }

  public BlockSampler stoppingEvery(int steps) {
    return new BlockSampler(plan, twins, monteCarlo, remarks, seed, steps, antithetic);
  }

  /** The same paths for a trial, which shows no progress and whose remarks are dropped. */
  BlockSampler aside() {
    return new BlockSampler(
        plan, twins, silent(monteCarlo), new RemarksBuilder(), seed, stride, antithetic);
  }

  public static MonteCarlo silent(MonteCarlo monteCarlo) {
    return new MonteCarlo(monteCarlo.runner(), monteCarlo.generator(), Progress.silent());
  }

  /** Merges the sums of so many paths, or of so many antithetic pairs. */
  public <S extends Serializable> S gather(Statistic<S> statistic, long firstPath, long paths) {
    int lanes = lanes(paths, statistic.bytesPerPath());
    long batches = (paths + lanes - 1) / lanes;
    long work = (long) lanes * plan.grid(0).steps();
    // Large sums are slow to create and to merge, so they get longer blocks.
    long wanted =
        Math.max(
            batches / USUAL_BLOCKS, Math.max(LEAST_WORK, WORK_PER_BYTE * statistic.bytes()) / work);
    long perBlock =
        Math.max(1, Math.min(wanted, Math.min(batches / FEWEST_BLOCKS, MOST_WORK / work)));
    List<S> total = new ArrayList<>();
    run(
        statistic,
        new SamplingJob.Cut(firstPath, paths, lanes, perBlock * lanes),
        0,
        sums -> {
          if (total.isEmpty()) {
            total.add(sums);
          } else {
            statistic.merge(total.get(0), sums);
          }
        });
    return total.get(0);
  }

  /** Hands on blocks that keep what they store of each path. */
  public <S extends Serializable> void stream(
      Statistic<S> statistic, long paths, Consumer<? super S> sink) {
    long stored = statistic.bytesPerPath();
    Limits.requireHeap(2.0 * stored, "a path of " + plan.grid(0).steps() + " steps");
    int lanes = lanes(paths, stored);
    long perBlock =
        Math.max(
            1,
            Math.min(
                STREAMED_BYTES / Math.max(1, lanes * stored),
                LEAST_WORK / ((long) lanes * plan.grid(0).steps())));
    run(
        statistic,
        new SamplingJob.Cut(0, paths, lanes, perBlock * lanes),
        (perBlock - 1) * lanes * stored,
        sink);
  }

  /** The indices in a batch: fewer for a small run, so that several threads have work. */
  private int lanes(long paths, long stored) {
    int mirror = antithetic ? 2 : 1;
    int fewest = plan.grid(0).steps() < LONG_PATH ? FEWEST_LANES : 2 * FEWEST_LANES;
    long narrow = Math.min(USUAL_LANES, Math.max(fewest, (mirror * paths + 3) / 4));
    // Stored paths are written across the batch, which a wide one would push out of the cache.
    long wide = Math.max(mirror * paths / WIDE_BATCHES, UNSHARED_WORK / plan.grid(0).steps());
    long shared = stored > 0 ? narrow : Math.max(narrow, wide / USUAL_LANES * USUAL_LANES);
    return (int)
        Math.max(
            1,
            Math.min(
                paths, Math.min(plan.lanes(stored + bytesOfTwins(), antithetic), shared) / mirror));
  }

  private long bytesOfTwins() {
    return twins.stream().mapToLong(Plan::bytesPerPath).sum();
  }

  private <S extends Serializable> void run(
      Statistic<S> statistic, SamplingJob.Cut cut, long extraBytes, Consumer<? super S> sink) {
    long bytes =
        statistic.bytes()
            + extraBytes
            + (antithetic ? 2L : 1L)
                * cut.lanes()
                * (plan.bytesPerPath() + bytesOfTwins() + statistic.bytesPerPath());
    Limits.requireHeap((double) bytes, "a batch of " + plan.grid(0).steps() + " steps");
    LoopChoice.expect(
        (antithetic ? 2.0 : 1.0) * cut.paths() * plan.filteredSteps() * (1 + twins.size()));
    Progress progress = monteCarlo.progress();
    progress.update(0, cut.paths());
    long[] done = {0};
    long[] flagged = {0};
    SamplingJob<S> job =
        new SamplingJob<>(
            new SamplingJob.Source(
                Stream.concat(Stream.of(plan), twins.stream()).toList(),
                monteCarlo.generator(),
                seed,
                stride,
                antithetic),
            statistic,
            cut,
            bytes);
    try {
      monteCarlo
          .runner()
          .run(
              job,
              result -> {
                sink.accept(result.sums());
                flagged[0] += result.flagged();
                done[0] = Math.min(cut.paths(), done[0] + cut.blockSize());
                progress.update(done[0], cut.paths());
              });
    } catch (SimulationException e) {
      throw remarks.explained(e);
    }
    if (done[0] < cut.paths()) {
      throw new IllegalStateException("the runner returned before it had handed on every block");
    }
    remarks.flagged(
        plan.step(), flagged[0], (antithetic ? 2.0 : 1.0) * cut.paths() * plan.grid(0).steps());
  }
}
