package dev.volterra.studies.internal.moments;

import dev.volterra.sde.PathBatch;
import dev.volterra.studies.Statistic;
import dev.volterra.studies.internal.Estimates;
import dev.volterra.studies.internal.sampling.Points;
import java.io.Serializable;

/**
 * The central moments of the process and the memory at each point, and the process's histograms.
 */
record MomentsStatistic(Points points, boolean hasMemory, Histograms.Layout bins, long bytes)
    implements Statistic<MomentsStatistic.Sums> {

  record Sums(CentralMoments process, CentralMoments memory, Histograms counts)
      implements Serializable {
    void requireFinite() {
      if (!process.isFinite() || !memory.isFinite()) {
        throw Estimates.overflow();
      }
    }
  }

  @Override
  public Sums create() {
    return new Sums(
        new CentralMoments(points.count()),
        new CentralMoments(points.count()),
        new Histograms(bins));
  }

  @Override
  public void observe(PathBatch batch, Sums sums) {
    int count = batch.paths();
    double[] scratch = new double[count];
    for (int index = 0; batch.advance(); index++) {
      double[] process = batch.process(0);
      sums.process.add(index, process, count);
      sums.counts.add(batch.point(), process, count, scratch);
      if (hasMemory) {
        sums.memory.add(index, batch.memory(0), count);
      }
    }
    sums.process.finishBatch(count);
    sums.memory.finishBatch(count);
    sums.requireFinite();
  }

  @Override
  public void merge(Sums sums, Sums next) {
    sums.process.merge(next.process);
    sums.memory.merge(next.memory);
    sums.counts.merge(next.counts);
    sums.requireFinite();
  }
}
