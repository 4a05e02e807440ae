package dev.volterra.studies;

import dev.volterra.sde.internal.engine.Output;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.resolution.Dependence;
import dev.volterra.studies.internal.resolution.Refinement;
import dev.volterra.studies.internal.sampling.BlockSampler;
import dev.volterra.studies.internal.sampling.PathRecorder;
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
    RemarksBuilder remarks = new RemarksBuilder(simulation, output);
    // Every path is wanted, however many steps it takes.
    Refinement refinement =
        Refinement.of(simulation.withPaths(simulation.paths()), Dependence.STATE, remarks);
    PathRecorder recorder = new PathRecorder(refinement.points(output));
    BlockSampler sampler =
        BlockSampler.of(
            refinement.simulation(), monteCarlo, output, recorder.bytesPerPath(), remarks);
    sampler.stream(recorder, simulation.paths(), block -> block.forEach(consumer));
    return remarks.build();
  }
}
