package dev.volterra.studies.internal.estimation;

import dev.volterra.studies.Estimate;
import dev.volterra.studies.Estimator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How an estimate is to be made.
 *
 * @param extrapolation none leaves it to whether the steps are fixed
 * @param knownBias that of each mean, or none
 * @param earlier a run of a nearby model, whose controls and rates are taken over untested
 */
public record Method(
    boolean withBias,
    Optional<Estimator.Extrapolation> extrapolation,
    List<Estimate> knownBias,
    Optional<Outcome> earlier,
    OptionalDouble accuracy,
    OptionalDouble limit) {
  public static final Method USUAL =
      new Method(
          true,
          Optional.empty(),
          List.of(),
          Optional.empty(),
          OptionalDouble.empty(),
          OptionalDouble.empty());

  /** Some seconds. */
  private static final double USUAL_WORK = 2e9;

  public Method withoutBias() {
    return new Method(false, extrapolation, knownBias, earlier, accuracy, limit);
  }

  public Method withExtrapolation(Estimator.Extrapolation rule) {
    return new Method(withBias, Optional.of(rule), knownBias, earlier, accuracy, limit);
  }

  public Method withKnownBias(List<Estimate> biases) {
    return new Method(withBias, extrapolation, biases, earlier, accuracy, limit);
  }

  public Method withControlsOf(Outcome run) {
    return new Method(withBias, extrapolation, knownBias, Optional.of(run), accuracy, limit);
  }

  public Method withAccuracy(double error) {
    return new Method(withBias, extrapolation, knownBias, earlier, OptionalDouble.of(error), limit);
  }

  public Method withMostWork(double steps) {
    return new Method(
        withBias, extrapolation, knownBias, earlier, accuracy, OptionalDouble.of(steps));
  }

  double mostWork() {
    return limit.orElse(USUAL_WORK);
  }

  /** Whether other grids are to show the bias. An accuracy cannot be reached without it. */
  boolean measuresBias() {
    return knownBias.isEmpty() && (withBias || accuracy.isPresent());
  }
}
