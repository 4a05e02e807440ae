package dev.volterra.studies.internal.estimation;

import dev.volterra.InvalidInputException;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.internal.resolution.Resolution;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The result of a search.
 *
 * @param reached the means that are within the accuracy, or all if there is none
 */
public record Outcome(
    List<Reading> readings,
    BitSet reached,
    TestedControls controls,
    Resolution resolution,
    int steps,
    long paths,
    double work,
    Remarks remarks)
    implements Estimator.Result {

  public static Outcome of(Estimator.Result result) {
    if (result instanceof Outcome outcome) {
      return outcome;
    }
    throw new InvalidInputException("the result is not that of an estimator's run");
  }

  public Outcome with(Remark remark) {
    return new Outcome(
        readings, reached, controls, resolution, steps, paths, work, remarks.with(remark));
  }

  @Override
  public Estimate value(int index) {
    return readings.get(index).value();
  }

  @Override
  public Optional<Estimate> bias(int index) {
    return readings.get(index).bias().map(BiasEstimate::estimate);
  }

  @Override
  public double extrapolation(int index) {
    return readings.get(index).extrapolation().amount().value();
  }

  @Override
  public boolean reachedTarget(int index) {
    return reached.get(Objects.checkIndex(index, readings.size()));
  }

  @Override
  public OptionalDouble missOfControl(int index) {
    Double miss = controls.misses().get(index);
    return miss == null ? OptionalDouble.empty() : OptionalDouble.of(miss);
  }

  /** The model's rates are kept for later runs, and are no part of what was found. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Outcome outcome && found().equals(outcome.found());
  }

  @Override
  public int hashCode() {
    return found().hashCode();
  }

  private List<Object> found() {
    return List.of(readings, reached, controls, steps, paths, work, remarks);
  }

  @Override
  public String toString() {
    return IntStream.range(0, readings.size())
            .mapToObj(index -> value(index) + bias(index).map(size -> ", bias " + size).orElse(""))
            .collect(Collectors.joining("; "))
        + "; "
        + remarks;
  }
}
