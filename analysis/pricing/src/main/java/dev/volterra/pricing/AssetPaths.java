package dev.volterra.pricing;

import dev.volterra.pricing.internal.JointPaths;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.SamplePaths;
import dev.volterra.studies.Sampler;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.Study;
import java.util.function.Consumer;

/**
 * Hands each joint path to a consumer, in order and on the calling thread. The paths are
 * independent, and their process and memory are those of {@link SamplePaths}.
 */
public final class AssetPaths implements Study<Remarks> {
  private final Asset asset;
  private final Consumer<? super AssetPath> consumer;

  private AssetPaths(Asset asset, Consumer<? super AssetPath> consumer) {
    this.asset = asset;
    this.consumer = consumer;
  }

  /** Returns the study of the asset's paths. */
  public static AssetPaths each(Asset asset, Consumer<? super AssetPath> consumer) {
    return new AssetPaths(asset, consumer);
  }

  @Override
  public Remarks run(Simulation simulation, MonteCarlo monteCarlo) {
    JointPaths paths = JointPaths.of(asset, simulation);
    // Every path is wanted, however many steps it takes.
    Sampler sampler =
        paths.sampling().prepare(simulation.withPaths(simulation.paths()), monteCarlo);
    sampler.stream(paths, block -> block.forEach(consumer));
    return sampler.remarks();
  }
}
