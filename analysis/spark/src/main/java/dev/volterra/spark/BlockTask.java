package dev.volterra.spark;

import dev.volterra.InvalidInputException;
import dev.volterra.sde.SimulationException;
import dev.volterra.studies.BlockJob;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;

/**
 * Computes one partition's blocks. A failure of the model would only repeat, so it comes back as
 * the block's result; any other is left for Spark to retry.
 */
record BlockTask(Broadcast<byte[]> job) implements FlatMapFunction<Iterator<Long>, byte[]> {
  @Override
  public Iterator<byte[]> call(Iterator<Long> blocks) {
    BlockJob<?> work = (BlockJob<?>) Bytes.read(job.value());
    List<byte[]> results = new ArrayList<>();
    try {
      blocks.forEachRemaining(block -> results.add(Bytes.of(work.compute(block))));
    } catch (SimulationException | InvalidInputException e) {
      results.add(Bytes.of(new Failure(e)));
    }
    return results.iterator();
  }

  /** The bytes are those that {@link #call} made of the same job's result. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <A> A unpack(byte[] result) {
    Object value = Bytes.read(result);
    if (value instanceof Failure failure) {
      throw failure.exception;
    }
    return (A) value;
  }

  private record Failure(RuntimeException exception) implements Serializable {}
}
