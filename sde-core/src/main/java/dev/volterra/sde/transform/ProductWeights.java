package dev.volterra.sde.transform;

import dev.volterra.internal.Cancellation;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.kernel.internal.Quadrature;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.cells.CellExpansion;
import java.util.function.DoubleUnaryOperator;

/** The averages of a function over each cell, against 1 and against the two linear hat pieces. */
final class ProductWeights {
  private final double[] means;
  private final double[] far;

  ProductWeights(DoubleUnaryOperator function, double exponent, TimeGrid grid) {
    double step = grid.step();
    means = new double[grid.steps()];
    far = new double[grid.steps()];
    integrate(function, exponent, step, 0);
    CellExpansion expansion = new CellExpansion(function, step, means[0]);
    for (int index = 1; index < means.length; index++) {
      Cancellation.check(index);
      if (expansion.expand(index + 1) == 0) {
        integrate(function, exponent, step, index);
      } else {
        means[index] = expansion.coefficients()[0];
        far[index] = means[index] / 2 + expansion.coefficients()[1] / Math.sqrt(12);
      }
    }
  }

  static ProductWeights of(Kernel given, TimeGrid grid) {
    Kernel kernel = KernelChecks.requireIntegrable(given);
    return new ProductWeights(time -> KernelChecks.value(kernel, time), kernel.exponent(), grid);
  }

  double[] means() {
    return means;
  }

  /** The weight of the cell's end that is further in the past. */
  double far(int index) {
    return far[index];
  }

  double near(int index) {
    return means[index] - far[index];
  }

  private void integrate(DoubleUnaryOperator function, double exponent, double step, int index) {
    Quadrature.Visitor tilt = (lag, weight) -> far[index] += weight / step * (lag / step - index);
    means[index] =
        Quadrature.visit(function, exponent, index * step, (index + 1) * step, tilt) / step;
  }
}
