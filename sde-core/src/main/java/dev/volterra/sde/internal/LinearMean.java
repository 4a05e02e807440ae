package dev.volterra.sde.internal;

import com.google.common.base.Suppliers;
import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Complex;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.LaplaceTransform;
import dev.volterra.kernel.internal.CoKernels;
import dev.volterra.kernel.internal.Legendre;
import dev.volterra.kernel.internal.Mesh;
import dev.volterra.kernel.internal.Quadrature;
import dev.volterra.kernel.internal.Talbot;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.formula.Body;
import dev.volterra.sde.internal.formula.BoundFunction;
import dev.volterra.sde.internal.formula.Formula;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * The means of an equation whose drift is linear, computed on first use.
 *
 * <p>For the drift μ − λy, with κ = λ + ρ and E(t) = (1 − exp(−κt))/κ, the process has the mean ξ⁰
 * (1 − λE) + μ K ⋆ (1 − λE), and the memory μE + ξ⁰ (φ − λ exp(−κ·) ⋆ φ). For the drift μ − λx the
 * mean has the transform (ξ⁰ + μL) / (ζ (1 + λL)), a Mittag-Leffler function for the fractional
 * kernel. An initial curve adds a {@link CurveMean}.
 */
public final class LinearMean {
  /** Four Gauss nodes integrate a cell to rounding if one polynomial spans so many cells. */
  private static final int SMOOTH_CELLS = 32;

  private final Equation equation;
  private final TimeGrid grid;
  private final int[] points;
  private final double level;
  private final double initial;
  private final Supplier<double[]> process = Suppliers.memoize(() -> means(false));
  private final Supplier<double[]> memory = Suppliers.memoize(() -> means(true));

  /** The means at these points of the grid, which rise. */
  public LinearMean(Equation equation, TimeGrid grid, int[] points) {
    this.grid = grid;
    this.equation = equation;
    this.points = points;
    level =
        equation
            .drift()
            .constantValue()
            .orElseGet(
                () ->
                    isLinear(equation.drift())
                        ? equation.drift().value(0, equation.centre(), 0)
                        : Double.NaN);
    // A history's memory is smooth as it stands; taking φ from it would put a cusp in.
    initial =
        equation.initial().isHistory() && !equation.drift().readsProcess()
            ? 0
            : equation.initial().mean() - equation.centre();
  }

  public OptionalDouble process(int point) {
    return at(process.get(), point);
  }

  public OptionalDouble memory(int point) {
    return at(memory.get(), point);
  }

  private static boolean isLinear(StateFunction drift) {
    return !drift.readsTime()
        && !BoundFunction.isJoint(drift)
        && Formula.behind(drift)
            .filter(formula -> formula.isAffine(Body.PROCESS, Body.MEMORY))
            .isPresent();
  }

  private static OptionalDouble at(double[] means, int point) {
    return means.length > 0 && Double.isFinite(means[point])
        ? OptionalDouble.of(means[point])
        : OptionalDouble.empty();
  }

  private double[] means(boolean ofMemory) {
    if (Double.isNaN(level)) {
      return new double[0];
    }
    double inMemory = -equation.drift().memoryDerivative().value(0, 0, 0);
    double inProcess = -equation.drift().processDerivative().value(0, 0, 0);
    // These are the means of X less the centre, which solves the same equation with the centre 0.
    double[] means = fromValue(inMemory, inProcess, ofMemory);
    if (!ofMemory) {
      Arrays.setAll(means, point -> means[point] + equation.centre());
    }
    return equation.initial().isCurve() && means.length > 0
        ? new CurveMean(equation, initial, inMemory, inProcess)
            .addedTo(means, ofMemory, grid, points)
        : means;
  }

  private double[] fromValue(double inMemory, double inProcess, boolean ofMemory) {
    if (inProcess != 0) {
      return inMemory == 0 && inProcess > 0 ? classical(inProcess, ofMemory) : new double[0];
    }
    return ofMemory ? ofMemory(inMemory) : ofProcess(inMemory);
  }

