package dev.volterra.kernel.internal;

import dev.volterra.internal.Cancellation;
import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.LaplaceTransform;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * Finds φ from K ⋆ φ = (1 − exp(−ρt))/ρ, panel by panel on a mesh that doubles away from zero.
 *
 * <p>The collocation points include each panel's right end, which keeps an equation of the first
 * kind stable. Panels are halved where a kink of K leaves its echo in φ.
 */
final class CoKernelSolver {
  private static final int TERMS = 12;
  private static final double FIRST_END = 0x1p-44;

  /** Before this share of the horizon the first panel's error is still dying out. */
  private static final double SETTLED = 0x1p-28;

  /** Narrower panels would amplify the quadrature's error more than they gain. */
  private static final double NARROWEST = 0x1p-11;

  private static final double TOLERANCE = 1e-9;
  private static final int MOST_REFINED_PANELS = 250;

  private final Kernel kernel;
  private final double rho;
  private final double horizon;
  private final TabulatedCoKernel.Start start;
  private final List<Double> ends = new ArrayList<>();
  private final List<double[]> series = new ArrayList<>();

  /**
   * Gives one linear condition on a panel's coefficients: fills its row, returns its right side.
   */
  @FunctionalInterface
  private interface Condition {
    double at(double from, double to, double point, double[] row);
  }

  CoKernelSolver(Kernel kernel, double rho, double horizon) {
    this.kernel = kernel;
    this.rho = rho;
    this.horizon = horizon;
    double end = horizon * FIRST_END;
    double angle = Math.PI * kernel.exponent();
    double mass =
        angle == 0
            ? 1 / KernelChecks.value(kernel, end * 1e-6)
            : Math.sin(angle) / angle / KernelChecks.value(kernel, end);
    if (!Double.isFinite(mass)) {
      throw CoKernels.noMeasure(kernel);
    }
    start = new TabulatedCoKernel.Start(end, mass, -kernel.exponent());
    ends.add(end);
  }

  /** Solves the equation itself, from values of K alone. */
  CoKernel collocate() {
    return march(this::convolutionCondition);
  }

  /** Tabulates the inverse of φ's Laplace transform, 1 / (ζ (ζ + ρ) L(ζ)). */
  CoKernel invert(LaplaceTransform ofKernel) {
    LaplaceTransform ofMass =
        zeta -> zeta.times(ofKernel.at(zeta)).times(zeta.plus(rho)).reciprocal();
    return march(
        (from, to, point, row) -> {
          Legendre.polynomials(point, row);
          return Talbot.invert(ofMass, from + point * (to - from));
        });
  }

  private CoKernel march(Condition condition) {
    double from = start.end();
    double width = from;
    double largest = 0;
    while (from < horizon) {
      Cancellation.check();
      double to = from + 1.25 * width >= horizon ? horizon : from + width;
      double[] coefficients = solve(condition, from, to);
      double unresolved = Math.abs(coefficients[TERMS - 1]) + Math.abs(coefficients[TERMS - 2]);
      boolean refinable =
          from > horizon * SETTLED
              && width > from * NARROWEST
              && series.size() < MOST_REFINED_PANELS;
      if (refinable && unresolved > TOLERANCE * Math.max(largest, Math.abs(coefficients[0]))) {
        width = (to - from) / 2;
        continue;
      }
      largest = Math.max(largest, Math.abs(coefficients[0]));
      series.add(coefficients);
      ends.add(to);
      from = to;
      width = Math.min(2 * width, from);
    }
    double[] breaks = ends.stream().mapToDouble(Double::doubleValue).toArray();
    return new TabulatedCoKernel(start, breaks, series.toArray(double[][]::new));
  }

  private double[] solve(Condition condition, double from, double to) {
    double[][] matrix = new double[TERMS][TERMS];
    double[] right = new double[TERMS];
    for (int i = 0; i < TERMS; i++) {
      double point = (1 + Math.cos(2 * Math.PI * i / (2 * TERMS - 1))) / 2;
      right[i] = condition.at(from, to, point, matrix[i]);
    }
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_NORMAL).getSolver();
    if (!solver.isNonSingular()) {
      throw CoKernels.noMeasure(kernel);
    }
    return solver.solve(new ArrayRealVector(right, false)).toArray();
  }

  private double convolutionCondition(double from, double to, double point, double[] row) {
    double reach = point * (to - from);
    double time = from + reach;
    double[] polynomials = new double[TERMS];
    Quadrature.visit(
        lag -> KernelChecks.value(kernel, lag),
        kernel.exponent(),
        0,
        reach,
        (lag, weight) -> {
          Legendre.polynomials(point - lag / (to - from), polynomials);
          for (int degree = 0; degree < TERMS; degree++) {
            row[degree] += weight * polynomials[degree];
          }
        });
    double known = history(time, 0, start.end(), start::at);
    for (int panel = 0; panel < series.size(); panel++) {
      double[] coefficients = series.get(panel);
      double low = ends.get(panel);
      double high = ends.get(panel + 1);
      known += history(time, low, high, s -> Legendre.sum(coefficients, (s - low) / (high - low)));
    }
    return CoKernels.target(rho, time) - known;
  }

  /** The integral of K(time − s) φ(s) over a finished panel. */
  private double history(double time, double low, double high, DoubleUnaryOperator mass) {
    if (high < time * 1e-3) {
      // Seen from this far, K is nearly linear across the panel.
      return Legendre.SIXTEEN.integrate(
          s -> KernelChecks.value(kernel, time - s) * mass.applyAsDouble(s), low, high);
    }
    return Quadrature.integrate(
        lag -> KernelChecks.value(kernel, lag) * mass.applyAsDouble(time - lag),
        0,
        time - high,
        time - low);
  }
}
