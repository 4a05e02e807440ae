package dev.volterra.sde.internal;

import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.LaplaceTransform;
import dev.volterra.kernel.internal.Talbot;
import dev.volterra.sde.Equation;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.transform.Convolutions;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What an initial curve adds to the means of an equation with a linear drift, beyond those of a
 * fixed initial value. Let d and e be the curve and its memory, less that value's.
 *
 * <p>For the drift μ − λy the memory gains r = e − λ exp(−(λ + ρ)·) ⋆ e, and the process d − λ K ⋆
 * r. For μ − λx the process gains u = S ⋆ d′, where S has the transform 1/(ζ (1 + λL)), and the
 * memory e − λ exp(−ρ·) ⋆ u. The convolutions are taken on two fine grids, which must agree.
 */
final class CurveMean {
  private static final int LEAST_POINTS = 1 << 13;
  private static final int MOST_STEPS = 1 << 18;

  /** How far the two grids may differ, as a share of the largest mean. */
  private static final double AGREEMENT = 1e-5;

  /** A bounded function, to be convolved as a kernel is. */
  private record Bounded(Kernel.OfTime function) implements Kernel {
    @Override
    public double value(double time) {
      return function.value(time);
    }

    @Override
    public double exponent() {
      return 0;
    }
  }

  private final Equation equation;
  private final double start;
  private final double inMemory;
  private final double inProcess;

  /** Takes the fixed initial value, and the λ of y and of x, of which at least one is 0. */
  CurveMean(Equation equation, double start, double inMemory, double inProcess) {
    this.equation = equation;
    this.start = start;
    this.inMemory = inMemory;
    this.inProcess = inProcess;
  }

  /**
   * The fixed value's means at these points, with the curve's part; none if that is not certain.
   */
  double[] addedTo(double[] means, boolean ofMemory, TimeGrid grid, int[] points) {
    if (!ofMemory && inMemory == 0 && inProcess == 0) {
      return sum(means, curve(grid), points, 1);
    }
    if (grid.steps() > MOST_STEPS) {
      return new double[0];
    }
    int ratio = Math.max(1, LEAST_POINTS / grid.steps());
    double[] coarse =
        sum(
            means,
            gain(ofMemory, new TimeGrid(grid.horizon(), ratio * grid.steps())),
            points,
            ratio);
    double[] fine =
        sum(
            means,
            gain(ofMemory, new TimeGrid(grid.horizon(), 2 * ratio * grid.steps())),
            points,
            2 * ratio);
    double allowed = AGREEMENT * Arrays.stream(fine).map(Math::abs).max().orElse(0);
    return IntStream.range(0, fine.length)
            .allMatch(point -> Math.abs(fine[point] - coarse[point]) <= allowed)
        ? fine
        : new double[0];
  }

  private static double[] sum(double[] means, double[] gain, int[] points, int ratio) {
    return IntStream.range(0, means.length)
        .mapToDouble(index -> means[index] + gain[ratio * points[index]])
        .toArray();
  }

  private double[] gain(boolean ofMemory, TimeGrid grid) {
    if (inProcess != 0) {
      double[] process = relaxed(curve(grid), grid);
      return ofMemory
          ? less(trace(grid), inProcess, decay(equation.rho()), process, grid)
          : process;
    }
    double[] trace = trace(grid);
    double[] memory = less(trace, inMemory, decay(inMemory + equation.rho()), trace, grid);
    return ofMemory ? memory : less(curve(grid), inMemory, equation.kernel(), memory, grid);
  }

  private double[] curve(TimeGrid grid) {
    return Arrays.stream(InitialTables.curve(equation, grid))
        .map(value -> value - equation.centre() - start)
        .toArray();
  }

  private double[] trace(TimeGrid grid) {
    double[] trace = InitialTables.trace(equation, grid);
    if (start != 0) {
      CoKernel coKernel = CoKernel.of(equation.kernel(), equation.rho(), grid.horizon());
      Arrays.setAll(trace, point -> trace[point] - start * coKernel.mass(grid.time(point)));
    }
    return trace;
  }

  /** S ⋆ d′, for a curve that starts at 0. */
  private double[] relaxed(double[] curve, TimeGrid grid) {
    LaplaceTransform ofKernel = equation.kernel().laplaceTransform().orElseThrow();
    LaplaceTransform ofRelaxation =
        zeta -> zeta.times(ofKernel.at(zeta).times(inProcess).plus(1)).reciprocal();
    DyadicTable table =
        new DyadicTable(
            time -> Talbot.invert(ofRelaxation, time), 1e-30 * grid.horizon(), time -> 1e-9);
    double[] ones = new double[grid.steps()];
    Arrays.fill(ones, 1);
    double[] increments =
        IntStream.range(0, grid.steps())
            .mapToDouble(cell -> curve[cell + 1] - curve[cell])
            .toArray();
    return Convolutions.stochastic(new Bounded(table::value), grid, ones, increments);
  }

  private static Kernel decay(double rate) {
    return new Bounded(time -> Math.exp(-rate * time));
  }

  /** The values less speed × kernel ⋆ series. */
  private static double[] less(
      double[] values, double speed, Kernel kernel, double[] series, TimeGrid grid) {
    if (speed == 0) {
      return values;
    }
    double[] result = Convolutions.convolve(kernel, grid, series);
    Lanes.scaleAdd(result, -speed, result, values, result.length);
    return result;
  }
}
