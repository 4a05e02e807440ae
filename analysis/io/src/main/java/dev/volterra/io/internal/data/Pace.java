package dev.volterra.io.internal.data;

import dev.volterra.internal.Words;
import dev.volterra.io.internal.table.Dates;
import dev.volterra.io.internal.table.Messages;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Warns of dates that are too uneven to count as one step each. Nights, weekends and holidays are
 * not.
 */
final class Pace {
  /** The median of so many steps sees past a weekend or a holiday. */
  private static final int WINDOW = 12;

  /** Between quarters and months is a factor of three. */
  private static final double OTHER_PACE = 2.5;

  /** A gap is longer than any holiday, and than so many short steps: those at the lowest decile. */
  private static final double LONGEST_HOLIDAY = 14 * Dates.DAY;

  private static final double GAP_STEPS = 5;

  /** Gaps matter once they take this share of the time. */
  private static final double GAP_SHARE = 0.2;

  private static final int SAMPLE = 10_000;

  private Pace() {}

  /** Takes rising dates, in seconds. */
  static void check(double[] dates, Messages messages) {
    if (dates.length < 3) {
      return;
    }
    double slowest = 0;
    double fastest = Double.POSITIVE_INFINITY;
    for (int start = 0; start == 0 || start + WINDOW < dates.length; start += WINDOW) {
      double[] sorted =
          steps(dates, start, Math.min(dates.length - 1, start + WINDOW)).sorted().toArray();
      double median = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
      slowest = Math.max(slowest, median);
      fastest = Math.min(fastest, median);
    }
    int last = dates.length - 1;
    double[] first = steps(dates, 0, Math.min(last, SAMPLE)).sorted().toArray();
    double gap = Math.max(LONGEST_HOLIDAY, GAP_STEPS * first[first.length / 10]);
    if (slowest > OTHER_PACE * fastest
        || steps(dates, 0, last).filter(step -> step > gap).sum()
            > GAP_SHARE * (dates[last] - dates[0])) {
      DoubleSummaryStatistics all = steps(dates, 0, last).summaryStatistics();
      messages.warn(
          "the dates are uneven: their steps run from "
              + range(all.getMin(), all.getMax())
              + ", but each counts as one; keep a part with one pace, resample the series, or give"
              + " --time none to take the rows as they stand");
    }
  }

  private static DoubleStream steps(double[] dates, int from, int to) {
    return IntStream.range(from, to).mapToDouble(k -> dates[k + 1] - dates[k]);
  }

  private static String range(double shortest, double longest) {
    double unit = shortest >= Dates.DAY / 2 ? Dates.DAY : shortest >= 3600 ? 3600 : 1;
    return Words.rounded(shortest / unit, 6)
        + " to "
        + Words.rounded(longest / unit, 6)
        + (unit == 1 ? " seconds" : unit == 3600 ? " hours" : " days");
  }
}
