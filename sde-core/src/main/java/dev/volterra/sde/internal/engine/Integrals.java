package dev.volterra.sde.internal.engine;

import dev.volterra.internal.Words;
import dev.volterra.sde.Cell;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.Integrand;
import dev.volterra.sde.internal.Lanes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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

  /** The motion to integrate against is this combination of the named motions' increments. */
  private final double[] weights;

  private final double[][] increments;

  Integrals(Plan plan, Integrand integrand, LevelState level) {
    function = integrand.volatility();
    List<String> names = plan.equation.motions();
    Map<String, Double> given =
        integrand.weights().isEmpty() ? Map.of(names.get(0), 1.0) : integrand.weights();
    int[] motions = given.keySet().stream().mapToInt(names::indexOf).sorted().toArray();
    weights =
        Arrays.stream(motions)
            .mapToDouble(motion -> given.getOrDefault(names.get(motion), 0.0))
            .toArray();
    increments =
        Arrays.stream(motions)
            .mapToObj(motion -> plan.noise.increment(level.normals, motion))
            .toArray(double[][]::new);
    this.level = level;
    evaluator = level.evaluator(function);
    giver =
        plan.noise.isSingle() && level.stage.parts().get(0).step().givesIntegralsOf(function)
            ? level.components[0]
            : null;
    volatility = level.pool.row();
    stochastic = level.pool.row();
    quadratic = level.pool.row();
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
      for (int term = 0; term < weights.length; term++) {
        level.reflect(increments[term], 0);
        Lanes.addProduct(
            stochastic, weights[term] * Math.sqrt(step), volatility, increments[term], level.count);
      }
      Lanes.addProduct(quadratic, step, volatility, volatility, level.count);
    } else {
      Lanes.scaleAdd(stochastic, weights[0], giver.stochasticIntegral(), stochastic, level.count);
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
