package dev.volterra.pricing;

import dev.volterra.internal.Checks;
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
  private final int stride;
  private final boolean brownian;

  private AssetPaths(
      Asset asset, Consumer<? super AssetPath> consumer, int stride, boolean brownian) {
    this.asset = asset;
    this.consumer = consumer;
    this.stride = stride;
    this.brownian = brownian;
  }

  /** Returns the study of the asset's paths. */
  public static AssetPaths each(Asset asset, Consumer<? super AssetPath> consumer) {
    return new AssetPaths(asset, consumer, 1, false);
  }

  /** Returns this study with fewer points, as {@link SamplePaths#keepingEvery} does. */
  public AssetPaths keepingEvery(int points) {
    return new AssetPaths(
        asset,
        consumer,
        (int) Checks.count("the spacing of the kept points", points, 1, Integer.MAX_VALUE),
        brownian);
  }

  /**
   * Returns this study with the equation's motions, as {@link SamplePaths#withBrownianMotions}
   * does.
   */
  public AssetPaths withBrownianMotions() {
    return new AssetPaths(asset, consumer, stride, true);
  }

  @Override
  public Remarks run(Simulation simulation, MonteCarlo monteCarlo) {
    JointPaths paths = JointPaths.of(asset, simulation, stride, brownian);
    // Every path is wanted, however many steps it takes.
    Sampler sampler =
        paths.sampling().prepare(simulation.withPaths(simulation.paths()), monteCarlo);
    sampler.stream(paths, block -> block.forEach(consumer));
    return sampler.remarks();
  }
}
