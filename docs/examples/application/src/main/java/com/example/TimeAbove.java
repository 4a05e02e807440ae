package com.example;

import dev.volterra.sde.PathBatch;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Statistic;
import java.util.Arrays;

/** The share of time that the process spends above a level. */
public record TimeAbove(double level) implements Statistic<Covariances> {
  @Override
  public Covariances create() {
    return new Covariances(1);
  }

  @Override
  public void observe(PathBatch batch, Covariances sums) {
    double[] shares = new double[batch.paths()];
    while (batch.advance()) {
      double[] x = batch.process(0);
      Arrays.setAll(shares, i -> shares[i] + (x[i] > level ? 1.0 / batch.grid().steps() : 0));
    }
    sums.add(shares);
  }

  @Override
  public void merge(Covariances sums, Covariances next) {
    sums.merge(next);
  }
}
