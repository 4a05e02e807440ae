package dev.volterra.io.internal.data;

import com.google.common.primitives.Doubles;
import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.table.Messages;
import dev.volterra.io.internal.table.NumberColumn;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Table;
import dev.volterra.studies.Remarks;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers a series row by row, puts it in order of time, and deals with its missing values. */
final class Observations {
  private final Table table;
  private final int column;
  private final Request request;
  private final NumberColumn cells;
  private final Optional<Clock> clock;
  private final @Nullable Timeline timeline;
  private final Labels labels;
  private final UnreadTime unreadTime;
  private final Codes codes = new Codes();

  /** NaN where a value is missing. */
  private final DoubleStream.Builder values = DoubleStream.builder();

  private int filled;
  private int missing;
  private long firstMissingLine;

  /** The first missing row below a value, and whether a value follows it. */
  private @Nullable Row firstGap;

  private boolean gapIsInside;

  Observations(
      Table table, int column, Optional<Clock> clock, List<Integer> unused, Request request) {
    this.table = table;
    this.column = column;
    this.clock = clock;
    this.request = request;
    cells = table.numbers(column);
    labels = new Labels(table, unused);
    timeline = clock.isPresent() ? new Timeline(table, clock.get(), labels::advice) : null;
    unreadTime =
        new UnreadTime(table, clock.isEmpty() && request.time().isEmpty() ? unused : List.of());
  }

  void add(Row row) {
    if (timeline != null && timeline.isMissing(row) && row.cell(column).isEmpty()) {
      // The row belongs to a longer table beside this one.
      return;
    }
    double value = cells.read(row);
    if (Double.isNaN(value)) {
      if (request.missing().equals(Optional.of(Missing.REFUSE))) {
        throw cells.missing(row, "fill it in, or give --missing drop or --missing interpolate");
      }
      firstMissingLine = missing++ == 0 ? row.line() : firstMissingLine;
      if (timeline != null && timeline.isMissing(row)) {
        return;
      }
      firstGap = firstGap == null && filled > 0 ? row : firstGap;
    } else {
      if (request.logarithm() && value <= 0) {
        throw table.refusal(
            row,
            column,
            "--log needs positive values, but this one is "
                + Words.number(value)
                + (value == Math.rint(value) || Codes.isLikeOne(value)
                    ? "; " + Codes.advice(value)
                    : ""));
      }
      filled++;
      gapIsInside = firstGap != null;
      codes.add(row, value);
    }
    if (timeline != null) {
      timeline.add(row, !Double.isNaN(value));
    }
    labels.add(row);
    unreadTime.add(row);
    values.add(value);
  }

  Observed series(Messages messages) {
    if (filled < 2) {
      throw new InvalidInputException(
          "a series needs at least two rows of numbers"
              + (missing > 0 ? ", and " + Words.quote(table.name(column)) + " has " + filled : ""));
    }
    labels.check(messages);
    boolean interpolate = request.missing().equals(Optional.of(Missing.INTERPOLATE));
    Optional<Evenness> grid = grid(interpolate);
    unreadTime.check(messages);
    double[] all = values.build().toArray();
    codes.check(all, table.name(column), messages);
    if (cells.isPercent()) {
      messages.note("percentages are read as fractions, so 4.5% is 0.045");
    }
    double[] allTimes = timeline == null ? new double[0] : timeline.times();
    if (timeline != null && timeline.runsBackwards()) {
      messages.note("the newest row comes first, so the series is read from the bottom up");
      Doubles.reverse(all);
      Doubles.reverse(allTimes);
    }
    int interpolated = interpolate ? interpolate(all) : 0;
    noteMissing(interpolated, messages);
    double[] kept = atValues(all, all);
    double[] times = atValues(allTimes, all);
    if (request.logarithm()) {
      Arrays.setAll(kept, index -> Math.log(kept[index]));
    }
    double[] dates =
        clock
            .filter(Clock::isDated)
            .map(found -> Arrays.stream(times).map(time -> time * found.secondsPerUnit()).toArray())
            .orElse(new double[0]);
    Pace.check(dates, messages);
    return new Observed(
        table.name(column),
        kept,
        grid.isPresent() ? times[0] : 0,
        span(grid, times, kept.length - 1),
        dates,
        interpolated,
        Remarks.none());
  }

  /** The even times that give the step, if the file's times are to give it. */
  private Optional<Evenness> grid(boolean interpolate) {
    Clock.Spacing spacing = clock.map(Clock::spacing).orElse(Clock.Spacing.ORDER_ONLY);
    if (timeline == null || spacing == Clock.Spacing.ORDER_ONLY || request.step().isPresent()) {
      return Optional.empty();
    }
    if (!(interpolate && gapIsInside) && timeline.filledRows().holds()) {
      return Optional.of(timeline.filledRows());
    }
    if (spacing == Clock.Spacing.MUST_BE_EVEN) {
      if (!timeline.allRows().holds()) {
        throw timeline.allRows().refusal(table, clock.orElseThrow().columns().get(0));
      }
      if (request.missing().isEmpty() && firstGap != null) {
        throw cells.missing(
            firstGap,
            "without its row the times are uneven, so give --missing drop to close the gap, or"
                + " --missing interpolate to fill it");
      }
    }
    return Optional.of(timeline.allRows()).filter(Evenness::holds);
  }

  /** Where rows were dropped, the rest keep the file's step. */
  private OptionalDouble span(Optional<Evenness> grid, double[] times, int steps) {
    if (grid.isEmpty()) {
      return request.step().stream().mapToDouble(step -> step * steps).findFirst();
    }
    return OptionalDouble.of(gapIsInside ? grid.get().step() * steps : times[steps] - times[0]);
  }

  private void noteMissing(int interpolated, Messages messages) {
    String of = " of " + Words.quote(table.name(column));
    if (interpolated > 0) {
      messages.note(
          "filled in "
              + Words.count(interpolated, "missing value")
              + of
              + " on straight lines between their neighbours");
    }
    if (missing > interpolated) {
      messages.note(
          "dropped "
              + Words.count(missing - interpolated, "missing value")
              + of
              + (interpolated > 0 ? " at its ends" : ", first on line " + firstMissingLine)
              + "; "
              + (filled + interpolated)
              + " values remain");
    }
  }

  /** Fills each gap between two values, and returns how many it filled. */
  private static int interpolate(double[] values) {
    int count = 0;
    int before = -1;
    for (int after = 0; after < values.length; after++) {
      if (!Double.isNaN(values[after])) {
        for (int gap = before + 1; before >= 0 && gap < after; gap++) {
          double share = (double) (gap - before) / (after - before);
          values[gap] = (1 - share) * values[before] + share * values[after];
          count++;
        }
        before = after;
      }
    }
    return count;
  }

  private static double[] atValues(double[] entries, double[] values) {
    return IntStream.range(0, entries.length)
        .filter(row -> !Double.isNaN(values[row]))
        .mapToDouble(row -> entries[row])
        .toArray();
  }
}
