package dev.volterra.pricing.internal.vix;

import dev.volterra.sde.BatchView;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.formula.Body;
import dev.volterra.sde.internal.formula.Scope;
import dev.volterra.studies.Sampling;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The square of the VIX as a function of a batch's forecasts. */
public interface VixSquare extends Serializable {
  /** The lags whose forecasts it needs. */
  double[] lags();

  /** The slots whose forecasts it needs. */
  IntStream slots();

  /** Its value on each path, from forecasts whose lags begin at this index. */
  double[] of(BatchView view, int firstLag);

  static double[] forecast(BatchView view, int slot, int lag) {
    return slot % 2 == Body.PROCESS
        ? view.processForecast(slot / 2, lag)
        : view.memoryForecast(slot / 2, lag);
  }

  /** The sampling that gives those forecasts to each of several squares, in turn. */
  static Sampling sampling(List<VixSquare> squares, Equation equation) {
    List<String> variables = Scope.variablesOf(equation.componentNames());
    return Sampling.ofEndpoints()
        .withForecasts(
            squares.stream().flatMapToDouble(square -> Arrays.stream(square.lags())).toArray())
        .readingOnly(
            squares
                .get(0)
                .slots()
                .filter(slot -> slot % 2 == Body.MEMORY)
                .mapToObj(variables::get)
                .map(equation::formula)
                .toArray(StateFunction[]::new));
  }

  /**
   * The VIX itself. A scheme's own error may leave a square that should be near 0 just below it.
   */
  default double[] roots(BatchView view, int firstLag) {
    double[] values = of(view, firstLag);
    view.requireFinite("the square of the VIX", values);
    Arrays.setAll(values, path -> Math.sqrt(Math.max(values[path], 0)));
    return values;
  }
}
