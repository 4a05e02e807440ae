package dev.volterra.sde.internal;

/**
 * The loops behind {@link Lanes}. Each has one shared index and a small body, which is what HotSpot
 * vectorises on Java 17: six terms in one loop already run five times slower than four.
 */
public final class LaneLoops implements Lanes.Arithmetic {
  @Override
  public void affine(double[] out, double scale, double[] a, double shift, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = scale * a[i] + shift;
    }
  }

  @Override
  public void scaleAdd(double[] out, double scale, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = scale * a[i] + b[i];
    }
  }

  @Override
  public void product(double[] out, double scale, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = scale * a[i] * b[i];
    }
  }

  @Override
  public void addProduct(double[] out, double scale, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] += scale * a[i] * b[i];
    }
  }

  @Override
  public void sumWithProduct(
      double[] out, double p, double[] a, double q, double[] b, double[] c, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = p * a[i] + q * b[i] * c[i];
    }
  }

  @Override
  public void scaledSum(double[] out, double scale, double weight, double[] a, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = scale * (out[i] + weight * a[i]);
    }
  }

  @Override
  public void addCombination(
      double[] out, double[] base, double[] weights, double[][] rows, int terms, int count) {
    int term = 0;
    for (; term + 4 <= terms; term += 4) {
      addFour(out, term == 0 ? base : out, weights, rows, term, count);
    }
    if (term + 2 <= terms) {
      addTwo(out, term == 0 ? base : out, weights, rows, term, count);
      term += 2;
    }
    if (term < terms) {
      scaleAdd(out, weights[term], rows[term], term == 0 ? base : out, count);
    } else if (terms == 0) {
      System.arraycopy(base, 0, out, 0, count);
    }
  }

  @Override
  public void sumOfThree(double[] out, double[] weights, double[][] rows, int count) {
    double p = weights[0];
    double q = weights[1];
    double r = weights[2];
    double[] a = rows[0];
    double[] b = rows[1];
    double[] c = rows[2];
    for (int i = 0; i < count; i++) {
      out[i] = (p * a[i] + q * b[i]) + r * c[i];
    }
  }

  @Override
  public void horner(
      double[] out, double[] coefficients, int lowest, double[] x, double[] squares, int count) {
    double a = coefficients[lowest + 3];
    double b = coefficients[lowest + 2];
    double c = coefficients[lowest + 1];
    double d = coefficients[lowest];
    // The rule in x itself makes a chain too long to be vectorised.
    for (int i = 0; i < count; i++) {
      double at = x[i];
      double square = squares[i];
      out[i] = (out[i] * square + (a * at + b)) * square + (c * at + d);
    }
  }

  private static void addTwo(
      double[] out, double[] base, double[] weights, double[][] rows, int from, int count) {
    double p = weights[from];
    double q = weights[from + 1];
    double[] a = rows[from];
    double[] b = rows[from + 1];
    for (int i = 0; i < count; i++) {
      out[i] = base[i] + (p * a[i] + q * b[i]);
    }
  }

  private static void addFour(
      double[] out, double[] base, double[] weights, double[][] rows, int from, int count) {
    double p = weights[from];
    double q = weights[from + 1];
    double r = weights[from + 2];
    double s = weights[from + 3];
    double[] a = rows[from];
    double[] b = rows[from + 1];
    double[] c = rows[from + 2];
    double[] d = rows[from + 3];
    for (int i = 0; i < count; i++) {
      out[i] = base[i] + ((p * a[i] + q * b[i]) + (r * c[i] + s * d[i]));
    }
  }
}
