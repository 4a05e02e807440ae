package dev.volterra.sde.internal.engine;

import dev.volterra.internal.Words;
import dev.volterra.sde.Cell;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.Step;
import dev.volterra.sde.internal.Integrand;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.VolatilityScale;
import dev.volterra.sde.internal.formula.BoundFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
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

  /** By cell, the factor on what that step gives, or none for 1. */
  private final double[] scales;

  /** The motion to integrate against is this combination of the named motions' increments. */
  private final double[] weights;

  private final double[][] increments;

  /** The function, where it jumps in time, and the motions' increments on each piece of a cell. */
  private final @Nullable BoundFunction jumping;

  private final double[][][] ofPieces;
  private final double[] meanSquare;

  Integrals(Plan plan, int index, LevelState level) {
    Integrand integrand = plan.integrands.get(index);
    function = integrand.volatility();
    List<String> names = plan.equation.motions();
    Map<String, Double> given =
        integrand.weights().isEmpty() ? Map.of(names.get(0), 1.0) : integrand.weights();
    int[] motions = given.keySet().stream().mapToInt(names::indexOf).sorted().toArray();
    weights =
        Arrays.stream(motions)
            .mapToDouble(motion -> given.getOrDefault(names.get(motion), 0.0))
            .toArray();
    Function<double[][][][], double[][]> named =
        rows ->
            Arrays.stream(motions)
                .mapToObj(motion -> plan.noise.increment(rows, motion))
                .toArray(double[][]::new);
    increments = named.apply(level.normals);
    ofPieces = Arrays.stream(level.pieces.normals).map(named).toArray(double[][][]::new);
    jumping =
        level.pieces.design.volatilities().get(index)
            ? BoundFunction.of(function, plan.equation, level.capacity())
            : null;
    meanSquare = jumping == null ? new double[0] : level.pool.row();
    this.level = level;
    evaluator = level.evaluator(function);
    Step step = level.stage.parts().get(0).step();
    boolean asItIs = plan.noise.isSingle() && step.givesIntegralsOf(function);
    scales =
        asItIs
            ? new double[0]
            : VolatilityScale.over(step, function, plan.equation)
                .map(scale -> scale.held(level.stage.grid()))
                .orElse(new double[0]);
    giver = asItIs || scales.length > 0 ? level.components[0] : null;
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
    if (giver != null) {
      double scale = scale(level.cell);
      Lanes.scaleAdd(
          stochastic, scale * weights[0], giver.stochasticIntegral(), stochastic, level.count);
      Lanes.scaleAdd(quadratic, scale * scale, giver.quadraticVariation(), quadratic, level.count);
    } else if (jumping == null || !level.pieces.isCut()) {
      evaluator.accept(volatility);
      addFrozen(increments, 1);
    } else if (level.pieces.count() == 1) {
      level.pieces.evaluate(jumping, 0, volatility, level.count);
      addFrozen(increments, 1);
    } else {
      addPieces(jumping);
    }
    if (checking) {
      String name = "the volatility " + Words.quote(function.toString());
      level.requireFinite(name, volatility, true);
      level.requireFinite("the integral of the square of " + name, quadratic, true);
    }
  }

  /** Leaves the volatility at its root mean square over the cell. */
  private void addPieces(BoundFunction ofPiece) {
    Pieces pieces = level.pieces;
    Arrays.fill(meanSquare, 0);
    for (int piece = 0; piece < pieces.count(); piece++) {
      pieces.evaluate(ofPiece, piece, volatility, level.count);
      addFrozen(ofPieces[piece], pieces.share(piece));
      Lanes.addProduct(meanSquare, pieces.share(piece), volatility, volatility, level.count);
    }
    for (int i = 0; i < level.count; i++) {
      volatility[i] = Math.sqrt(meanSquare[i]);
    }
  }

  /** Takes in a share of the cell, over which the motions move by √h times the normals. */
  private void addFrozen(double[][] normals, double share) {
    double step = level.stage.grid().step();
    for (int term = 0; term < weights.length; term++) {
      level.reflect(normals[term], 0);
      Lanes.addProduct(
          stochastic, weights[term] * Math.sqrt(step), volatility, normals[term], level.count);
    }
    Lanes.addProduct(quadratic, share * step, volatility, volatility, level.count);
  }

  double[] lastVolatility() {
    if (giver != null && level.cell > 0) {
      double[] variation = giver.quadraticVariation();
      double step = giver.step();
      double scale = scale(level.cell - 1);
      for (int i = 0; i < level.count; i++) {
        volatility[i] = scale * Math.sqrt(variation[i] / step);
      }
    }
    return volatility;
  }

  private double scale(int cell) {
    return scales.length == 0 ? 1 : scales[cell];
  }

  boolean isFinite() {
    return Lanes.firstNotFinite(quadratic, level.count) < 0;
  }
}
