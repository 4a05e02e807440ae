package dev.volterra.sde.internal.formula;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A {@link PathFormula} with its horizon and dates, so that all its times are known.
 *
 * @param dates as for {@link PathAccumulator}
 * @param terms one for each aggregate
 */
public record PathSchedule(PathFormula formula, double horizon, int dates, List<Term> terms)
    implements Serializable {

  /**
   * An aggregate from one time to another, which for a fixing are the same.
   *
   * @param formula over all of time, it adds nothing outside the window
   * @param plain the slot, if the user's formula is just that variable, and else −1
   */
  record Term(PathFormula.Kind kind, Formula formula, double from, double to, int plain)
      implements Serializable {}

  /**
   * Works out the times.
   *
   * @throws InvalidInputException if one lies outside the path, or a fixing is read before it is
   *     known
   */
  public static PathSchedule of(PathFormula formula, double horizon, int dates) {
    List<Term> terms = new ArrayList<>();
    for (PathFormula.Aggregate each : formula.aggregates()) {
      terms.add(
          term(
              each,
              formula.outer().variables().get(formula.width() + terms.size()),
              horizon,
              dates));
    }
    PathSchedule schedule = new PathSchedule(formula, horizon, dates, List.copyOf(terms));
    for (int index = 0; index < terms.size(); index++) {
      if (terms.get(index).kind.compareTo(PathFormula.Kind.SUM) <= 0) {
        schedule.requireKnown(index, schedule.firstTime(index), schedule.name(index));
      }
    }
    return schedule;
  }

  /** In rising order, the times between points at which it needs a slot that can be bridged. */
  public double[] timesOf(int slot) {
    return Breakpoints.merged(
        terms.stream()
            .filter(term -> term.formula.reads(slot))
            .flatMapToDouble(
                term ->
                    term.kind == PathFormula.Kind.FIXING
                        ? DoubleStream.of(term.from)
                        : isContinuousExtreme(term)
                            ? Arrays.stream(term.formula.jumpsUpTo(horizon))
                            : DoubleStream.empty()),
        horizon);
  }

  /** Whether it needs the highest values of such a slot between points, or else the lowest. */
  public boolean needsExtreme(int slot, boolean highest) {
    return terms.stream().anyMatch(term -> needsExtreme(term, slot, highest));
  }

  /** Any formula but the variable itself may be greatest where the variable is least. */
  boolean needsExtreme(Term term, int slot, boolean highest) {
    return isContinuousExtreme(term)
        && term.formula.reads(slot)
        && (term.plain != slot || highest == (term.kind == PathFormula.Kind.HIGHEST));
  }

  private boolean isContinuousExtreme(Term term) {
    return dates == PathAccumulator.ALL_OF_TIME && term.kind.isExtreme();
  }

  /** The first of the dates 1, 2, … that lies in a term's window. */
  int firstDate(Term term) {
    return Math.max(1, (int) Math.ceil((term.from / horizon - Cuts.SAME_TIME) * dates));
  }

  int lastDate(Term term) {
    return (int) Math.floor((term.to / horizon + Cuts.SAME_TIME) * dates);
  }

  private double firstTime(int index) {
    Term term = terms.get(index);
    if (dates == PathAccumulator.ALL_OF_TIME) {
      return term.from;
    }
    if (firstDate(term) > lastDate(term)) {
      throw new InvalidInputException(
          "none of the %s lies in the window of %s"
              .formatted(Words.count(dates, "date"), name(index)));
    }
    return horizon * firstDate(term) / dates;
  }

  private void requireKnown(int index, double time, String reader) {
    for (int slot : terms.get(index).formula.slots()) {
      int inner = slot - formula.width();
      if (inner >= 0 && terms.get(inner).kind == PathFormula.Kind.PREVIOUS) {
        requireKnown(inner, Math.max(0, time - horizon / dates), reader);
      } else if (inner >= 0
          && terms.get(inner).kind == PathFormula.Kind.FIXING
          && terms.get(inner).from > time + Cuts.SAME_TIME * horizon) {
        throw new InvalidInputException(
            "%s reads %s at t = %s, before it is known; start later, with a window as in average(F, %s, t)"
                .formatted(
                    reader,
                    name(inner),
                    Words.rounded(time, 6),
                    Words.rounded(terms.get(inner).from, 6)));
      }
    }
  }

  private String name(int index) {
    return Words.quote(formula.outer().variables().get(formula.width() + index));
  }

  private static Term term(
      PathFormula.Aggregate aggregate, String text, double horizon, int dates) {
    PathFormula.Kind kind = aggregate.kind();
    boolean continuous = dates == PathAccumulator.ALL_OF_TIME;
    if (continuous && (kind == PathFormula.Kind.SUM || kind == PathFormula.Kind.PREVIOUS)) {
      throw new InvalidInputException(
          Words.quote(text)
              + " runs over dates, so give their number; over all of time, take t*average(F)");
    }
    double[] times =
        aggregate.times().stream().mapToDouble(each -> time(each, text, horizon)).toArray();
    double from = times.length == 0 ? 0 : times[0];
    double to = times.length == 0 ? horizon : times[times.length - 1];
    if (times.length == 2
        && !(continuous ? to - from > 4 * Cuts.SAME_TIME * horizon : to >= from)) {
      throw new InvalidInputException(
          "the window of " + Words.quote(text) + " must end after it begins");
    }
    Formula inner = aggregate.inner();
    int plain = inner.nodes().size() == 1 && inner.slots().length == 1 ? inner.slots()[0] : -1;
    // An end that is a point of the grid must count, however the two are rounded.
    double slack = Cuts.SAME_TIME * horizon / 256;
    return new Term(
        kind,
        continuous && times.length == 2
            ? inner.during(from - slack, to + slack, nothing(kind))
            : inner,
        from,
        to,
        plain);
  }

  /** What such a function gives over no times. */
  static double nothing(PathFormula.Kind kind) {
    return switch (kind) {
      case HIGHEST -> Double.NEGATIVE_INFINITY;
      case LOWEST -> Double.POSITIVE_INFINITY;
      default -> 0;
    };
  }

  private static double time(Formula formula, String text, double horizon) {
    double[] value = new double[1];
    formula.program(1).evaluate(horizon, new double[0][], value, 1);
    if (!(Math.abs(value[0] / horizon - 0.5) <= 0.5 + Cuts.SAME_TIME)) {
      throw new InvalidInputException(
          "%s reads the time %s, but the path runs from 0 to %s"
              .formatted(Words.quote(text), Words.rounded(value[0], 6), Words.rounded(horizon, 6)));
    }
    return Math.max(0, Math.min(value[0], horizon));
  }
}
