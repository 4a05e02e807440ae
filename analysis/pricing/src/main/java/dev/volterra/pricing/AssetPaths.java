package dev.volterra.pricing;

import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.engine.Batch;
import dev.volterra.sde.internal.engine.Noise;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.SamplePaths;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.Study;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.resolution.Dependence;
import dev.volterra.studies.internal.resolution.Refinement;
import dev.volterra.studies.internal.sampling.BlockSampler;
import dev.volterra.studies.internal.sampling.PathRecorder;
import dev.volterra.studies.internal.sampling.Points;
import dev.volterra.studies.internal.sampling.Recorder;
import dev.volterra.studies.internal.sampling.StoredPath;
import java.io.Serializable;
import java.util.List;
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
    asset.requireDrivenBy(simulation.equation());
    RemarksBuilder remarks = new RemarksBuilder(simulation, Output.PATH);
    Refinement refinement =
        Refinement.of(
            simulation.withPaths(simulation.paths()),
            new Dependence(true, false, List.of(), List.of(asset.volatility())),
            remarks);
    Points points = refinement.points(Output.PATH);
    long stored = new PathRecorder(points).bytesPerPath() * 3 / 2;
    BlockSampler.of(refinement.simulation(), monteCarlo, Output.PATH, stored, remarks).stream(
        recorder(asset, points), simulation.paths(), block -> block.forEach(consumer));
    return remarks.build();
  }

  private static Recorder<PathRecorder.Block<Joint>> recorder(Asset asset, Points points) {
    return Recorder.of(
        0,
        PathRecorder.Block::new,
        (batch, first, count, into) ->
            into.paths().addAll(record(asset, points, batch, first, count)));
  }

  private static List<Joint> record(
      Asset asset, Points points, Batch batch, long first, int count) {
    TimeGrid grid = points.grid();
    List<StoredPath> drivers = StoredPath.forBatch(first, count, points);
    List<Joint> paths = drivers.stream().map(Joint::new).toList();
    Exposure exposure = new Exposure(asset, batch, 0, grid, count);
    double apart = Math.sqrt((1 - asset.correlation() * asset.correlation()) * grid.step());
    double[] normal = new double[count];
    double[] ownShock = new double[count];
    batch.run(
        first,
        count,
        (point, due) -> {
          if (point > 0) {
            batch.noise().draw(Noise.SPARE, normal);
            Lanes.addProduct(ownShock, apart, exposure.volatility, normal, count);
          }
          exposure.advance();
          int index = points.indexOf(point);
          if (index < 0) {
            return;
          }
          StoredPath.store(drivers, index, batch, 0);
          double forward = asset.forward(grid.time(point));
          for (int lane = 0; lane < count; lane++) {
            double log =
                asset.correlation() * exposure.shock[lane]
                    + ownShock[lane]
                    - exposure.variance[lane] / 2;
            paths.get(lane).prices[index] = forward * Math.exp(log);
          }
        });
    if (paths.stream()
        .anyMatch(path -> Lanes.firstNotFinite(path.prices, path.prices.length) >= 0)) {
      throw Exposure.failure(asset, batch, first, count, List.of(grid));
    }
    return paths;
  }

  private static final class Joint implements AssetPath, Serializable {
    private static final long serialVersionUID = 1L;

    private final StoredPath driver;
    private final double[] prices;

    Joint(StoredPath driver) {
      this.driver = driver;
      prices = new double[driver.points()];
    }

    @Override
    public double asset(int point) {
      return prices[point];
    }

    @Override
    public long index() {
      return driver.index();
    }

    @Override
    public int points() {
      return prices.length;
    }

    @Override
    public double time(int point) {
      return driver.time(point);
    }

    @Override
    public double process(int point) {
      return driver.process(point);
    }

    @Override
    public double memory(int point) {
      return driver.memory(point);
    }
  }
}
