package dev.volterra.studies.internal.moments;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.internal.LinearMean;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Moments;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.Components;
import dev.volterra.studies.internal.sampling.Points;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The sums of a study of moments, as seen from one component. */
record MomentsResult(
    Simulation simulation,
    Points kept,
    MomentsStatistic.Sums sums,
    Quantiles found,
    List<LinearMean> exact,
    Remarks remarks,
    int index)
    implements Moments.Result {
  private record Law(Estimate mean, Estimate variance, OptionalDouble exactMean)
      implements Moments.Marginal {
    @Override
    public String toString() {
      return "mean " + mean + ", variance " + variance;
    }
  }

  @Override
  public int points() {
    return kept.count();
  }

  @Override
  public double time(int point) {
    return kept.time(point);
  }

  @Override
  public Moments.Marginal process(int point) {
    CentralMoments own = sums.processes().get(index);
    return new Law(own.mean(point), own.variance(point), exact.get(index).process(point));
  }

  @Override
  public Optional<Moments.Marginal> memory(int point) {
    CentralMoments own = sums.memories().get(index);
    return simulation.equation().components().get(index).hasMemory()
        ? Optional.of(new Law(own.mean(point), own.variance(point), exact.get(index).memory(point)))
        : Optional.empty();
  }

  @Override
  public List<Estimate> quantiles(int point) {
    return found.at(index, kept.gridPoint(point));
  }

  @Override
  public Moments.Result component(String name) {
    return new MomentsResult(
        simulation,
        kept,
        sums,
        found,
        exact,
        remarks,
        Components.indexOf(simulation.equation(), name));
  }

  @Override
  public Estimate covariance(int point, String otherComponent) {
    int other = Components.indexOf(simulation.equation(), otherComponent);
    if (other == index) {
      return process(point).variance();
    }
    if (sums.cross().isEmpty()) {
      throw new InvalidInputException(
          "the covariances were not asked for; use Moments.withCovariances");
    }
    return sums.cross()
        .covariance(
            point,
            index,
            other,
            each -> sums.processes().get(each).mean(point).value(),
            (double) simulation.paths());
  }

  @Override
  public String toString() {
    int last = points() - 1;
    return "at t = "
        + Words.number(time(last))
        + ", x has "
        + process(last)
        + memory(last).map(law -> "; y has " + law).orElse("")
        + "; "
        + remarks;
  }
}
