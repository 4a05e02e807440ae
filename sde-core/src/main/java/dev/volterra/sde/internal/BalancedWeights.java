package dev.volterra.sde.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Cancellation;
import dev.volterra.internal.Words;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.kernel.internal.Legendre;
import dev.volterra.kernel.internal.Quadrature;
import dev.volterra.sde.VolterraHeston;
import java.util.Arrays;

/**
 * The weights with which a cell's increment enters the integrated variance of later cells, in the
 * iVi scheme of Abi Jaber and Attal (arXiv:2504.19885).
 *
 * <p>iVi's own weights are the kernel's integrals over the cells, and give order 1. The integrals
 * v_l against a triangle around each lag are more accurate, but they are not log-convex at the
 * first lags, so they let the variance turn negative. Balancing replaces the first p of them by a
 * geometric sequence that has the same sum and ends at v_p. If no p up to 64 makes that log-convex,
 * as for H above about 0.48, the weights are iVi's own.
 */
public final class BalancedWeights {
  private static final int MOST_REPLACED = 64;

  private final double[] values;
  private final int replaced;

  private BalancedWeights(double[] values, int replaced) {
    this.values = values;
    this.replaced = replaced;
  }

  /** The weights of the lags from 0 to count − 1. They do not depend on the count. */
  public static BalancedWeights of(Kernel kernel, double step, int count) {
    int cells = Math.max(count, MOST_REPLACED + 2);
    double[] integrals = new double[cells];
    double[] triangles = new double[cells + 1];
    for (int cell = 0; cell < cells; cell++) {
      // Second differences of the kernel's primitive would cancel at long lags.
      int lag = cell;
      Quadrature.Visitor risingHalf =
          (time, weighted) -> triangles[lag + 1] += weighted * (time / step - lag);
      double whole = integrate(kernel, step, lag, risingHalf);
      integrals[lag] = lag == 0 ? kernel.integral(0, step) : whole;
      triangles[lag] += integrals[lag] - triangles[lag + 1];
    }
    double head = 0;
    for (int p = 1; p <= MOST_REPLACED && triangles[p + 1] > 0; p++) {
      head += triangles[p - 1];
      double sum = head / triangles[p];
      if (sumOfPowers(triangles[p] / triangles[p + 1], p) <= sum) {
        double ratio = ratioWithSum(sum, p);
        for (int lag = p - 1; lag >= 0; lag--) {
          triangles[lag] = ratio * triangles[lag + 1];
        }
        return new BalancedWeights(Arrays.copyOf(triangles, count), p);
      }
    }
    return new BalancedWeights(Arrays.copyOf(integrals, count), 0);
  }

  /** A copy of the weights, from lag 0 on. */
  public double[] values() {
    return values.clone();
  }

  /**
   * The number p of lags that were replaced, which may exceed the count, or 0 for iVi's own
   * weights. Only later lags follow the kernel, so only they suit a fit by exponentials.
   */
  public int replaced() {
    return replaced;
  }

  /**
   * Refuses steps that are too long: the scheme needs 1 + λw₀ &gt; 0, and its asset is a martingale
   * only if 1 + w₀ (λ − correlation·ν) &gt; 0.
   */
  public void requireMartingale(VolterraHeston model, double correlation) {
    double lambda = model.lambda();
    double rate = Math.min(lambda, lambda - correlation * model.nu());
    if (!(1 + values[0] * rate > 0)) {
      throw new InvalidInputException(
          "the steps are too long for the scheme ivi: %s must be below %s, one over the kernel's weight in a step, but is %s; take more steps"
              .formatted(
                  rate == lambda
                      ? "-lambda"
                      : "for the asset to be a martingale, correlation*nu - lambda",
                  Words.rounded(1 / values[0], 4),
                  Words.rounded(-rate, 4)));
    }
  }

  /** At long lags a kernel hardly changes across a cell, and four points are enough. */
  private static double integrate(Kernel kernel, double step, int lag, Quadrature.Visitor visitor) {
    if (lag <= MOST_REPLACED + 1) {
      return Quadrature.visit(
          kernel::value, kernel.exponent(), lag * step, (lag + 1) * step, visitor);
    }
    Cancellation.check(lag);
    double sum = 0;
    for (int i = 0; i < Legendre.FOUR.points(); i++) {
      double time = (lag + Legendre.FOUR.node(i)) * step;
      double weighted = step * Legendre.FOUR.weight(i) * KernelChecks.value(kernel, time);
      visitor.visit(time, weighted);
      sum += weighted;
    }
    return sum;
  }

  /** q + q² + … + q^p. */
  private static double sumOfPowers(double q, int p) {
    double sum = 0;
    for (int power = 0; power < p; power++) {
      sum = q * (1 + sum);
    }
    return sum;
  }

  /** The q whose first p powers have this sum, by bisection to the last digit. */
  private static double ratioWithSum(double sum, int p) {
    double low = 0;
    double high = Math.pow(sum, 1.0 / p);
    for (int round = 0; round < 64; round++) {
      double middle = (low + high) / 2;
      if (sumOfPowers(middle, p) < sum) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
