package dev.volterra.io.internal.data;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.table.Row;
import dev.volterra.io.internal.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Follows the time row by row, and refuses a row that repeats a time or is out of order. */
final class Timeline {
  /** One way of reading the times, for as long as it runs in one direction. */
  private static final class Reading {
    private final ToDoubleFunction<Row> parse;
    private final DoubleStream.Builder times = DoubleStream.builder();
    private double last = Double.NaN;
    private int direction;
    private double shortest = Double.POSITIVE_INFINITY;
    private double longest;

    Reading(ToDoubleFunction<Row> parse) {
      this.parse = parse;
    }

    /** Returns what is wrong with the row's time, or null. */
    @Nullable String add(Row row) {
      double time = parse.applyAsDouble(row);
      if (!Double.isFinite(time)) {
        return "is not a date";
      }
      if (!Double.isNaN(last)) {
        int step = (int) Math.signum(time - last);
        if (step == 0 || step == -direction) {
          return step == 0 ? "repeats the row before" : "is out of order";
        }
        direction = step;
        shortest = Math.min(shortest, Math.abs(time - last));
        longest = Math.max(longest, Math.abs(time - last));
      }
      last = time;
      times.add(time);
      return null;
    }
  }

  private final Table table;
  private final Clock clock;
  private final Function<Row, String> advice;
  private final List<Reading> readings = new ArrayList<>();
  private final Evenness allRows = new Evenness();
  private final Evenness filledRows = new Evenness();

  /** The advice says what to do about a row that breaks the order. */
  Timeline(Table table, Clock clock, Function<Row, String> advice) {
    this.table = table;
    this.clock = clock;
    this.advice = advice;
    clock.readings().forEach(parse -> readings.add(new Reading(parse)));
  }

  boolean isMissing(Row row) {
    return table.isMissing(row.cell(clock.columns().get(0)));
  }

  void add(Row row, boolean filled) {
    int column = clock.columns().get(0);
    if (isMissing(row)) {
      throw table.refusal(row, column, "the time is missing; fill it in or remove the row");
    }
    String first = null;
    for (int index = readings.size() - 1; index >= 0; index--) {
      String fault = readings.get(index).add(row);
      if (fault != null) {
        first = first == null || first.endsWith("date") ? fault : first;
        readings.remove(index);
      }
    }
    if (first != null && readings.isEmpty()) {
      String time = Words.quote(clock.text(row)) + " " + first;
      throw table.refusal(
          row,
          column,
          first.endsWith("date") ? time : "the time " + time + "; " + advice.apply(row));
    }
    if (clock.spacing() != Clock.Spacing.ORDER_ONLY) {
      allRows.add(row, readings.get(0).last);
      if (filled) {
        filledRows.add(row, readings.get(0).last);
      }
    }
  }

  boolean runsBackwards() {
    if (readings.stream().map(reading -> reading.direction).distinct().count() > 1) {
      throw new InvalidInputException(
          "the dates run forwards or backwards as day or month comes first; write them as"
              + " 2024-02-01");
    }
    return readings.get(0).direction < 0;
  }

  /**
   * The time of each row, from the top; to be called once. Where dates read both ways, the more
   * regular reading counts.
   */
  double[] times() {
    return Collections.min(
            readings, Comparator.comparingDouble(reading -> reading.longest / reading.shortest))
        .times
        .build()
        .toArray();
  }

  Evenness allRows() {
    return allRows;
  }

  Evenness filledRows() {
    return filledRows;
  }
}
