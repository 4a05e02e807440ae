package dev.volterra.cli.internal.data;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** Follows the time column row by row: which way it runs, and whether numbers are evenly spaced. */
final class Timeline {
  /** The share of a step by which a time that was rounded for printing may be off. */
  private static final double SLACK = 0.02;

  /** One way of reading the column, for as long as it runs in one direction. */
  private static final class Reading {
    private final ToDoubleFunction<String> parse;
    private double first = Double.NaN;
    private double last = Double.NaN;
    private int direction;

    Reading(ToDoubleFunction<String> parse) {
      this.parse = parse;
    }

    /** Returns what is wrong with the cell, if anything. */
    Optional<String> add(String cell) {
      double time = parse.applyAsDouble(cell);
      if (Double.isNaN(time)) {
        return Optional.of(Words.quote(cell) + " is not a date");
      }
      if (Double.isNaN(first)) {
        first = time;
      } else {
        int step = (int) Math.signum(time - last);
        if (step == 0 || step == -direction) {
          return Optional.of(
              "the time "
                  + Words.quote(cell)
                  + (step == 0 ? " repeats the row before" : " is out of order")
                  + "; keep one series, sorted by time");
        }
        direction = step;
      }
      last = time;
      return Optional.empty();
    }
  }

  private final List<Reading> readings = new ArrayList<>();
  private final boolean even;
  private long rows;

  Timeline(Layout layout, int column, Request request) {
    boolean dates = layout.holdsDates(column);
    even = !dates && request.evenTimes();
    if (dates && !Decimals.isNumber(layout.sample.get(0).cell(column))) {
      readings.add(new Reading(cell -> Dates.seconds(cell, true)));
      readings.add(new Reading(cell -> Dates.seconds(cell, false)));
    } else {
      readings.add(new Reading(new Decimals(layout, column, request.decimalMark())::parse));
    }
  }

  void add(String cell) {
    double previous = readings.get(0).last;
    for (int index = readings.size() - 1; index >= 0; index--) {
      Optional<String> fault = readings.get(index).add(cell);
      if (fault.isPresent() && readings.size() == 1) {
        throw new InvalidInputException(fault.get());
      }
      if (fault.isPresent()) {
        readings.remove(index);
      }
    }
    if (even && rows >= 2) {
      double usual = (previous - readings.get(0).first) / (rows - 1);
      double step = readings.get(0).last - previous;
      if (Math.abs(step / usual - 1) > SLACK) {
        throw new InvalidInputException(
            "the times are uneven: this step is "
                + Words.rounded(Math.abs(step), 6)
                + ", and the earlier ones "
                + Words.rounded(Math.abs(usual), 6)
                + "; resample the series, or give --dt to take the rows as evenly spaced");
      }
    }
    rows++;
  }

  boolean runsBackwards() {
    if (readings.stream().map(reading -> reading.direction).distinct().count() > 1) {
      throw new InvalidInputException(
          "the dates run forwards or backwards as day or month comes first; write them as"
              + " 2024-02-01");
    }
    return readings.get(0).direction < 0;
  }

  double start() {
    return even ? Math.min(readings.get(0).first, readings.get(0).last) : 0;
  }

  OptionalDouble span() {
    return even
        ? OptionalDouble.of(Math.abs(readings.get(0).last - readings.get(0).first))
        : OptionalDouble.empty();
  }
}
