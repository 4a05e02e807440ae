package dev.volterra.studies.internal.sampling;

import dev.volterra.studies.Remarks;
import dev.volterra.studies.Statistic;

/** A statistic's result. */
public record MergedSums<S>(S sums, Remarks remarks) implements Statistic.Result<S> {
  @Override
  public String toString() {
    return sums + "; " + remarks;
  }
}
