package dev.volterra.studies;

import dev.volterra.internal.Checks;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.SystemRules;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.studies.internal.sampling.PathCollector;
import dev.volterra.studies.internal.sampling.Points;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Hands each path to a consumer, in order and on the calling thread, without holding them all. */
public final class SamplePaths implements Study<Remarks> {
  private final Consumer<? super SamplePath> consumer;
  private final Output output;
  private final int stride;
  private final boolean brownian;

  private SamplePaths(
      Consumer<? super SamplePath> consumer, Output output, int stride, boolean brownian) {
    this.consumer = consumer;
    this.output = output;
    this.stride = stride;
    this.brownian = brownian;
  }

  /** Returns the study of whole paths. */
  public static SamplePaths each(Consumer<? super SamplePath> consumer) {
    return new SamplePaths(consumer, Output.PATH, 1, false);
  }

  /**
   * Returns the cheaper study of endpoints. They have the law of the whole paths' last points, and
   * the same memory, but the process's noise within cells is drawn differently.
   */
  public static SamplePaths eachEndpoint(Consumer<? super SamplePath> consumer) {
    return new SamplePaths(consumer, Output.ENDPOINT, 1, false);
  }

  /**
   * Returns this study with the same paths, of which it keeps only every so many points and the
   * last.
   */
  public SamplePaths keepingEvery(int points) {
    return new SamplePaths(
        consumer,
        output,
        (int) Checks.count("the spacing of the kept points", points, 1, Integer.MAX_VALUE),
        brownian);
  }

  /**
   * Returns this study with the same paths, and the {@link SamplePath#brownian Brownian motions}
   * that drive them. A scheme that follows none is refused.
   */
  public SamplePaths withBrownianMotions() {
    return new SamplePaths(consumer, output, stride, true);
  }

  @Override
  public Remarks run(Simulation simulation, MonteCarlo monteCarlo) {
    Sampling sampling = output == Output.PATH ? Sampling.ofPaths() : Sampling.ofEndpoints();
    List<String> motions =
        brownian
            ? SystemRules.followedMotions(
                simulation.scheme(), simulation.equation(), simulation.grid())
            : List.of();
    for (String motion : motions) {
      sampling = sampling.withAddedVolatility(StateFunction.constant(1), Map.of(motion, 1.0));
    }
    // Every path is wanted, however many steps it takes.
    Sampler sampler = sampling.prepare(simulation.withPaths(simulation.paths()), monteCarlo);
    Points points =
        new Points(
            sampler.grid(), output == Output.PATH ? Math.min(stride, sampler.grid().steps()) : 0);
    sampler.stream(
        new PathCollector(points, simulation.equation().components().size(), motions.size()),
        block -> block.forEach(consumer));
    return sampler.remarks();
  }

  @Override
  public String toString() {
    return (output == Output.PATH ? "whole paths" : "endpoints")
        + (stride > 1 ? ", one point in " + stride : "")
        + (brownian ? ", with their Brownian motions" : "");
  }
}