  private double[] ofProcess(double speed) {
    Kernel kernel = equation.kernel();
    double rate = speed + equation.rho();
    Mesh mesh = Mesh.of(kernel, grid.horizon());
    double[] plain = convolution(kernel::value, mesh, kernel.exponent(), 0, false);
    double[] relaxed = convolution(kernel::value, mesh, kernel.exponent(), rate, true);
    Arrays.setAll(
        plain,
        point ->
            initial * (1 - speed * CoKernels.target(rate, grid.time(points[point])))
                + level * (plain[point] - speed * relaxed[point]));
    return plain;
  }

  private double[] ofMemory(double speed) {
    double rate = speed + equation.rho();
    double[] means = new double[points.length];
    if (initial != 0) {
      CoKernel coKernel = CoKernel.of(equation.kernel(), equation.rho(), grid.horizon());
      Mesh mesh = Mesh.of(coKernel::mass, equation.kernel(), grid.horizon());
      double[] damped =
          convolution(coKernel::mass, mesh, -equation.kernel().exponent(), rate, false);
      Arrays.setAll(
          means,
          point -> initial * (coKernel.mass(grid.time(points[point])) - speed * damped[point]));
    }
    Arrays.setAll(
        means, point -> means[point] + level * CoKernels.target(rate, grid.time(points[point])));
    return means;
  }

  /** The function convolved with exp(−rate ·), or with that exponential's integral E. */
  private double[] convolution(
      DoubleUnaryOperator function, Mesh mesh, double exponent, double rate, boolean integrated) {
    double step = grid.step();
    double[] values = new double[points.length];
    double damped = 0;
    double relaxed = 0;
    double[] cell = new double[2];
    for (int point = 1; point <= grid.steps(); point++) {
      double end = grid.time(point);
      Quadrature.Visitor add =
          (time, weight) -> {
            double lost = CoKernels.target(rate, end - time);
            cell[0] += weight * (1 - rate * lost);
            cell[1] += weight * lost;
          };
      Arrays.fill(cell, 0);
      double start = grid.time(point - 1);
      if (mesh.smoothWidth(start, end) >= SMOOTH_CELLS * step && Math.abs(rate) * step < 0.1) {
        for (int i = 0; i < Legendre.FOUR.points(); i++) {
          double time = end - step * Legendre.FOUR.node(i);
          add.visit(time, step * Legendre.FOUR.weight(i) * function.applyAsDouble(time));
        }
      } else {
        // The exponential may be far narrower than the cell.
        int pieces = (int) Math.min(1000, 1 + Math.abs(rate) * step / 8);
        for (int piece = 0; piece < pieces; piece++) {
          mesh.visit(
              function,
              exponent,
              start + step * piece / pieces,
              start + step * (piece + 1) / pieces,
              add);
        }
      }
      relaxed += damped * CoKernels.target(rate, step) + cell[1];
      damped = damped * Math.exp(-rate * step) + cell[0];
      int index = Arrays.binarySearch(points, point);
      if (index >= 0) {
        values[index] = integrated ? relaxed : damped;
      }
    }
    return values;
  }

  private double[] classical(double speed, boolean ofMemory) {
    Kernel kernel = equation.kernel();
    // Only a completely monotone kernel keeps 1 + λL clear of zero off the negative axis.
    if (kernel.exponent() > 0 || kernel.laplaceTransform().isEmpty()) {
      return new double[0];
    }
    LaplaceTransform ofKernel = kernel.laplaceTransform().get();
    double horizon = grid.horizon();
    if (Math.abs(Talbot.invert(ofKernel, horizon) - kernel.value(horizon))
        > 1e-9 * Math.abs(kernel.value(horizon / 1000)) + 1e-12) {
      return new double[0];
    }
    LaplaceTransform ofMean =
        zeta -> {
          Complex l = ofKernel.at(zeta);
          Complex mean =
              l.times(level).plus(initial).times(zeta.times(l.times(speed).plus(1)).reciprocal());
          return ofMemory ? mean.times(zeta.plus(equation.rho()).times(l).reciprocal()) : mean;
        };
    double atZero =
        !ofMemory ? initial : kernel.exponent() < 0 ? 0 : initial / kernel.value(1e-100);
    double[] means = new double[points.length];
    Arrays.setAll(
        means,
        point ->
            grid.time(points[point]) == 0
                ? atZero
                : Talbot.invert(ofMean, grid.time(points[point])));
    return means;
  }
}
