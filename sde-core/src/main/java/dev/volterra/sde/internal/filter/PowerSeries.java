package dev.volterra.sde.internal.filter;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Cancellation;
import dev.volterra.internal.Checks;
import java.util.Arrays;

/** Arithmetic on sequences as truncated power series. */
public final class PowerSeries {
  /** A dozen sequences, and two transforms with their tables at up to four times the length. */
  public static final double BYTES_PER_POINT = 200;

  private static final int LONGEST_DIRECT = 64;

  private PowerSeries() {}

  public static void require(double[] series, int length) {
    if (series.length != length) {
      throw new InvalidInputException(
          "the grid needs " + length + " values, but the series has " + series.length);
    }
    Checks.allFinite("the series", series);
  }

  public static double[] afterZero(double[] values) {
    double[] longer = new double[values.length + 1];
    System.arraycopy(values, 0, longer, 1, values.length);
    return longer;
  }

  public static double[] differences(double[] values) {
    double[] differences = new double[values.length - 1];
    Arrays.setAll(differences, k -> values[k + 1] - values[k]);
    return differences;
  }

  /** The causal convolution of two sequences of one length. */
  public static double[] product(double[] one, double[] other) {
    Cancellation.check();
    int length = one.length;
    if (length <= LONGEST_DIRECT) {
      double[] product = new double[length];
      for (int i = 0; i < length; i++) {
        for (int j = 0; i + j < length; j++) {
          product[i + j] += one[i] * other[j];
        }
      }
      return product;
    }
    int padded = 4 * Integer.highestOneBit(length - 1);
    Fourier fourier = new Fourier(padded);
    double[] spectrum = Arrays.copyOf(one, padded);
    fourier.forward(spectrum);
    Cancellation.check();
    double[] product = Arrays.copyOf(other, padded);
    fourier.convolve(product, spectrum);
    return Arrays.copyOf(product, length);
  }

  /** The sequence whose product with this one is 1, 0, 0, ..., by Newton's doubling. */
  public static double[] reciprocal(double[] series) {
    double[] inverse = {1 / series[0]};
    while (inverse.length < series.length) {
      int known = inverse.length;
      int length = Math.min(2 * known, series.length);
      inverse = Arrays.copyOf(inverse, length);
      double[] excess =
          Arrays.copyOfRange(product(Arrays.copyOf(series, length), inverse), known, length);
      double[] update = product(Arrays.copyOf(inverse, excess.length), excess);
      for (int k = known; k < length; k++) {
        inverse[k] = -update[k - known];
      }
    }
    return inverse;
  }
}
