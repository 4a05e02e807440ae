package dev.volterra.sde.internal.engine;

import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.forecast.ForecastDesign;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The factors of a {@link ForecastDesign} on one level of one batch. */
final class Forecasts {
  private final ForecastDesign design;
  private final LevelState level;

  /** By component, the row of each factor. */
  private final double[][][] factors;

  private final double[][] inputs;

  Forecasts(ForecastDesign design, LevelState level) {
    this.design = design;
    this.level = level;
    factors = new double[level.components.length][][];
    Arrays.setAll(factors, component -> level.pool.rows(design.weights()[component].length));
    inputs =
        IntStream.range(0, factors.length)
            .boxed()
            .flatMap(
                index ->
                    Stream.concat(
                        Arrays.stream(factors[index]), level.components[index].otherInputs()))
            .toArray(double[][]::new);
  }

  void reset() {
    Arrays.stream(factors).flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, 0));
  }

  /** Takes in the coming cell, once its increments are known. */
  void add() {
    for (int component = 0; component < factors.length; component++) {
      double[] increment = level.components[component].increment();
      for (int factor = 0; factor < factors[component].length; factor++) {
        double[] row = factors[component][factor];
        Lanes.scaleAdd(
            row, design.weights()[component][factor][level.cell], increment, row, level.driven);
      }
    }
  }

  int lags() {
    return design.constants()[0].length;
  }

  /** Sets the conditional mean of a slot, once the level has reached the horizon. */
  void read(int slot, int lag, double[] into) {
    double constant = design.constants()[slot][lag];
    Arrays.fill(into, constant);
    Lanes.addCombination(into, design.loads()[slot][lag], inputs, inputs.length, level.driven);
    level.reflect(into, constant);
  }
}
