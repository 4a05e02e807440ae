package dev.volterra.sde.internal.engine;

import dev.volterra.internal.Words;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.Lanes;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A volatility's integrals against dW and, squared, against dt, on one level of one batch. */
final class Integrals {
  final double[] volatility;
  final double[] stochastic;
  final double[] quadratic;

  private final StateFunction function;
  private final LevelState level;
  private final Consumer<double[]> evaluator;

  Integrals(StateFunction function, LevelState level) {
    this.function = function;
    this.level = level;
    evaluator = level.evaluator(function);
    volatility = new double[level.capacity()];
    stochastic = new double[volatility.length];
    quadratic = new double[volatility.length];
  }

  void reset() {
    Stream.of(volatility, stochastic, quadratic).forEach(row -> Arrays.fill(row, 0));
  }

  /** Takes in the coming cell, with the volatility frozen at its start. */
  void add(boolean checking) {
    double step = level.stage.grid().step();
    evaluator.accept(volatility);
    Lanes.addProduct(stochastic, Math.sqrt(step), volatility, level.normals[0], level.count);
    Lanes.addProduct(quadratic, step, volatility, volatility, level.count);
    if (checking) {
      String name = "the volatility " + Words.quote(function.toString());
      level.requireFinite(name, volatility, true);
      level.requireFinite("the integral of the square of " + name, quadratic, true);
    }
  }

  boolean isFinite() {
    return Lanes.firstNotFinite(quadratic, level.count) < 0;
  }
}
