package dev.volterra.pricing.internal;

import dev.volterra.pricing.Asset;
import dev.volterra.pricing.AssetPath;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.TimeGrid;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Statistic;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Keeps the paths of the asset, the process and the memory.
 *
 * @param grid the points to keep, between which the batches may take several steps
 */
public record JointPaths(Asset asset, TimeGrid grid)
    implements Statistic<ArrayList<JointPaths.Path>> {
  /** The headers of a path's objects. */
  private static final int OVERHEAD = 120;

  /** One joint path. */
  public record Path(
      long index, TimeGrid grid, double[] processes, double[] memories, double[] prices)
      implements AssetPath, Serializable {
    @Override
    public int points() {
      return prices.length;
    }

    @Override
    public double time(int point) {
      return grid.time(Objects.checkIndex(point, points()));
    }

    @Override
    public double process(int point) {
      return processes[point];
    }

    @Override
    public double memory(int point) {
      return memories[point];
    }

    @Override
    public double asset(int point) {
      return prices[point];
    }
  }

  @Override
  public Sampling sampling() {
    return Sampling.ofPaths().withVolatilities(asset.volatility()).withEveryStep();
  }

  @Override
  public long bytesPerPath() {
    return OVERHEAD + 3L * Double.BYTES * (grid.steps() + 1);
  }

  @Override
  public ArrayList<Path> create() {
    return new ArrayList<>();
  }

  @Override
  public void observe(PathBatch batch, ArrayList<Path> into) {
    int count = batch.paths();
    int points = grid.steps() + 1;
    List<Path> paths =
        IntStream.range(0, count)
            .mapToObj(
                lane ->
                    new Path(
                        batch.firstPath() + lane,
                        grid,
                        new double[points],
                        new double[points],
                        new double[points]))
            .toList();
    int substeps = batch.grid().steps() / grid.steps();
    double apart = Math.sqrt((1 - asset.correlation() * asset.correlation()) * batch.grid().step());
    double[] normal = new double[count];
    // The integral of the volatility against the part of B that is independent of W.
    double[] independent = new double[count];
    while (batch.advance()) {
      if (batch.point() > 0) {
        batch.drawNormals(0, normal);
        double[] volatility = batch.lastVolatility(0);
        for (int lane = 0; lane < count; lane++) {
          independent[lane] += apart * volatility[lane] * normal[lane];
        }
      }
      if (batch.point() % substeps == 0) {
        store(batch, independent, paths, batch.point() / substeps);
      }
    }
    into.addAll(paths);
  }

  @Override
  public void merge(ArrayList<Path> paths, ArrayList<Path> next) {
    paths.addAll(next);
  }

  private void store(PathBatch batch, double[] independent, List<Path> paths, int point) {
    double forward = asset.forward(batch.time());
    double[] integral = batch.stochasticIntegral(0);
    double[] variance = batch.quadraticVariation(0);
    double[] prices = new double[paths.size()];
    Arrays.setAll(
        prices,
        lane ->
            forward
                * Math.exp(
                    asset.correlation() * integral[lane] + independent[lane] - variance[lane] / 2));
    batch.requireFinite("the asset", prices);
    double[] process = batch.process(0);
    double[] memory = batch.memory(0);
    for (int lane = 0; lane < prices.length; lane++) {
      Path path = paths.get(lane);
      path.processes[point] = process[lane];
      path.memories[point] = memory[lane];
      path.prices[point] = prices[lane];
    }
  }
}
