package dev.volterra.sde.internal.engine;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.BatchView;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.formula.Body;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** What a statistic sees of one level: copies of its state, at every so many of its steps. */
final class LevelView implements BatchView {
  private final LevelState state;

  /** The copy that was last handed out of each of the engine's arrays. */
  private final IdentityHashMap<double[], double[]> copies = new IdentityHashMap<>();

  private final IdentityHashMap<StateFunction, Evaluation> evaluations = new IdentityHashMap<>();
  private final Map<List<Integer>, double[]> forecastRows = new HashMap<>();
  private final Runnable requireSound;
  private final int stride;
  private final TimeGrid grid;

  private record Evaluation(Consumer<double[]> evaluator, double[] values) {}

  LevelView(LevelState state, int stride, Runnable requireSound) {
    this.state = state;
    this.stride = stride;
    this.requireSound = requireSound;
    grid = new TimeGrid(state.stage.grid().horizon(), state.stage.grid().steps() / stride);
  }

  @Override
  public int paths() {
    return state.count;
  }

  @Override
  public TimeGrid grid() {
    return grid;
  }

  @Override
  public int point() {
    return stride == 1 ? state.cell : state.cell / stride;
  }

  @Override
  public int components() {
    return state.components.length;
  }

  @Override
  public double[] process(int component) {
    return copy(component(component).process);
  }

  @Override
  public double[] memory(int component) {
    return copy(component(component).memory);
  }

  @Override
  public double[] evaluate(StateFunction function) {
    Evaluation evaluation =
        evaluations.computeIfAbsent(
            function, key -> new Evaluation(state.evaluator(key), new double[state.capacity()]));
    evaluation.evaluator.accept(evaluation.values);
    if (Lanes.firstNotFinite(evaluation.values, paths()) >= 0) {
      requireFinite("the function " + Words.quote(function.toString()), evaluation.values);
    }
    return copy(evaluation.values);
  }

  @Override
  public double[] processForecast(int component, int lag) {
    return forecast(component, Body.PROCESS, lag);
  }

  @Override
  public double[] memoryForecast(int component, int lag) {
    return forecast(component, Body.MEMORY, lag);
  }

  private double[] forecast(int component, int kind, int lag) {
    Forecasts forecasts = state.forecasts;
    if (forecasts == null || lag < 0 || lag >= forecasts.lags()) {
      throw new InvalidInputException(
          "there is no forecast of index " + lag + "; ask for it with Sampling.withForecasts");
    }
    if (point() < grid.steps()) {
      throw new InvalidInputException("forecasts are from the horizon, so advance the batch to it");
    }
    int slot = 2 * component(component).component() + kind;
    double[] row =
        forecastRows.computeIfAbsent(List.of(slot, lag), key -> new double[state.capacity()]);
    forecasts.read(slot, lag, row);
    return row.length == paths() ? row : copy(row);
  }

  @Override
  public double[] stochasticIntegral(int volatility) {
    return copy(integrals(volatility).stochastic);
  }

  @Override
  public double[] quadraticVariation(int volatility) {
    return copy(integrals(volatility).quadratic);
  }

  @Override
  public double[] lastVolatility(int volatility) {
    return copy(integrals(volatility).lastVolatility());
  }

  @Override
  public void requireFinite(String what, double[] values) {
    if (Lanes.firstNotFinite(values, paths()) >= 0) {
      // If the state itself has failed, that is the cause to name.
      requireSound.run();
      state.requireFinite(what, values, true);
    }
  }

  private Component component(int index) {
    return state
        .components[(int) Checks.count("the index of a component", index, 0, components() - 1L)];
  }

  private Integrals integrals(int index) {
    if (index < 0 || index >= state.integrals.length) {
      throw new InvalidInputException(
          "there is no volatility of index "
              + index
              + "; ask for it with Sampling.withVolatilities");
    }
    return state.integrals[index];
  }

  private double[] copy(double[] source) {
    double[] copy = copies.get(source);
    if (copy == null || copy.length != paths()) {
      copy = new double[paths()];
      copies.put(source, copy);
    }
    System.arraycopy(source, 0, copy, 0, copy.length);
    return copy;
  }
}
