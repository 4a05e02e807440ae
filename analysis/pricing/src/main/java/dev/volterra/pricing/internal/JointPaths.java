package dev.volterra.pricing.internal;

import dev.volterra.pricing.Asset;
import dev.volterra.sde.Equation;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.TimeGrid;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.Statistic;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps the paths of the asset, the process and the memory.
 *
 * @param grid the points to keep, between which the batches may take several steps
 */
public record JointPaths(Asset asset, Driver driver, int components, TimeGrid grid)
    implements Statistic<ArrayList<StoredAssetPath>> {
  public static JointPaths of(Asset asset, Simulation simulation) {
    Equation equation = simulation.equation();
    return new JointPaths(
        asset, Driver.of(asset, equation), equation.components().size(), simulation.grid());
  }

  @Override
  public Sampling sampling() {
    return driver.sampling().withEveryStep();
  }

  @Override
  public long bytesPerPath() {
    return StoredAssetPath.bytes(components, grid.steps());
  }

  @Override
  public ArrayList<StoredAssetPath> create() {
    return new ArrayList<>();
  }

  @Override
  public void observe(PathBatch batch, ArrayList<StoredAssetPath> into) {
    List<StoredAssetPath> paths = StoredAssetPath.forBatch(batch, grid);
    AssetWalk walk = new AssetWalk(asset, driver, batch);
    while (walk.advance()) {
      StoredAssetPath.store(paths, walk, 0);
    }
    into.addAll(paths);
  }

  @Override
  public void merge(ArrayList<StoredAssetPath> paths, ArrayList<StoredAssetPath> next) {
    paths.addAll(next);
  }
}
