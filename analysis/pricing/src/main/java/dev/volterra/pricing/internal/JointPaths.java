package dev.volterra.pricing.internal;

import dev.volterra.pricing.Asset;
import dev.volterra.sde.Equation;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.SystemRules;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Keeps the paths of the asset, the process and the memory.
 *
 * @param motions the Brownian motions to keep as well
 * @param kept the points to keep, between which the batches may take several steps
 */
public record JointPaths(
    Asset asset, Driver driver, int components, List<String> motions, StoredAssetPath.Kept kept)
    implements Statistic<ArrayList<StoredAssetPath>> {
  public static JointPaths of(Asset asset, Simulation simulation, int stride, boolean brownian) {
    Equation equation = simulation.equation();
    TimeGrid grid = simulation.grid();
    List<String> motions =
        brownian ? SystemRules.followedMotions(simulation.scheme(), equation, grid) : List.of();
    return new JointPaths(
        asset,
        Driver.of(asset, equation),
        equation.components().size(),
        motions,
        new StoredAssetPath.Kept(grid, Math.min(stride, grid.steps()), motions.size()));
  }

  @Override
  public Sampling sampling() {
    Sampling sampling = driver.sampling().withEveryStep();
    for (String motion : motions) {
      sampling = sampling.withAddedVolatility(StateFunction.constant(1), Map.of(motion, 1.0));
    }
    return sampling;
  }

  @Override
  public long bytesPerPath() {
    return StoredAssetPath.bytes(components, kept.points() - 1L)
        + (long) Double.BYTES * motions.size() * kept.points();
  }

  @Override
  public ArrayList<StoredAssetPath> create() {
    return new ArrayList<>();
  }

  @Override
  public void observe(PathBatch batch, ArrayList<StoredAssetPath> into) {
    List<StoredAssetPath> paths = StoredAssetPath.forBatch(batch, kept);
    AssetWalk walk = new AssetWalk(driver, batch);
    AssetPrices prices = new AssetPrices(walk, 0, Carry.of(asset));
    while (walk.advance()) {
      StoredAssetPath.store(paths, prices);
    }
    into.addAll(paths);
  }

  @Override
  public void merge(ArrayList<StoredAssetPath> paths, ArrayList<StoredAssetPath> next) {
    paths.addAll(next);
  }
}
