package dev.volterra.studies.internal.expectation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What the terms drawn so far promise for the rest of a multilevel run: the work of adding levels
 * until the bias is small, and the paths with which extrapolating the last level would do instead.
 */
final class Outlook {
  /** The share of the squared error that is left for the bias. */
  static final double BIAS_SHARE = 0.25;

  static final long FEWEST_PATHS = 256;

  /** No scheme here divides the variance by more than this from one level to the next. */
  private static final double FASTEST_FALL = 8;

  private final double[] variances;
  private final double[] costs;
  private final double target;

  /** Takes each term's variance and work on one path, and the root-mean-square error wanted. */
  Outlook(double[] variances, double[] costs, double target) {
    this.variances = variances;
    this.costs = costs;
    this.target = target;
    for (int level = 2; level < variances.length; level++) {
      variances[level] = Math.max(variances[level], variances[level - 1] / FASTEST_FALL);
    }
  }

  /** The paths of each term that meet the target with the least work. */
  double[] optimalPaths() {
    double total = levels().mapToDouble(level -> Math.sqrt(variances[level] * costs[level])).sum();
    return levels()
        .mapToDouble(
            level ->
                Math.sqrt(variances[level] / costs[level])
                    * total
                    / (1 - BIAS_SHARE)
                    / target
                    / target)
        .toArray();
  }

  /** The work of the whole run with so many more levels, whose variances fall as the last did. */
  double workWith(int moreLevels) {
    int known = variances.length;
    double fall =
        variances[known - 2] > 0 ? Math.min(1, variances[known - 1] / variances[known - 2]) : 0;
    double[] longer = Arrays.copyOf(variances, known + moreLevels);
    double[] dearer = Arrays.copyOf(costs, longer.length);
    for (int level = known; level < longer.length; level++) {
      longer[level] = fall * longer[level - 1];
      dearer[level] = 2 * dearer[level - 1];
    }
    double[] paths = new Outlook(longer, dearer, target).optimalPaths();
    return IntStream.range(0, paths.length)
        .mapToDouble(level -> Math.max(paths[level], FEWEST_PATHS) * dearer[level])
        .sum();
  }

  /** The paths that meet the target after an extrapolation, and show that little bias is left. */
  double[] pathsFor(Richardson richardson) {
    int last = variances.length - 1;
    double[] weighted = variances.clone();
    weighted[last] *= Math.pow(1 + richardson.factor(), 2);
    double[] paths = new Outlook(weighted, costs, target).optimalPaths();
    // The drift's noise may take half of the squared bias allowed, shared out for the least work.
    double precision = 2 * Math.pow(richardson.mostPerDrift() / target, 2) / BIAS_SHARE;
    int first = variances.length - richardson.changes().size();
    IntToDoubleFunction spread =
        level -> Math.abs(richardson.weight(level - first)) * Math.sqrt(variances[level]);
    double total =
        levels()
            .skip(first)
            .mapToDouble(level -> spread.applyAsDouble(level) * Math.sqrt(costs[level]))
            .sum();
    for (int level = first; level <= last; level++) {
      paths[level] =
          Math.max(
              paths[level],
              precision * total * spread.applyAsDouble(level) / Math.sqrt(costs[level]));
    }
    return paths;
  }

  private IntStream levels() {
    return IntStream.range(0, variances.length);
  }
}
