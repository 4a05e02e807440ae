package dev.volterra.studies.internal.roughness;

import dev.volterra.sde.internal.filter.Fourier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The periodogram |Σ x e^(−iλt)|² / n of a series' n increments, at the frequencies λ = 2πj/n
 * strictly between 0 and π. Leaving out 0 leaves out a constant drift.
 *
 * <p>Neighbours whose frequencies differ by under 1% are pooled in bands, over which a model's
 * spectrum is as good as constant. The cost of a fit then hardly grows with n.
 */
final class Periodogram {
  private static final int RESOLUTION = 128;

  /**
   * The frequencies j from first to first + count − 1, and their centre λ.
   *
   * @param power the mean of the periodogram
   * @param real the mean real part of Σ x e^(−iλt) / √n
   */
  record Band(int first, int count, double frequency, double power, double real) {}

  final double[] increments;

  /** The values from j = 1 on. */
  final double[] values;

  final List<Band> bands = new ArrayList<>();

  Periodogram(double[] series, int points) {
    int count = points - 1;
    double drift = (series[count] - series[0]) / count;
    increments = new double[count];
    Arrays.setAll(increments, k -> series[k + 1] - series[k] - drift);
    double[] packed = increments.clone();
    new Fourier(count).forward(packed);
    values = new double[(count - 1) / 2];
    for (int j = 1; j <= values.length; j++) {
      // For an odd length, the last imaginary part is packed in the second place.
      double imaginary = packed[2 * j + 1 < count ? 2 * j + 1 : 1];
      values[j - 1] = (packed[2 * j] * packed[2 * j] + imaginary * imaginary) / count;
    }
    int first = 1;
    while (first <= values.length) {
      int width = Math.min(Math.max(1, first / RESOLUTION), values.length + 1 - first);
      double power = Arrays.stream(values, first - 1, first - 1 + width).sum() / width;
      double real =
          IntStream.range(first, first + width).mapToDouble(j -> packed[2 * j]).sum()
              / width
              / Math.sqrt(count);
      bands.add(
          new Band(first, width, 2 * Math.PI * (first + (width - 1) / 2.0) / count, power, real));
      first += width;
    }
  }

  /** The bands whose waves are longer than so many steps. */
  List<Band> longerThan(double steps) {
    return bands.stream().filter(band -> band.frequency < 2 * Math.PI / steps).toList();
  }
}
