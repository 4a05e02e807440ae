package dev.volterra.studies;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.formula.PathAccumulator;
import dev.volterra.sde.internal.formula.PathFormula;
import dev.volterra.sde.internal.formula.Scope;
import dev.volterra.studies.internal.expectation.AlongPath;
import dev.volterra.studies.internal.expectation.AtEndpoint;
import dev.volterra.studies.internal.expectation.OfStoredPath;
import java.io.Serializable;
import java.util.Map;
import java.util.Objects;

/** A number that each path gives: a function of the state at the horizon, or of the whole path. */
public final class Functional implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * A pure Java function of a whole path. It is called on grids of several sizes, so it should read
   * the path {@link SamplePath#processAt by time}, or at points counted from {@link
   * SamplePath#points}.
   */
  @FunctionalInterface
  public interface OfPath extends Serializable {
    /** Returns the path's number. */
    double apply(SamplePath path);
  }

  /** Gives the quantity once the equation, and so the names of its variables, are known. */
  private interface Source extends Serializable {
    Quantity on(Simulation simulation, int dates);
  }

  private final String name;
  private final Source source;
  private final int dates;

  private Functional(String name, Source source, int dates) {
    this.name = name;
    this.source = source;
    this.dates = dates;
  }

  /** Returns a function of the state at the horizon, which needs only the cheaper endpoints. */
  public static Functional atEndpoint(StateFunction function) {
    Objects.requireNonNull(function);
    return new Functional(
        function + " at the horizon",
        (simulation, dates) -> undated(new AtEndpoint(function), dates),
        PathAccumulator.ALL_OF_TIME);
  }

  /** Returns a function of the whole path, which is stored for it. */
  public static Functional ofPath(OfPath function) {
    Objects.requireNonNull(function);
    return new Functional(
        "a Java function of the path",
        (simulation, dates) -> undated(OfStoredPath.of(function, simulation), dates),
        PathAccumulator.ALL_OF_TIME);
  }

  /**
   * Returns a {@linkplain StateFunction#formula(String, Map) formula} in the state at the horizon
   * and in {@code average(F)}, {@code highest(F)} and {@code lowest(F)} along the path, such as
   * {@code max(average(x) - 1, 0)}. Those may take a window, as in {@code average(x, 0.5, 1)}, and
   * {@code x(0.5)} is the value at a time. {@link #onDates On dates} there are also {@code sum(F)}
   * and {@code previous(F)}. No path is stored.
   *
   * <p>Its variables are those of the equation that a study is run on, so a mistake in the text is
   * reported then.
   */
  public static Functional formula(String text) {
    return formula(text, Map.of());
  }

  /** Returns such a {@linkplain #formula(String) formula}, with parameters and curves. */
  public static Functional formula(
      String text, Map<String, ? extends Number> parameters, Curve... curves) {
    Objects.requireNonNull(text);
    Map<String, Double> numbers = Scope.ofState(parameters, curves).parameters();
    Curve[] called = curves.clone();
    return new Functional(
        text,
        (simulation, dates) -> {
          Equation equation = simulation.equation();
          PathFormula formula =
              PathFormula.parse(
                  text,
                  Scope.ofState(numbers, called)
                      .withVariables(Scope.variablesOf(equation.componentNames())));
          return formula.aggregates().isEmpty()
              ? undated(new AtEndpoint(equation.formula(text, numbers, called)), dates)
              : AlongPath.of(formula, simulation, dates);
        },
        PathAccumulator.ALL_OF_TIME);
  }

  /**
   * Returns this formula with its averages and extremes taken over the N dates T/N, 2T/N, …, T, and
   * not over all of time. Steps that are given must be a multiple of N; the default ones are made
   * so.
   */
  public Functional onDates(int count) {
    return new Functional(name, source, PathAccumulator.checkDates(count));
  }

  Quantity on(Simulation simulation) {
    return source.on(simulation, dates);
  }

  private static Quantity undated(Quantity quantity, int dates) {
    if (dates != PathAccumulator.ALL_OF_TIME) {
      throw new InvalidInputException(
          "dates are for a formula with average, highest, lowest or sum");
    }
    return quantity;
  }

  @Override
  public String toString() {
    return name + (dates == PathAccumulator.ALL_OF_TIME ? "" : " on " + Words.count(dates, "date"));
  }
}
