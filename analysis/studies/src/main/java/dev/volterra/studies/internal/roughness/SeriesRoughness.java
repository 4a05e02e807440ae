package dev.volterra.studies.internal.roughness;

import dev.volterra.internal.Checks;
import dev.volterra.sde.internal.Limits;
import dev.volterra.studies.Roughness;
import dev.volterra.studies.internal.RemarksBuilder;
import java.util.Arrays;

/**
 * The roughness of one series.
 *
 * <p>To first order the estimate is a sum of one term per point, built from the increments centred
 * there. Those terms are correlated across about twice the longest lag, and their long-run variance
 * is the estimate's.
 */
public final class SeriesRoughness {
  /** A path's neighbours are far closer than two points at random; white noise has ratio 1. */
  private static final double NOISE_RATIO = 1.0 / 3;

  private static final int POINTS_PER_LAG = 20;

  private final MomentScaling scaling;
  private final double[] series;
  private final double unit;

  public SeriesRoughness(MomentScaling scaling, double[] observed) {
    this.scaling = scaling;
    scaling.requireLength(Checks.allFinite("the series", observed).length);
    Limits.requireHeap(
        3.0 * Double.BYTES * observed.length, "a series of " + observed.length + " points");
    // A power of two rescales exactly, and keeps high powers of huge or tiny values in range.
    unit =
        Math.scalb(
            1.0, Math.getExponent(Arrays.stream(observed).map(Math::abs).max().orElseThrow()));
    series = Arrays.stream(observed).map(value -> value / unit).toArray();
  }

  public Roughness.Result result(RemarksBuilder remarks) {
    double[][] moments = scaling.moments(series);
    scaling.hurst(moments);

    if (neighbourRatio() > NOISE_RATIO) {
      remarks.warn(
          "the series looks like stationary noise or increments, not a path: neighbours differ"
              + " almost as much as any two points, so H says little. If these are increments, use"
              + " their running sum");
    }
    if (series.length < POINTS_PER_LAG * scaling.lags()) {
      remarks.warn(
          "with fewer than "
              + POINTS_PER_LAG
              + " points a lag the estimate is biased and its standard error rough; use fewer"
              + " lags");
    }
    return scaling.result(
        moments, unit, Math.sqrt(longRunVariance(influence(moments))), series.length, remarks);
  }

  private double[] influence(double[][] moments) {
    double[] influence = new double[series.length];
    scaling.visit(
        series,
        (power, lag, from, values, count) -> {
          double weight = scaling.weight(power, lag) / (series.length - lag);
          double scale = weight / moments[power][lag - 1];
          int centre = from + lag / 2;
          for (int i = 0; i < count; i++) {
            influence[centre + i] += scale * values[i] - weight;
          }
        });
    return influence;
  }

  /** A window flat over the overlap; if that comes out negative, Bartlett's, which cannot. */
  private double longRunVariance(double[] terms) {
    int width = Math.min(2 * scaling.lags(), terms.length / 3);
    double flatTop = 0;
    double bartlett = 0;
    for (int gap = 0; gap < width; gap++) {
      double products = 0;
      for (int i = gap; i < terms.length; i++) {
        products += terms[i] * terms[i - gap];
      }
      double taper = 1 - gap / (double) width;
      flatTop += (gap == 0 ? 1 : 2) * Math.min(1, 2 * taper) * products;
      bartlett += (gap == 0 ? 1 : 2) * taper * products;
    }
    // The terms sum to zero, which costs the window its share of the series.
    return flatTop > 0 ? flatTop / (1 - 1.5 * width / terms.length) : Math.max(bartlett, 0);
  }

  private double neighbourRatio() {
    double mean = Arrays.stream(series).average().orElseThrow();
    double neighbours = 0;
    double spread = 0;
    for (int i = 1; i < series.length; i++) {
      neighbours += Math.pow(series[i] - series[i - 1], 2);
      spread += 2 * Math.pow(series[i] - mean, 2);
    }
    return neighbours / spread;
  }
}
