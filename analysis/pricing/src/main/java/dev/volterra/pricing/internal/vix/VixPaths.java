package dev.volterra.pricing.internal.vix;

import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.sde.Equation;
import dev.volterra.sde.PathBatch;
import dev.volterra.studies.Bias;
import dev.volterra.studies.Quantity;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import java.util.List;
import java.util.stream.Stream;

/**
 * The VIX on each path, with its controls: the quantity whose mean is the future.
 *
 * @param random whether it varies at all
 */
public record VixPaths(
    VixSquare square, Equation equation, VixControls control, boolean pairs, boolean random)
    implements Quantity {

  public static VixPaths of(VixModel model, VixPilot pilot, Simulation simulation) {
    return new VixPaths(
        model.square(pilot.fineness()),
        model.equation(),
        pilot.controls(),
        Claims.hasPairs(simulation),
        pilot.varies());
  }

  @Override
  public Sampling sampling() {
    Sampling sampling = control.addedTo(VixSquare.sampling(List.of(square), equation));
    return pairs ? sampling.antithetic() : sampling;
  }

  @Override
  public int controls() {
    return control.count();
  }

  /** With constant coefficients, all that a grid misses is the noise within its newest cells. */
  @Override
  public double weakOrder(Simulation simulation) {
    boolean constant =
        equation.components().stream()
            .flatMap(
                each -> Stream.concat(Stream.of(each.drift()), each.diffusions().values().stream()))
            .allMatch(coefficient -> coefficient.constantValue().isPresent());
    if (constant) {
      return Math.min(2, 1 + 2 * equation.hurst());
    }
    return pairs && equation.isClassical() ? Bias.assumedOrder(simulation) : 1;
  }

  @Override
  public boolean isRandom(int index, boolean randomPaths) {
    return random;
  }

  /** The arrays are not to be changed. */
  @Override
  public Values read(PathBatch batch) {
    batch.advance();
    List<double[]> values = batch.grids().stream().map(grid -> square.roots(grid, 0)).toList();
    return new Values() {
      @Override
      public double[] of(int index, int grid) {
        return values.get(grid);
      }

      @Override
      public double[][] controls(int set, int grid) {
        return control.values(batch.grids().get(grid));
      }
    };
  }
}
