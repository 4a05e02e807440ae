package dev.volterra.sde.internal.formula;

import com.google.common.collect.Lists;
import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a {@link PathFormula} on a batch of paths as they advance, with one row of memory for
 * each aggregate. One thread owns it, for one batch on one grid.
 *
 * <p>With N dates the aggregates run over T/N, 2T/N, …, T. Over all of time they read every point,
 * time 0 included, and the average is the trapezoidal rule's. A formula that jumps in time is then
 * read {@linkplain CutAggregate piece by piece}, as one with a window is. An extreme also sees what
 * a {@link Bridge} does between the points.
 */
public final class PathAccumulator {
  /** The number of dates that stands for all of time. */
  public static final int ALL_OF_TIME = 0;

  private final PathSchedule schedule;
  private final TimeGrid grid;
  private final int dates;
  private final int paths;
  private final DoubleFunction<double[]> rounding;
  private final @Nullable Bridge bridge;
  private final Program outer;
  private final List<Running> running = new ArrayList<>();

  /** By point, the fixings that take it in. */
  private final Map<Integer, List<Runnable>> fixings = new HashMap<>();

  /** The scope's rows, and then each aggregate's value so far. */
  private final double[][] rows;

  private final double[] values;
  private int lastPoint = -1;

  /** An aggregate other than a fixing. It has a cut if it jumps in time between the points. */
  private record Running(
      PathSchedule.Term term, Program program, @Nullable CutAggregate cut, double[] total) {}

  /**
   * The grid ends at the schedule's horizon, and has a point at each date.
   *
   * @param rounding see {@link Rounding}
   */
  public PathAccumulator(
      PathSchedule schedule,
      TimeGrid grid,
      int paths,
      DoubleFunction<double[]> rounding,
      @Nullable Bridge bridge) {
    dates = schedule.dates();
    requireOnGrid(dates, grid.steps());
    this.schedule = schedule;
    this.grid = grid;
    this.paths = paths;
    this.rounding = rounding;
    this.bridge = bridge;
    outer = schedule.formula().outer().program(paths);
    values = new double[paths];
    int slot = schedule.formula().width();
    rows = new double[slot + schedule.terms().size()][];
    for (PathSchedule.Term term : schedule.terms()) {
      rows[slot] = new double[paths];
      start(term, rows[slot++]);
    }
  }

  private void start(PathSchedule.Term term, double[] total) {
    if (term.kind() == PathFormula.Kind.FIXING) {
      Fixing fixing = new Fixing(term, grid);
      fixing
          .points()
          .forEach(
              point ->
                  fixings
                      .computeIfAbsent(point, key -> new ArrayList<>())
                      .add(() -> fixing.observe(point, rows, bridge, rounding, total)));
      return;
    }
    Arrays.fill(total, PathSchedule.nothing(term.kind()));
    Formula formula = term.formula();
    boolean jumps = dates == ALL_OF_TIME && formula.jumpsUpTo(grid.horizon()).length > 0;
    running.add(
        new Running(
            term,
            formula.program(paths),
            jumps ? new CutAggregate(formula, grid, paths) : null,
            total));
  }

  /** Returns the number if a user may ask for so many dates. */
  public static int checkDates(long dates) {
    return (int) Checks.count("the number of dates", dates, 1, Limits.MOST_STEPS / 16);
  }

  /** Refuses steps between which a date would fall. */
  public static void requireOnGrid(int dates, int steps) {
    if (dates != ALL_OF_TIME && steps % dates != 0) {
      throw new InvalidInputException(
          "each of the "
              + dates
              + " dates must be a point of the grid, so the steps must be a multiple of "
              + dates
              + ", such as "
              + (steps / dates + 1L) * dates
              + ", but are "
              + steps);
    }
  }

  /** Whether the aggregates read this point, and have not yet. */
  public boolean wants(int point) {
    return point > lastPoint
        && point <= grid.steps()
        && (isRead(point) || fixings.containsKey(point));
  }

  private boolean isRead(int point) {
    return !running.isEmpty() && (dates == ALL_OF_TIME || point % (grid.steps() / dates) == 0);
  }

