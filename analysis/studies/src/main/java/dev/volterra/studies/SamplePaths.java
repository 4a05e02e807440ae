package dev.volterra.studies;

import dev.volterra.sde.internal.engine.Output;
import dev.volterra.studies.internal.sampling.PathCollector;
import dev.volterra.studies.internal.sampling.Points;
import java.util.function.Consumer;

/** Hands each path to a consumer, in order and on the calling thread, without holding them all. */
public final class SamplePaths implements Study<Remarks> {
  private final Consumer<? super SamplePath> consumer;
  private final Output output;

  private SamplePaths(Consumer<? super SamplePath> consumer, Output output) {
    this.consumer = consumer;
    this.output = output;
  }

  /** Returns the study of whole paths. */
  public static SamplePaths each(Consumer<? super SamplePath> consumer) {
    return new SamplePaths(consumer, Output.PATH);
  }

  /**
   * Returns the cheaper study of endpoints. They have the law of the whole paths' last points, and
   * the same memory, but the process's noise within cells is drawn differently.
   */
  public static SamplePaths eachEndpoint(Consumer<? super SamplePath> consumer) {
    return new SamplePaths(consumer, Output.ENDPOINT);
  }

  @Override
  public Remarks run(Simulation simulation, MonteCarlo monteCarlo) {
    Sampling sampling = output == Output.PATH ? Sampling.ofPaths() : Sampling.ofEndpoints();
    // Every path is wanted, however many steps it takes.
    Sampler sampler = sampling.prepare(simulation.withPaths(simulation.paths()), monteCarlo);
    sampler.stream(
        new PathCollector(
            Points.of(sampler.grid(), output), simulation.equation().components().size()),
        block -> block.forEach(consumer));
    return sampler.remarks();
  }
}
