package dev.volterra.studies.internal.roughness;

import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Roughness;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.Covariances;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.resolution.Dependence;
import dev.volterra.studies.internal.resolution.Refinement;
import dev.volterra.studies.internal.sampling.BlockSampler;
import dev.volterra.studies.internal.sampling.Mergeable;
import dev.volterra.studies.internal.sampling.PathRecorder;
import dev.volterra.studies.internal.sampling.Points;
import dev.volterra.studies.internal.sampling.Recorder;
import dev.volterra.studies.internal.sampling.StoredPath;
import java.util.Arrays;

/** The moments of simulated paths in a few groups, for a jackknife over them. */
public final class PooledRoughness implements Mergeable<PooledRoughness> {
  private static final long serialVersionUID = 1L;
  private static final int GROUPS = 64;

  private final double[][][] sums;

  private PooledRoughness(MomentScaling scaling) {
    sums = new double[GROUPS][scaling.powerCount()][scaling.lags()];
  }

  public static Roughness.Result run(
      MomentScaling scaling, Simulation asked, MonteCarlo monteCarlo) {
    scaling.requireLength(asked.grid().steps() + 1);
    RemarksBuilder remarks = new RemarksBuilder(asked, Output.PATH);
    Refinement refinement = Refinement.of(asked, Dependence.INCREMENTS, remarks);
    Simulation simulation = refinement.simulation();
    Points points = refinement.points(Output.PATH);
    PathRecorder paths = new PathRecorder(points);
    Recorder<PooledRoughness> recorder =
        Recorder.of(
            (long) Double.BYTES * GROUPS * scaling.powerCount() * scaling.lags(),
            () -> new PooledRoughness(scaling),
            (batch, first, count, into) -> {
              for (StoredPath path : paths.run(batch, first, count)) {
                add(
                    into.sums[(int) (path.index() % GROUPS)],
                    1,
                    scaling.moments(path.processValues()));
              }
            });
    PooledRoughness pooled =
        BlockSampler.of(simulation, monteCarlo, Output.PATH, paths.bytesPerPath(), remarks)
            .fold(recorder, simulation.paths());

    int groups = (int) Math.min(GROUPS, simulation.paths());
    double[] without = new double[groups];
    // H does not change with the moments' scale, so a group can be dropped without reweighting.
    Arrays.setAll(without, group -> scaling.hurst(pooled.total(group, 1)));
    Covariances spread = new Covariances(1);
    spread.add(new double[][] {without}, groups);
    double standardError = (groups - 1) * spread.estimate(0).standardError();
    return scaling.result(
        pooled.total(-1, 1.0 / simulation.paths()), 1, standardError, points.count(), remarks);
  }

  @Override
  public void merge(PooledRoughness next) {
    for (int group = 0; group < GROUPS; group++) {
      add(sums[group], 1, next.sums[group]);
    }
  }

  private double[][] total(int dropped, double scale) {
    double[][] total = new double[sums[0].length][sums[0][0].length];
    for (int group = 0; group < GROUPS; group++) {
      add(total, group == dropped ? 0 : scale, sums[group]);
    }
    return total;
  }

  private static void add(double[][] into, double scale, double[][] moments) {
    for (int power = 0; power < into.length; power++) {
      Lanes.scaleAdd(into[power], scale, moments[power], into[power], into[power].length);
    }
  }
}
