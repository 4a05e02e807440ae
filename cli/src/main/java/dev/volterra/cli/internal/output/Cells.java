package dev.volterra.cli.internal.output;

import dev.volterra.sde.SimulationException;
import dev.volterra.studies.Estimate;
import java.util.Optional;

/** Takes one row's cells in order. A number that is NaN does not exist, and is left empty. */
public interface Cells {
  Cells number(double value);

  Cells integer(long value);

  Cells text(String value);

  /** A number that many rows repeat, so that its digits are worth keeping. */
  default Cells repeated(double value) {
    return number(value);
  }

  /** A sampled number among very many, which may be written with a digit more than it needs. */
  default Cells sampled(double value) {
    return number(value);
  }

  default Cells estimate(Estimate estimate) {
    return number(estimate.value()).number(estimate.standardError());
  }

  default Cells estimate(Optional<Estimate> estimate) {
    return estimate(estimate.orElse(new Estimate(Double.NaN, Double.NaN)));
  }

  /** Whether the number exists. An infinite one is a failure, never a result. */
  static boolean exists(double value) {
    if (Double.isInfinite(value)) {
      throw new SimulationException("a result is too large to represent; rescale the model");
    }
    return !Double.isNaN(value);
  }
}
