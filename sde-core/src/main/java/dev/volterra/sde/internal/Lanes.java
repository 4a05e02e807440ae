package dev.volterra.sde.internal;

/**
 * Arithmetic over a batch of paths. Each loop has one shared index and a small body, which is what
 * HotSpot vectorises on Java 17: six terms in one loop already run five times slower than four.
 */
public final class Lanes {
  private Lanes() {}

  /** out = scale a + shift. */
  public static void affine(double[] out, double scale, double[] a, double shift, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = scale * a[i] + shift;
    }
  }

  /** out = scale a + b. */
  public static void scaleAdd(double[] out, double scale, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = scale * a[i] + b[i];
    }
  }

  /** out = scale a b. */
  public static void product(double[] out, double scale, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = scale * a[i] * b[i];
    }
  }

  /** out += scale a b. */
  public static void addProduct(double[] out, double scale, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] += scale * a[i] * b[i];
    }
  }

  /** out += the sum of weight times row, over the first so many of each. */
  public static void addCombination(
      double[] out, double[] weights, double[][] rows, int terms, int count) {
    int term = 0;
    for (; term + 4 <= terms; term += 4) {
      addFour(out, weights, rows, term, count);
    }
    if (term + 2 <= terms) {
      addTwo(out, weights[term], rows[term], weights[term + 1], rows[term + 1], count);
      term += 2;
    }
    if (term < terms) {
      scaleAdd(out, weights[term], rows[term], out, count);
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

  private static void addTwo(double[] out, double p, double[] a, double q, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] += p * a[i] + q * b[i];
    }
  }

  private static void addFour(
      double[] out, double[] weights, double[][] rows, int from, int count) {
    double p = weights[from];
    double q = weights[from + 1];
    double r = weights[from + 2];
    double s = weights[from + 3];
    double[] a = rows[from];
    double[] b = rows[from + 1];
    double[] c = rows[from + 2];
    double[] d = rows[from + 3];
    for (int i = 0; i < count; i++) {
      out[i] += (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
    }
  }
}
