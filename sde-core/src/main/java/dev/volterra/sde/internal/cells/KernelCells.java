package dev.volterra.sde.internal.cells;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Cancellation;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.kernel.internal.KernelIntegrals;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Lanes;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A kernel's cells on one grid. Centring them before integrating keeps every digit at long lags.
 */
public final class KernelCells implements LowRank.Cells {
  /**
   * A smaller relative error is within the default tolerance, and what two quadratures differ by.
   */
  private static final double UNNOTICED = 2e-9;

  private final CellExpansion expansion;
  private final CellRule rule;

  /** The cells that no polynomial describes: the first, and any with a kink. */
  private final int[] irregularLags;

  private final CellMoments moments;
  private final double shortfall;

  public KernelCells(Kernel kernel, TimeGrid grid) {
    double step = grid.step();
    expansion =
        new CellExpansion(
            time -> KernelChecks.value(kernel, time), step, kernel.integral(0, step) / step);
    double[] means = new double[grid.steps()];
    double[] variances = new double[grid.steps()];
    IntStream.Builder irregular = IntStream.builder();
    for (int lag = 1; lag <= means.length; lag++) {
      Cancellation.check(lag);
      int terms = expansion.expand(lag);
      if (terms == 0) {
        irregular.add(lag);
      }
      means[lag - 1] = expansion.coefficients()[0];
      variances[lag - 1] = expansion.variance(terms);
    }
    irregularLags = irregular.build().toArray();
    double square = kernel.squareIntegral(0, step);
    double meanSquare = square / step;
    CellRule plain = new CellRule(kernel, step, irregularLags, Double.POSITIVE_INFINITY);
    double miss = miss(plain, meanSquare);
    // A kink very near zero is nothing to the integral of K, but may be much to that of K².
    rule = miss == 0 ? plain : new CellRule(kernel, step, irregularLags, meanSquare);
    double doubt = KernelIntegrals.squareDoubt(kernel, step, square) / step;
    shortfall =
        (miss == 0 ? 0 : miss(rule, meanSquare))
            + (doubt > UNNOTICED * meanSquare ? doubt / meanSquare : 0);
    for (int lag : irregularLags) {
      CellRule.Centred cell = rule.cell(lag);
      means[lag - 1] = cell.mean();
      variances[lag - 1] = Lanes.dot(cell.vector(), cell.vector());
    }
    if (!Double.isFinite(Lanes.dot(means, means) + variances[0])) {
      throw new InvalidInputException(
          KernelChecks.subject(kernel) + " is too large to square on this grid");
    }
    moments = new CellMoments(means, variances);
  }

  /** The relative gap between the rule's integral of K² over the first cell and the kernel's. */
  private static double miss(CellRule rule, double meanSquare) {
    CellRule.Centred cell = rule.cell(1);
    double found = cell.mean() * cell.mean() + Lanes.dot(cell.vector(), cell.vector());
    double miss = Math.abs(found / meanSquare - 1);
    return miss > UNNOTICED && Double.isFinite(miss) ? miss : 0;
  }

  /** The share of the newest cell's variance that is missed or in doubt, however many factors. */
  public double shortfall() {
    return shortfall;
  }

  public CellMoments moments() {
    return moments;
  }

  /** The factors that leave out at most the given share of the newest cell's variance. */
  public CellNoise noise(double tolerance) {
    double newest = moments.means()[0] * moments.means()[0] + moments.variances()[0];
    LowRank factors = LowRank.of(this, irregularLags, tolerance * newest);
    return new CellNoise(moments.means(), factors, irregularLags, newest, factors.leftOut());
  }

  /**
   * The correlations of this kernel's factors beyond ΔW with another's, where one Brownian motion
   * drives both.
   */
  public double[][] correlations(CellNoise noise, KernelCells other, CellNoise otherNoise) {
    return rule.covariances(noise.basis(), other.rule, otherNoise.basis());
  }

  @Override
  public int lags() {
    return moments.means().length;
  }

  @Override
  public double[] vector(int lag) {
    return rule.cell(lag).vector();
  }

  @Override
  public LowRank.Projection onto(double[][] basis) {
    double[][] series =
        Arrays.stream(basis).map(rule::legendreCoefficients).toArray(double[][]::new);
    LowRank.Projection byQuadrature = LowRank.Cells.super.onto(basis);
    return (lag, coordinates) -> {
      int terms = expansion.expand(lag);
      if (terms == 0) {
        return byQuadrature.project(lag, coordinates);
      }
      for (int factor = 0; factor < series.length; factor++) {
        double sum = 0;
        for (int degree = 1; degree < terms; degree++) {
          sum += series[factor][degree] * expansion.coefficients()[degree];
        }
        coordinates[factor] = sum;
      }
      return expansion.variance(terms);
    };
  }
}
