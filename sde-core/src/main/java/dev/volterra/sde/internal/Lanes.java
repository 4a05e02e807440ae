package dev.volterra.sde.internal;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;

/** Arithmetic over a batch of paths. */
public final class Lanes {
  interface Arithmetic {
    void affine(double[] out, double scale, double[] a, double shift, int count);

    void scaleAdd(double[] out, double scale, double[] a, double[] b, int count);

    void product(double[] out, double scale, double[] a, double[] b, int count);

    void addProduct(double[] out, double scale, double[] a, double[] b, int count);

    void sumWithProduct(
        double[] out, double p, double[] a, double q, double[] b, double[] c, int count);

    void scaledSum(double[] out, double scale, double weight, double[] a, int count);

    void addCombination(
        double[] out, double[] base, double[] weights, double[][] rows, int terms, int count);

    void sumOfThree(double[] out, double[] weights, double[][] rows, int count);

    void horner(
        double[] out, double[] coefficients, int lowest, double[] x, double[] squares, int count);
  }

  private static final Twins<Arithmetic> LOOPS =
      new Twins<>(Arithmetic.class, new LaneLoops(), MethodHandles.lookup());

  private Lanes() {}

  /** out = scale a + shift. */
  public static void affine(double[] out, double scale, double[] a, double shift, int count) {
    LOOPS.forPaths(count).affine(out, scale, a, shift, count);
  }

  /** out = scale a + b. */
  public static void scaleAdd(double[] out, double scale, double[] a, double[] b, int count) {
    LOOPS.forPaths(count).scaleAdd(out, scale, a, b, count);
  }

  /** out = scale a b. */
  public static void product(double[] out, double scale, double[] a, double[] b, int count) {
    LOOPS.forPaths(count).product(out, scale, a, b, count);
  }

  /** out += scale a b. */
  public static void addProduct(double[] out, double scale, double[] a, double[] b, int count) {
    LOOPS.forPaths(count).addProduct(out, scale, a, b, count);
  }

  /** out = p a + q b c. */
  public static void sumWithProduct(
      double[] out, double p, double[] a, double q, double[] b, double[] c, int count) {
    LOOPS.forPaths(count).sumWithProduct(out, p, a, q, b, c, count);
  }

  /** out = scale (out + weight a). */
  public static void scaledSum(double[] out, double scale, double weight, double[] a, int count) {
    LOOPS.forPaths(count).scaledSum(out, scale, weight, a, count);
  }

  /** out = the sum of weight times row. It is none of the rows. */
  public static void combination(double[] out, double[] weights, double[][] rows, int count) {
    // Most kernels have three factors.
    if (rows.length == 3) {
      LOOPS.forPaths(count).sumOfThree(out, weights, rows, count);
    } else {
      Arrays.fill(out, 0, count, 0);
      addCombination(out, weights, rows, rows.length, count);
    }
  }

  /** out += the sum of weight times row, over the first so many of each. */
  public static void addCombination(
      double[] out, double[] weights, double[][] rows, int terms, int count) {
    addCombination(out, out, weights, rows, terms, count);
  }

  /** out = base + that sum. */
  public static void addCombination(
      double[] out, double[] base, double[] weights, double[][] rows, int terms, int count) {
    LOOPS.forPaths(count).addCombination(out, base, weights, rows, terms, count);
  }

  /**
   * out = the polynomial of x, by Horner's rule in x², which it leaves in the squares. The
   * coefficients rise from the constant to a degree that is a multiple of 4, and the arrays differ.
   */
  public static void polynomial(
      double[] out, double[] coefficients, double[] x, double[] squares, int count) {
    product(squares, 1, x, x, count);
    Arrays.fill(out, 0, count, coefficients[coefficients.length - 1]);
    for (int lowest = coefficients.length - 5; lowest >= 0; lowest -= 4) {
      LOOPS.forPaths(count).horner(out, coefficients, lowest, x, squares, count);
    }
  }

  /** The index of the first value that is NaN or infinite, or -1. */
  public static int firstNotFinite(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(values[i])) {
        return i;
      }
    }
    return -1;
  }

  /** The sum of the first so many values, in four chains so that the additions overlap. */
  public static double sum(double[] values, int count) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 4 <= count; i += 4) {
      a += values[i];
      b += values[i + 1];
      c += values[i + 2];
      d += values[i + 3];
    }
    for (; i < count; i++) {
      a += values[i];
    }
    return (a + b) + (c + d);
  }

  /** The sum of a b. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
