package dev.volterra.io.internal.data;

import dev.volterra.internal.Words;
import dev.volterra.io.internal.table.Messages;
import dev.volterra.io.internal.table.Row;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Warns of a value that may mean "missing". It stands far from the rest, and either repeats or is
 * one such as -99.99.
 */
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

  /** So many different codes are looked for at each end of the values. */
  private static final int MOST = 3;

  /** In a series of fewer other levels, each level repeats and stands apart. */
  private static final int FEWEST_LEVELS = 5;

  private static final class Seen {
    private final long firstLine;
    private long count;

    Seen(long firstLine) {
      this.firstLine = firstLine;
    }
  }

  /** The values between two bounds. Their steps pass over what lies outside. */
  private record Rest(
      int count,
      int levels,
      double lowest,
      double highest,
      double longestStep,
      double meanStep,
      boolean interrupted) {
    static Rest of(double[] values, double above, double below) {
      int count = 0;
      Set<Double> levels = new HashSet<>();
      double lowest = Double.POSITIVE_INFINITY;
      double highest = Double.NEGATIVE_INFINITY;
      double last = Double.NaN;
      double longest = 0;
      double sum = 0;
      boolean away = false;
      boolean interrupted = false;
      for (double value : values) {
        if (value > above && value < below) {
          double step = count++ == 0 ? 0 : Math.abs(value - last);
          lowest = Math.min(lowest, value);
          highest = Math.max(highest, value);
          longest = Math.max(longest, step);
          sum += step;
          if (levels.size() < FEWEST_LEVELS) {
            levels.add(value);
          }
          interrupted |= away;
          last = value;
        } else {
          away |= count > 0 && !Double.isNaN(value);
        }
      }
      return new Rest(count, levels.size(), lowest, highest, longest, sum / count, interrupted);
    }

    /**
     * A code is further outside the other values than they ever move in a step, or lone in its
     * sign.
     */
    boolean isFarFrom(double code) {
      double outside = Math.max(lowest - code, code - highest);
      boolean lone = code < 0 && lowest >= 0;
      if (isLikeOne(code)) {
        return count >= 2
            && (Math.abs(code) >= HUGE
                ? outside > 1e3 * (highest - lowest)
                : outside > 1.5 * longestStep || (lone && code <= -99));
      }
      // A level that the series jumps to once and keeps, as a policy rate does, must be further
      // off.
      return levels >= FEWEST_LEVELS
          && ((lone && (code <= -99 || outside > 3 * meanStep) && interrupted)
              || outside > 3 * (interrupted ? longestStep : highest - lowest));
    }
  }

  private final NavigableMap<Double, Seen> lowest = new TreeMap<>();
  private final NavigableMap<Double, Seen> highest = new TreeMap<>(Comparator.reverseOrder());

  static boolean isLikeOne(double value) {
    return Math.abs(value) >= HUGE || NINES.contains(Math.abs(value));
  }

  /** The words that tell how to drop such a value. */
  static String advice(double value) {
    return "if it stands for a missing value, give --missing-code " + Words.number(value);
  }

  void add(Row row, double value) {
    if (lowest.size() < MOST || value <= lowest.lastKey()) {
      keep(lowest, row, value);
    }
    if (highest.size() < MOST || value >= highest.lastKey()) {
      keep(highest, row, value);
    }
  }

  private static void keep(NavigableMap<Double, Seen> extremes, Row row, double value) {
    extremes.computeIfAbsent(value, key -> new Seen(row.line())).count++;
    if (extremes.size() > MOST) {
      extremes.pollLastEntry();
    }
  }

  /**
   * Takes the values that were added, with NaN for missing ones. One code may hide another, so the
   * most that stand apart together are named.
   */
  void check(double[] values, String column, Messages messages) {
    List<Double> low = suspects(lowest);
    List<Double> high = suspects(highest);
    for (int codes = low.size() + high.size(); codes > 0; codes--) {
      for (int lows = Math.min(codes, low.size());
          lows >= 0 && codes - lows <= high.size();
          lows--) {
        int highs = codes - lows;
        Rest rest =
            Rest.of(
                values,
                lows == 0 ? Double.NEGATIVE_INFINITY : low.get(lows - 1),
                highs == 0 ? Double.POSITIVE_INFINITY : high.get(highs - 1));
        List<Double> named =
            Stream.concat(low.stream().limit(lows), high.stream().limit(highs)).toList();
        if (named.stream().allMatch(rest::isFarFrom)) {
          named.forEach(code -> messages.warn(warning(code, rest, column)));
          return;
        }
      }
    }
  }

  private static List<Double> suspects(NavigableMap<Double, Seen> extremes) {
    return extremes.entrySet().stream()
        .takeWhile(each -> each.getValue().count > 1 || isLikeOne(each.getKey()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private String warning(double code, Rest rest, String column) {
    Seen seen = Objects.requireNonNull((code < rest.lowest ? lowest : highest).get(code));
    return "line %s, %s: %s is far from the other values, which run from %s to %s%s; %s"
        .formatted(
            seen.firstLine,
            Words.quote(column),
            Words.number(code),
            Words.rounded(rest.lowest, 6),
            Words.rounded(rest.highest, 6),
            seen.count > 1 ? ", and comes " + seen.count + " times" : "",
            advice(code));
  }
}
