package dev.volterra.studies;

import dev.volterra.internal.Words;
import java.io.Serializable;
import java.util.Optional;

/**
 * A sampled value.
 *
 * @param value the estimate
 * @param standardError its standard error, or NaN if there are too few paths to have one
 */
public record Estimate(double value, double standardError) implements Serializable {
  /**
   * Returns its total error, given its bias: the root of the squares of the standard error, the
   * bias and that bias's error.
   */
  public double totalError(Optional<Estimate> bias) {
    return Math.hypot(
        standardError, bias.map(known -> Math.hypot(known.value, known.standardError)).orElse(0.0));
  }

  @Override
  public String toString() {
    return Words.rounded(value, 6) + " +/- " + Words.rounded(standardError, 2);
  }
}
