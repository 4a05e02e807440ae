package dev.volterra.studies.internal.resolution;

import dev.volterra.internal.Words;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** One reason for an error, and that error as a function of the step. */
record Cause(String words, DoubleUnaryOperator error) {
  static Cause ofRate(String words, double rate) {
    return new Cause(words, step -> rate * step);
  }

  /** The relative step is the step over the time in which a slope takes effect. */
  static Cause ofSlopes(
      String words,
      Slopes slopes,
      DoubleBinaryOperator relativeStep,
      double order,
      double horizon) {
    return new Cause(
        words + " reaches " + Words.rounded(slopes.peak, 2),
        step -> {
          double usual = Math.pow(relativeStep.applyAsDouble(slopes.mean, step), order) / 2;
          // Where the drift drives paths apart, every step's error stays.
          double gathered =
              Math.pow(relativeStep.applyAsDouble(Math.sqrt(slopes.growth), step), 2)
                  * horizon
                  / step;
          // A short steep stretch matters only if the step is close to unstable there.
          double steepest = relativeStep.applyAsDouble(slopes.peak, step) / 2;
          return Math.max(usual + gathered, steepest > Resolution.COARSE ? steepest : 0);
        });
  }

  static double sum(List<Cause> causes, double step) {
    return causes.stream().mapToDouble(cause -> cause.error.applyAsDouble(step)).sum();
  }
}
