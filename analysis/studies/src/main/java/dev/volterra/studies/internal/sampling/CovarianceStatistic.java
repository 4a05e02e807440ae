package dev.volterra.studies.internal.sampling;

import dev.volterra.sde.PathBatch;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Statistic;
import java.io.Serializable;

/** The means and covariances of a few numbers that each path gives. */
public record CovarianceStatistic(int variables, long bytesPerPath, Reading reading)
    implements Statistic<Covariances> {

  /** Runs a batch, and returns its numbers by variable and then by path. */
  @FunctionalInterface
  public interface Reading extends Serializable {
    double[][] of(PathBatch batch);
  }

  @Override
  public Covariances create() {
    return new Covariances(variables);
  }

  @Override
  public void observe(PathBatch batch, Covariances sums) {
    sums.add(reading.of(batch));
  }

  @Override
  public void merge(Covariances sums, Covariances next) {
    sums.merge(next);
  }
}