  /** Adds a point if it {@link #wants} it. The state has a row for each slot of the scope. */
  public void observe(int point, double[][] state) {
    if (!wants(point)) {
      return;
    }
    lastPoint = point;
    System.arraycopy(state, 0, rows, 0, state.length);
    fixings.getOrDefault(point, List.of()).forEach(Runnable::run);
    if (isRead(point) && dates != ALL_OF_TIME) {
      observeDate(point / (grid.steps() / dates), grid.time(point));
    } else if (isRead(point)) {
      for (Running each : running) {
        if (each.term.kind() == PathFormula.Kind.AVERAGE) {
          addToAverage(each, point);
        } else {
          addToExtreme(each, point);
        }
      }
    }
  }

  /** Date 0 is time 0, which only previous reads. */
  private void observeDate(int date, double time) {
    for (Running each : running) {
      PathFormula.Kind kind = each.term.kind();
      int first = schedule.firstDate(each.term);
      int last = schedule.lastDate(each.term);
      if (kind == PathFormula.Kind.PREVIOUS || date < first || date > last) {
        continue;
      }
      each.program.evaluate(time, rows, values, paths);
      if (kind.isExtreme()) {
        extend(kind, each.total, values);
      } else {
        double weight = kind == PathFormula.Kind.SUM ? 1 : 1.0 / (last - first + 1);
        Lanes.scaleAdd(each.total, weight, values, each.total, paths);
      }
    }
    // An outer previous needs the inner one's old value, unless there is none yet.
    for (Running each : date == 0 ? running : Lists.reverse(running)) {
      if (each.term.kind() == PathFormula.Kind.PREVIOUS) {
        each.program.evaluate(time, rows, each.total, paths);
      }
    }
  }

  private void addToAverage(Running each, int point) {
    if (each.cut != null && each.cut.touches(point)) {
      each.cut.addToAverage(point, rows, each.total);
      return;
    }
    each.program.evaluate(grid.time(point), rows, values, paths);
    double weight = (point == 0 || point == grid.steps() ? 0.5 : 1) / grid.steps();
    Lanes.scaleAdd(each.total, weight, values, each.total, paths);
  }

  private void addToExtreme(Running each, int point) {
    PathFormula.Kind kind = each.term.kind();
    each.program.evaluate(grid.time(point), rows, values, paths);
    extend(kind, each.total, values);
    if (bridge != null && each.term.formula().reads(bridge.slot())) {
      for (int piece = 0; point > 0 && piece < bridge.pieces(); piece++) {
        addPiece(each, bridge, piece);
      }
    } else if (each.cut != null) {
      each.cut.readEnds(point, rows, ends -> extend(kind, each.total, ends));
    }
  }

  /** The formula at the variable's extremes, with the rest of the state at the cell's end. */
  private void addPiece(Running each, Bridge between, int piece) {
    double[] atEnd = rows[between.slot()];
    double middle = (between.start(piece) + between.start(piece + 1)) / 2;
    for (boolean highest : new boolean[] {true, false}) {
      if (schedule.needsExtreme(each.term, between.slot(), highest)) {
        rows[between.slot()] = between.extreme(piece, highest);
        each.program.evaluate(middle, rows, values, paths);
        extend(each.term.kind(), each.total, values);
      }
    }
    rows[between.slot()] = atEnd;
  }

  /**
   * The formula's values, from the state at the end and all that was observed. The next call fills
   * the same array again, and may vary a slot that no aggregate reads, such as a strike.
   *
   * @param state exactly one row for each slot of the scope
   */
  public double[] value(double[][] state) {
    double[][] all = rows.clone();
    System.arraycopy(state, 0, all, 0, state.length);
    for (int slot = state.length; dates == ALL_OF_TIME && slot < all.length; slot++) {
      PathSchedule.Term term = schedule.terms().get(slot - state.length);
      if (term.kind() == PathFormula.Kind.AVERAGE && term.to() - term.from() < grid.horizon()) {
        all[slot] = new double[paths];
        Lanes.affine(all[slot], grid.horizon() / (term.to() - term.from()), rows[slot], 0, paths);
      }
    }
    outer.evaluate(grid.horizon(), all, values, paths);
    return values;
  }

  private static void extend(PathFormula.Kind kind, double[] extreme, double[] values) {
    if (kind == PathFormula.Kind.HIGHEST) {
      raise(extreme, values);
    } else {
      lower(extreme, values);
    }
  }

  private static void raise(double[] highest, double[] values) {
    for (int path = 0; path < highest.length; path++) {
      highest[path] = Math.max(highest[path], values[path]);
    }
  }

  private static void lower(double[] lowest, double[] values) {
    for (int path = 0; path < lowest.length; path++) {
      lowest[path] = Math.min(lowest[path], values[path]);
    }
  }
}
