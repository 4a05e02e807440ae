package dev.volterra.sde.internal.forecast;

import dev.volterra.internal.Cancellation;
import dev.volterra.kernel.CoKernel;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.InitialTables;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.TimeProfile;
import dev.volterra.sde.internal.formula.Body;
import dev.volterra.sde.internal.formula.Breakpoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds a {@link ForecastDesign}, by following each input through the drift's {@link Response}.
 */
final class ForecastPlanner {
  /** The memory of a curve or a history is taken as linear between so many points. */
  private static final int TRACE_STEPS = 2048;

  private final List<Equation> components;
  private final TimeGrid grid;
  private final int lags;
  private final boolean showsMemory;
  private final LinearDrift drift;
  private final Response response;

  /** The lags that are asked for, and then the middles of the response's cells. */
  private final double[] columns;

  /** By slot and lag, the response's weights. */
  private final double[][][] answers;

  /** What an input adds to a component's process and memory in each column, but for the drift. */
  private record Direct(int component, IntToDoubleFunction process, IntToDoubleFunction memory) {
    double at(int slot, int column) {
      return slot / 2 != component
          ? 0
          : (slot % 2 == Body.PROCESS ? process : memory).applyAsDouble(column);
    }
  }

  ForecastPlanner(Equation equation, TimeGrid grid, List<Double> asked, boolean showsMemory) {
    components = equation.components();
    this.grid = grid;
    this.showsMemory = showsMemory;
    lags = asked.size();
    drift = new LinearDrift(equation);
    double horizon = grid.horizon();
    double last = Collections.max(asked);
    DoubleStream jumps =
        components.stream()
            .flatMap(each -> Stream.of(each.drift(), each.initial().meanCurve()))
            .flatMapToDouble(function -> Arrays.stream(Breakpoints.jumps(function, horizon + last)))
            .map(time -> time - horizon)
            .filter(lag -> lag > 0 && lag < last);
    response = new Response(equation, drift, DoubleStream.concat(DoubleStream.of(last), jumps));
    columns =
        DoubleStream.concat(
                asked.stream().mapToDouble(lag -> lag),
                IntStream.range(0, response.cells()).mapToDouble(response::middle))
            .toArray();
    answers = new double[2 * components.size()][lags][];
    for (int slot = 0; slot < answers.length; slot++) {
      for (int lag = 0; lag < lags; lag++) {
        answers[slot][lag] = response.weights(slot, columns[lag]);
      }
    }
  }

  ForecastDesign plan() {
    double[][][] weights = new double[components.size()][][];
    List<double[][]> byInput = new ArrayList<>();
    List<Direct> known = new ArrayList<>();
    for (int index = 0; index < weights.length; index++) {
      Equation component = components.get(index);
      boolean read = drift.reads(2 * index + Body.PROCESS);
      PastFactors past =
          PastFactors.of(component.kernel(), grid, read ? columns : Arrays.copyOf(columns, lags));
      weights[index] = past.weights();
      for (double[] loading : past.loadings()) {
        byInput.add(
            means(List.of(new Direct(index, column -> loading[column], column -> 0)), false));
      }
      byInput.add(
          means(
              List.of(
                  new Direct(
                      index, column -> 0, column -> Math.exp(-component.rho() * columns[column]))),
              false));
      boolean random = component.initial().isRandom();
      int memorySlot = 2 * index + Body.MEMORY;
      Direct initial = ofInitial(index);
      byInput.add(means(random ? List.of(initial) : List.of(), false));
      known.add(
          random
              ? new Direct(
                  index,
                  column -> 0,
                  column -> -component.centre() * initial.at(memorySlot, column))
              : initial);
    }
    double[][] constants = means(known, true);
    double[][][] loads = new double[constants.length][lags][];
    for (int slot = 0; slot < loads.length; slot++) {
      for (int lag = 0; lag < lags; lag++) {
        int row = slot;
        int column = lag;
        loads[slot][lag] = byInput.stream().mapToDouble(means -> means[row][column]).toArray();
      }
      if (slot % 2 == Body.MEMORY && !hasMemory(slot / 2)) {
        Arrays.fill(constants[slot], Double.NaN);
      }
    }
    return new ForecastDesign(weights, constants, loads);
  }

  /** By slot and lag, what these add together, with the drift's level too if that is asked for. */
  private double[][] means(List<Direct> directs, boolean withLevel) {
    Response.ByCell direct =
        (slot, column) -> directs.stream().mapToDouble(each -> each.at(slot, column)).sum();
    double[][] drifts =
        response.drifts(
            (slot, cell) -> direct.at(slot, lags + cell),
            (component, cell) ->
                withLevel ? drift.level(component, grid.horizon() + columns[lags + cell]) : 0);
    double[][] means = new double[answers.length][lags];
    for (int slot = 0; slot < means.length; slot++) {
      for (int lag = 0; lag < lags; lag++) {
        means[slot][lag] = direct.at(slot, lag) + Lanes.dot(answers[slot][lag], drifts[slot / 2]);
      }
    }
    return means;
  }

  /** The initial value or curve; or a unit of it, if it is random. */
  private Direct ofInitial(int index) {
    Equation component = components.get(index);
    Initial initial = component.initial();
    double horizon = grid.horizon();
    DoubleUnaryOperator curve =
        initial.isRandom() ? time -> 1 : TimeProfile.along(initial.meanCurve(), 0, 0);
    DoubleUnaryOperator trace =
        InitialTables.startsAtCentre(component) || !hasMemory(index) ? time -> 0 : trace(component);
    return new Direct(
        index,
        column -> curve.applyAsDouble(horizon + columns[column]),
        column -> trace.applyAsDouble(horizon + columns[column]));
  }

  private DoubleUnaryOperator trace(Equation component) {
    Initial initial = component.initial();
    TimeGrid all = new TimeGrid(grid.horizon() + response.start(response.cells()), TRACE_STEPS);
    if (initial.isCurve()) {
      double[] times = Cancellation.tabulate(TRACE_STEPS + 1, all::time);
      return Curve.linear("trace", times, InitialTables.trace(component, all))::value;
    }
    CoKernel coKernel = CoKernel.of(component.kernel(), component.rho(), all.horizon());
    return time ->
        (initial.isRandom() ? 1 : initial.mean() - component.centre())
            * coKernel.mass(Math.min(time, all.horizon()));
  }

  private boolean hasMemory(int component) {
    return components.get(component).hasMemory()
        && (showsMemory || drift.reads(2 * component + Body.MEMORY));
  }
}
