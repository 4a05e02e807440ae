package dev.volterra.studies.internal.series;

import dev.volterra.sde.internal.filter.PowerSeries;
import dev.volterra.studies.Remark;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds rows that were filled with the value before them, which no diffusion would give. */
public final class Repeats {
  /**
   * Holidays alone are 4% of weekdays, and a smaller share than this moves no estimate by its
   * error.
   */
  private static final double LEAST_SHARE = 0.03;

  private static final int FEWEST = 5;

  private Repeats() {}

  /** The warning, if there are such rows. */
  public static Optional<Remark> warning(double[] series) {
    double[] moves =
        Arrays.stream(PowerSeries.differences(series))
            .map(Math::abs)
            .filter(move -> move > 0)
            .toArray();
    int repeats = series.length - 1 - moves.length;
    double tick = Arrays.stream(moves).min().orElse(0);
    // Rounding repeats values too, but then also moves by one tick, and comes back to the value
    // before last.
    long ticks = Arrays.stream(moves).filter(move -> move < 1.5 * tick).count();
    long returns =
        IntStream.range(2, series.length)
            .filter(row -> series[row] == series[row - 2] && series[row] != series[row - 1])
            .count();
    if (repeats < Math.max(FEWEST, LEAST_SHARE * series.length)
        || repeats < 2 * ticks + 4 * returns) {
      return Optional.empty();
    }
    return Optional.of(
        Remark.of(
            Remark.Kind.POOR_FIT,
            Math.round(100.0 * repeats / series.length)
                + "% of the values repeat the one before, as where weekends or gaps are filled"
                + " forward. That makes the series look smoother than it is; leave those rows"
                + " out"));
  }
}
