package dev.volterra.sde.internal.forecast;

import dev.volterra.sde.Equation;
import dev.volterra.sde.TimeGrid;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The conditional mean of the state at some lags after the horizon, as a linear function of a few
 * numbers that each path holds there. For each component, those inputs are its {@link PastFactors},
 * its memory less the initial value's part, and its initial value if that is random.
 *
 * @param weights by component and factor, the weight of each cell's increment
 * @param constants by slot and lag; NaN for a memory that is not there
 * @param loads by slot and lag, the weight of each input
 */
public record ForecastDesign(double[][][] weights, double[][] constants, double[][][] loads)
    implements Serializable {

  /**
   * Plans it for the finest grid.
   *
   * @param showsMemory whether the memories are wanted too
   * @throws InvalidInputException if the drift is not linear
   */
  public static ForecastDesign of(
      Equation equation, TimeGrid grid, List<Double> lags, boolean showsMemory) {
    return new ForecastPlanner(equation, grid, lags, showsMemory).plan();
  }

  /** The same for a grid with so many times fewer steps. */
  public ForecastDesign coarsened(int ratio) {
    double[][][] means =
        Arrays.stream(weights)
            .map(
                factors ->
                    Arrays.stream(factors)
                        .map(
                            fine ->
                                IntStream.range(0, fine.length / ratio)
                                    .mapToDouble(
                                        cell ->
                                            Arrays.stream(fine, cell * ratio, (cell + 1) * ratio)
                                                    .sum()
                                                / ratio)
                                    .toArray())
                        .toArray(double[][]::new))
            .toArray(double[][][]::new);
    return new ForecastDesign(means, constants, loads);
  }

  /** The rows that a batch keeps. */
  public int rows() {
    return Arrays.stream(weights).mapToInt(factors -> factors.length).sum();
  }
}
