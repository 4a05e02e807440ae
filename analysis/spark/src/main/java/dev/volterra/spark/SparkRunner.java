package dev.volterra.spark;

import dev.volterra.internal.Checks;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.internal.Limits;
import dev.volterra.spark.internal.ClassPath;
import dev.volterra.studies.BlockJob;
import dev.volterra.studies.BlockRunner;
import jakarta.inject.Inject;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Computes blocks on Spark's executors, with the results of a local run, bit for bit.
 *
 * <p>The plan is built once on the driver and broadcast; only each block's sums come back. Classes
 * of the application's own, such as kernels and lambdas, must be in a jar that Spark ships.
 */
public final class SparkRunner implements BlockRunner {
  private static final double WAVE_BYTES = 1 << 28;

  /** The most that Spark lets one job return; zero is no limit. */
  private static final String RESULT_LIMIT = "spark.driver.maxResultSize";

  /** Spark also counts each task's metrics, and serialisation adds the names of classes. */
  private static final double WRAPPING_BYTES = 1 << 13;

  private static final int WAVE_BLOCKS = 1 << 14;
  private static final int PARTITIONS_PER_CORE = 4;
  private static final String INTERRUPT_ON_CANCEL = "spark.job.interruptOnCancel";

  static {
    ClassPath.read();
  }

  private final JavaSparkContext context;
  private final int partitions;

  /** Runs on the context, which stays the caller's to close, with a few partitions a core. */
  @Inject
  public SparkRunner(JavaSparkContext context) {
    this(context, 0);
  }

  private SparkRunner(JavaSparkContext context, int partitions) {
    this.context = Objects.requireNonNull(context, "context");
    this.partitions = partitions;
  }

  /** Returns this runner with at most the given number of partitions in each Spark job. */
  public SparkRunner withPartitions(int count) {
    return new SparkRunner(context, (int) Checks.count("partitions", count, 1, Integer.MAX_VALUE));
  }

  @Override
  public <A extends Serializable> void run(BlockJob<A> job, Consumer<? super A> sink) {
    long wave = blocksPerWave(job);
    Broadcast<byte[]> shipped = context.broadcast(Bytes.of(job));
    String interrupting = context.getLocalProperty(INTERRUPT_ON_CANCEL);
    context.setLocalProperty(INTERRUPT_ON_CANCEL, "true");
    try {
      for (long from = 0; from < job.blocks(); from += wave) {
        List<Long> blocks =
            LongStream.range(from, Math.min(job.blocks(), from + wave)).boxed().toList();
        int wanted =
            partitions > 0 ? partitions : PARTITIONS_PER_CORE * context.defaultParallelism();
        JavaFutureAction<List<byte[]>> results =
            context
                .parallelize(blocks, Math.min(wanted, blocks.size()))
                .mapPartitions(new BlockTask(shipped))
                .collectAsync();
        for (byte[] result : await(results)) {
          sink.accept(BlockTask.<A>unpack(result));
        }
      }
    } finally {
      context.setLocalProperty(INTERRUPT_ON_CANCEL, interrupting);
      boolean interrupted = Thread.interrupted();
      shipped.destroy();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Blocks go in waves, whose results must fit both the driver's heap and Spark's limit. */
  private long blocksPerWave(BlockJob<?> job) {
    double room = Math.min(WAVE_BYTES, Limits.usableHeap() / 4);
    long limit = context.getConf().getSizeAsBytes(RESULT_LIMIT, "1g");
    if (limit > 0) {
      // A block's size is an estimate, so half of the limit is kept in reserve.
      room = Math.min(room, limit / 2.0);
    }
    return (long) Math.max(1, Math.min(WAVE_BLOCKS, room / (job.bytesPerBlock() + WRAPPING_BYTES)));
  }

  private static List<byte[]> await(JavaFutureAction<List<byte[]>> results) {
    try {
      return results.get();
    } catch (InterruptedException e) {
      results.cancel(true);
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was cancelled");
    } catch (ExecutionException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      String reason = cause.toString().lines().findFirst().orElse("");
      String advice =
          reason.contains(RESULT_LIMIT) ? "; raise that setting, or ask for fewer steps" : "";
      throw new SimulationException("the Spark job failed: " + reason + advice, e);
    }
  }
}
