package dev.volterra.io.internal.data;

import dev.volterra.internal.Words;
import dev.volterra.io.internal.table.Messages;
import dev.volterra.io.internal.table.Row;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Warns of a value such as -99.99 that stands far from the rest, and so may mean "missing". */
final class Codes {
  private static final Set<Double> NINES =
      Set.of(
          9.99,
          9.999,
          99.0,
          99.9,
          99.99,
          99.999,
          999.0,
          999.9,
          999.99,
          999.999,
          9999.0,
          9999.9,
          9999.99,
          99999.0,
          99999.9,
          99999.99,
          999999.0,
          9999999.0,
          99999999.0,
          999999999.0,
          999.25,
          32767.0,
          32768.0);

  /** Beyond this lie the fill values of scientific formats, such as 1e20 and 9.97e36. */
  private static final double HUGE = 1e20;

  private final Map<Double, Long> firstLines = new LinkedHashMap<>();
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;
  private double last = Double.NaN;
  private double longestStep;
  private long ordinary;

  static boolean isLikeOne(double value) {
    return Math.abs(value) >= HUGE || NINES.contains(Math.abs(value));
  }

  /** The words that tell how to drop such a value. */
  static String advice(double value) {
    return "if it stands for a missing value, give --missing-code " + Words.number(value);
  }

  void add(Row row, double value) {
    if (isLikeOne(value)) {
      if (firstLines.size() < NINES.size()) {
        firstLines.putIfAbsent(value, row.line());
      }
      return;
    }
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
    longestStep = ordinary++ == 0 ? 0 : Math.max(longestStep, Math.abs(value - last));
    last = value;
  }

  /**
   * A code is further outside the other values than they ever move in a step, or lone in its sign.
   */
  void check(String column, Messages messages) {
    firstLines.entrySet().stream()
        .filter(code -> ordinary >= 2 && isApart(code.getKey()))
        .limit(3)
        .forEach(
            code ->
                messages.warn(
                    "line "
                        + code.getValue()
                        + ", "
                        + Words.quote(column)
                        + ": "
                        + Words.number(code.getKey())
                        + " is far from the other values, which run from "
                        + Words.rounded(lowest, 6)
                        + " to "
                        + Words.rounded(highest, 6)
                        + "; "
                        + advice(code.getKey())));
  }

  private boolean isApart(double code) {
    double outside = Math.max(lowest - code, code - highest);
    return Math.abs(code) >= HUGE
        ? outside > 1e3 * (highest - lowest)
        : outside > 1.5 * longestStep || (code <= -99 && lowest >= 0);
  }
}
