package dev.volterra.sde.transform;

import dev.volterra.internal.Checks;
import dev.volterra.kernel.Kernel;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.filter.PowerSeries;
import java.util.Arrays;
import org.apache.commons.numbers.gamma.Gamma;

/** Convolutions with a kernel, and Riemann–Liouville integrals and derivatives. */
public final class Convolutions {
  private Convolutions() {}

  /** Returns K ⋆ f on the grid. The error is O(h²) for a smooth series. */
  public static double[] convolve(Kernel kernel, TimeGrid grid, double[] series) {
    PowerSeries.require(series, grid.steps() + 1);
    ProductWeights weights = ProductWeights.of(kernel, grid);
    // The newest cell's near end, then each point as one cell's far end and the next one's near.
    double[] taps = new double[grid.steps()];
    Arrays.setAll(taps, k -> weights.near(k) + (k > 0 ? weights.far(k - 1) : 0));
    double[] result =
        PowerSeries.afterZero(
            PowerSeries.product(taps, Arrays.copyOfRange(series, 1, series.length)));
    for (int k = 1; k < result.length; k++) {
      result[k] = grid.step() * (result[k] + weights.far(k - 1) * series[0]);
    }
    return result;
  }

  /**
   * Returns ∫ K(t−s) σ(s) dW(s) on the grid, as far as the Brownian increments determine it: its
   * expectation given them, with σ frozen at the start of each cell.
   *
   * @param integrand σ at the start of each cell
   * @param increments ΔW over each cell
   */
  public static double[] stochastic(
      Kernel kernel, TimeGrid grid, double[] integrand, double[] increments) {
    PowerSeries.require(integrand, grid.steps());
    PowerSeries.require(increments, grid.steps());
    double[] shocks = new double[grid.steps()];
    Arrays.setAll(shocks, cell -> integrand[cell] * increments[cell]);
    return PowerSeries.afterZero(
        PowerSeries.product(ProductWeights.of(kernel, grid).means(), shocks));
  }

  /** Returns the Riemann–Liouville integral of an order from 0 to 20, 0 excluded. */
  public static double[] fractionalIntegral(double order, TimeGrid grid, double[] series) {
    Checks.require(order > 0 && order <= 20, "the order", "in (0, 20]", order);
    return convolve(new Power(order), grid, series);
  }

  /**
   * Returns the Riemann–Liouville derivative of an order strictly between 0 and 1. The error is
   * O(h^(2 − order)) for a smooth series. At time 0 it is infinite unless the series starts at 0.
   */
  public static double[] fractionalDerivative(double order, TimeGrid grid, double[] series) {
    Checks.require(order > 0 && order < 1, "the order", "in (0, 1)", order);
    PowerSeries.require(series, grid.steps() + 1);
    Power kernel = new Power(1 - order);
    double[] result =
        PowerSeries.afterZero(
            PowerSeries.product(
                ProductWeights.of(kernel, grid).means(), PowerSeries.differences(series)));
    for (int k = 0; k < result.length && series[0] != 0; k++) {
      result[k] += series[0] * kernel.value(grid.time(k));
    }
    return result;
  }

  private record Power(double order, double factor) implements Kernel {
    Power(double order) {
      this(order, 1 / Gamma.value(order));
    }

    @Override
    public double value(double time) {
      return factor * Math.pow(time, order - 1);
    }

    @Override
    public double exponent() {
      return order - 1;
    }
  }
}
