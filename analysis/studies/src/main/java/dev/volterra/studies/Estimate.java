package dev.volterra.studies;

import dev.volterra.internal.Words;
import java.io.Serializable;

/**
 * A sampled value.
 *
 * @param value the estimate
 * @param standardError its standard error, or NaN if there are too few paths to have one
 */
public record Estimate(double value, double standardError) implements Serializable {
  @Override
  public String toString() {
    return Words.rounded(value, 6) + " +/- " + Words.rounded(standardError, 2);
  }
}
