package dev.volterra.studies.internal.fitting;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * What each datum adds to a model's forecast of it, and the deviation that the model gives that.
 */
public record Innovations(double[] errors, double[] deviations) {
  /** The errors in units of their deviations. */
  public double[] standardised() {
    return MathArrays.ebeDivide(errors, deviations);
  }

  /** As if they were independent and normal. */
  public double logLikelihood() {
    // The stream's compensated sum keeps the digits by which two nearby models differ.
    return -IntStream.range(0, errors.length)
        .mapToDouble(
            row -> {
              double ratio = errors[row] / deviations[row];
              return Math.log(Math.sqrt(2 * Math.PI) * deviations[row]) + ratio * ratio / 2;
            })
        .sum();
  }
}
