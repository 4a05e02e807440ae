package dev.volterra.sde.internal.engine;

import dev.volterra.internal.Words;
import dev.volterra.sde.Cell;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.Lanes;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A volatility's integrals against dW and, squared, against dt, on one level of one batch. */
final class Integrals {

  final double[] stochastic;
  final double[] quadratic;

  private final double[] volatility;
  private final StateFunction function;
  private final LevelState level;
  private final Consumer<double[]> evaluator;

  /** The component whose step gives the integrals, if one does. */
  private final @Nullable Cell giver;

  Integrals(StateFunction function, LevelState level) {
    this.function = function;
    this.level = level;
    evaluator = level.evaluator(function);
    giver =
        level.stage.parts().get(0).step().givesIntegralsOf(function) ? level.components[0] : null;
    volatility = new double[level.capacity()];
    stochastic = new double[volatility.length];
    quadratic = new double[volatility.length];
  }

  void reset() {
    Stream.of(volatility, stochastic, quadratic).forEach(row -> Arrays.fill(row, 0));
  }

  /**
   * Takes in the coming cell, as its step gives it or else with the volatility frozen at its start.
   */
  void add(boolean checking) {
    double step = level.stage.grid().step();
    if (giver == null) {
      evaluator.accept(volatility);
      Lanes.addProduct(stochastic, Math.sqrt(step), volatility, level.normals[0], level.count);
      Lanes.addProduct(quadratic, step, volatility, volatility, level.count);
    } else {
      Lanes.scaleAdd(stochastic, 1, giver.stochasticIntegral(), stochastic, level.count);
      Lanes.scaleAdd(quadratic, 1, giver.quadraticVariation(), quadratic, level.count);
    }
    if (checking) {
      String name = "the volatility " + Words.quote(function.toString());
      level.requireFinite(name, volatility, true);
      level.requireFinite("the integral of the square of " + name, quadratic, true);
    }
  }

  double[] lastVolatility() {
    if (giver != null && level.cell > 0) {
      double[] variation = giver.quadraticVariation();
      double step = giver.step();
      for (int i = 0; i < level.count; i++) {
        volatility[i] = Math.sqrt(variation[i] / step);
      }
    }
    return volatility;
  }

  boolean isFinite() {
    return Lanes.firstNotFinite(quadratic, level.count) < 0;
  }
}
