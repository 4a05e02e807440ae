package dev.volterra.pricing.calibration;

import dev.volterra.sde.Curve;
import dev.volterra.studies.internal.fitting.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A step curve of forward variance, as its value up to each knot. */
final class ForwardVariance {
  /** The least forward variance, as a share of the swap rate at its knot. */
  private static final double FLOOR = 0.01;

  /** A fit starts well above the floor, even where the total variance falls. */
  private static final double FIRST_FLOOR = 0.1;

  /** Beyond the asset's expiries, knots lie at least this share of the VIX's window apart. */
  private static final double LEAST_GAP = 0.5;

  /**
   * The end of a step.
   *
   * @param swap the total variance that a variance swap would pay
   */
  record Knot(double time, double width, double swap) {
    double middle() {
      return time - width / 2;
    }
  }

  private ForwardVariance() {}

  /** One at each expiry of the asset, and then as many as the windows of the VIX need. */
  static List<Knot> knots(List<Expiry> expiries) {
    List<Knot> knots = new ArrayList<>();
    double reach = expiries.stream().mapToDouble(Expiry::reach).max().orElseThrow();
    for (Expiry expiry : expiries) {
      Knot last = knots.isEmpty() ? new Knot(0, 0, 0) : knots.get(knots.size() - 1);
      double width = expiry.reach() - last.time;
      double gap = LEAST_GAP * expiry.window();
      if (!expiry.isOnVix()) {
        knots.add(new Knot(expiry.maturity(), width, expiry.swap()));
      } else if (expiry.reach() == reach
          ? width > 0
          : Math.min(width, reach - expiry.reach()) >= gap) {
        knots.add(new Knot(expiry.reach(), width, last.swap * expiry.reach() / last.time));
      }
    }
    return knots;
  }

  /** The positive curve whose integrals come closest to these total variances, one by one. */
  static double[] of(List<Knot> knots, ToDoubleFunction<Knot> total) {
    double[] values = new double[knots.size()];
    double reached = 0;
    for (int step = 0; step < values.length; step++) {
      Knot knot = knots.get(step);
      values[step] =
          Math.max(
              (total.applyAsDouble(knot) - reached) / knot.width,
              FIRST_FLOOR * knot.swap / knot.time);
      reached += knot.width * values[step];
    }
    return values;
  }

  static Range bounds(Knot knot) {
    return new Range(FLOOR * knot.swap / knot.time, Double.POSITIVE_INFINITY);
  }

  static double[] times(List<Knot> knots) {
    return knots.stream().mapToDouble(Knot::time).toArray();
  }

  /** For any maturity, about how many times the swap's total variance the curve holds. */
  static Curve overSwaps(List<Knot> knots, double[] values) {
    double[] ratios = new double[values.length];
    double total = 0;
    for (int step = 0; step < values.length; step++) {
      total += knots.get(step).width * values[step];
      ratios[step] = total / knots.get(step).swap;
    }
    return Curve.linear("ratio", times(knots), ratios);
  }

  /**
   * Each step's share of the variance that an expiry is about: up to its maturity, or over its
   * window.
   */
  static double[] shares(List<Knot> knots, double[] values, Expiry expiry) {
    double from = expiry.isOnVix() ? expiry.maturity() : 0;
    double[] parts = new double[values.length];
    for (int step = 0; step < parts.length; step++) {
      Knot knot = knots.get(step);
      double start = step == 0 ? 0 : knots.get(step - 1).time;
      parts[step] =
          values[step] * Math.max(0, Math.min(knot.time, expiry.reach()) - Math.max(start, from));
    }
    double total = Arrays.stream(parts).sum();
    return Arrays.stream(parts).map(part -> part / total).toArray();
  }

  /**
   * The first polynomials in time, on the steps with a share, that are orthonormal under these
   * shares. There are fewer than asked for if the steps cannot tell so many apart.
   */
  static List<double[]> shapes(List<Knot> knots, double[] shares, int count) {
    int[] shared = IntStream.range(0, shares.length).filter(step -> shares[step] > 0).toArray();
    double end = knots.get(shared[shared.length - 1]).time;
    List<double[]> shapes = new ArrayList<>();
    for (int degree = 0; degree < Math.min(count, shared.length); degree++) {
      double[] shape = new double[shares.length];
      for (int step : shared) {
        shape[step] = Math.pow(knots.get(step).middle() / end, degree);
      }
      for (double[] earlier : shapes) {
        double overlap = product(shape, earlier, shares);
        Arrays.setAll(shape, step -> shape[step] - overlap * earlier[step]);
      }
      double norm = Math.sqrt(product(shape, shape, shares));
      if (norm > 1e-6) {
        shapes.add(Arrays.stream(shape).map(value -> value / norm).toArray());
      }
    }
    return shapes;
  }

  private static double product(double[] one, double[] other, double[] shares) {
    return IntStream.range(0, one.length)
        .mapToDouble(step -> shares[step] * one[step] * other[step])
        .sum();
  }
}
