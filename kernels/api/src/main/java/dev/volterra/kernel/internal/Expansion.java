package dev.volterra.kernel.internal;

import dev.volterra.internal.Cancellation;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.Descent.Probe;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** A kernel on (0, end], as its power at zero times a polynomial in (t / end)^order. */
final class Expansion implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_TERMS = 12;
  private static final int SAMPLES_PER_PROBE = 8;
  private static final int ORDERS = 100;

  /** How far the polynomial may move on between the smallest time that it has seen and zero. */
  private static final double MOST_EXTRAPOLATION = 1e-4;

  private final Probe end;
  private final double exponent;
  private final double order;
  private final double[] series;

  private Expansion(Probe end, double exponent, double order, double[] series) {
    this.end = end;
    this.exponent = exponent;
    this.order = order;
    this.series = series;
  }

  /** The pure power through one value. */
  static Expansion power(Probe end, double exponent) {
    return new Expansion(end, exponent, 1, new double[] {1});
  }

  /**
   * The simplest expansion that meets the kernel, to within its noise, between the first probe and
   * the last. Orders below 1 serve kernels such as (1 − exp(−√t)) / t.
   */
  static Optional<Expansion> fit(Kernel kernel, List<Probe> probes) {
    List<Probe> samples = samples(kernel, probes);
    Expansion power = power(probes.get(0), kernel.exponent());
    for (int share = ORDERS; share >= 5; share--) {
      Cancellation.check();
      double order = share / (double) ORDERS;
      if (power.leastSquares(samples, order, MOST_TERMS).isPresent()) {
        for (int terms = 1; terms <= MOST_TERMS; terms++) {
          Optional<Expansion> found = power.leastSquares(samples, order, terms);
          if (found.isPresent()) {
            return found.filter(fit -> fit.isSettledAt(probes.get(probes.size() - 1).time()));
          }
        }
      }
    }
    return Optional.empty();
  }

  double end() {
    return end.time();
  }

  double at(double time) {
    return end.value() * Math.pow(time / end(), exponent) * polynomial(time);
  }

  private double polynomial(double time) {
    double point = order == 1 ? time / end() : Math.pow(time / end(), order);
    double sum = 0;
    for (int degree = series.length - 1; degree >= 0; degree--) {
      sum = sum * point + series[degree];
    }
    return sum;
  }

  private boolean isSettledAt(double time) {
    return Math.abs(polynomial(time) / series[0] - 1) < MOST_EXTRAPOLATION;
  }

  private static List<Probe> samples(Kernel kernel, List<Probe> probes) {
    List<Probe> samples = new ArrayList<>();
    double noise = probes.get(0).noise();
    for (int index = 1; index < probes.size(); index++) {
      double upper = probes.get(index - 1).time();
      double ratio = probes.get(index).time() / upper;
      noise = Math.max(noise, probes.get(index).noise());
      for (int k = 0; k < SAMPLES_PER_PROBE; k++) {
        double time = upper * Math.pow(ratio, k / (double) SAMPLES_PER_PROBE);
        samples.add(new Probe(time, kernel.value(time), noise));
      }
    }
    return samples;
  }

  /** Weighs each sample by its noise; empty if the misfit is more than noise. */
  private Optional<Expansion> leastSquares(List<Probe> samples, double newOrder, int terms) {
    RealMatrix design = new Array2DRowRealMatrix(samples.size(), terms);
    RealVector target = new ArrayRealVector(samples.size());
    for (int row = 0; row < samples.size(); row++) {
      Probe sample = samples.get(row);
      double point = Math.pow(sample.time() / end(), newOrder);
      double entry = at(sample.time()) / sample.value() / sample.noise();
      for (int degree = 0; degree < terms; degree++) {
        design.setEntry(row, degree, entry);
        entry *= point;
      }
      target.setEntry(row, 1 / sample.noise());
    }
    var solver = new QRDecomposition(design).getSolver();
    if (!solver.isNonSingular()) {
      return Optional.empty();
    }
    RealVector solution = solver.solve(target);
    return design.operate(solution).getDistance(target) < 1.5 * Math.sqrt(samples.size())
        ? Optional.of(new Expansion(end, exponent, newOrder, solution.toArray()))
        : Optional.empty();
  }
}
