package dev.volterra.studies.internal.roughness;

import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.internal.Limits;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Roughness;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.series.Repeats;
import dev.volterra.studies.internal.series.Whiteness;
import java.util.Arrays;
import java.util.Optional;

/**
 * The roughness of one series.
 *
 * <p>To first order the estimate is a sum of one term per point, built from the increments centred
 * there. Those terms are correlated across about twice the longest lag, and their long-run variance
 * is the estimate's.
 */
public final class SeriesRoughness {
  private static final int POINTS_PER_LAG = 20;

  /** Above this H the terms are correlated far beyond the window. */
  private static final double PERSISTENT = 0.55;

  /** So many points are enough to check the estimate against the spectrum. */
  private static final int MOST_CHECKED = (1 << 17) + 1;

  private final MomentScaling scaling;
  private final Observed observed;
  private final double[] series;

  public SeriesRoughness(MomentScaling scaling, double[] values) {
    this.scaling = scaling;
    scaling.requireLength(Checks.allFinite("the series", values).length);
    Limits.requireHeap(
        5.0 * Double.BYTES * values.length, "a series of " + values.length + " points");
    observed = Observed.of(values);
    series = observed.values();
  }

  public Roughness.Result result(RemarksBuilder remarks) {
    double[][] moments = scaling.moments(series);
    double hurst = scaling.hurst(moments);
    double[][] covariances = covariances(moments);
    Repeats.warning(series)
        .or(() -> doubt(new Estimate(hurst, Math.sqrt(covariances[1][1]))))
        .ifPresent(remarks::add);
    if (series.length < POINTS_PER_LAG * scaling.lags()) {
      remarks.warn(
          "with fewer than "
              + POINTS_PER_LAG
              + " points a lag the estimate is biased and its standard error rough; use fewer"
              + " lags");
    }
    return scaling.result(moments, observed.unit(), covariances, series.length, remarks);
  }

  /** The gravest reason to distrust the estimate. The spectrum gives a second opinion. */
  private Optional<Remark> doubt(Estimate hurst) {
    if (hurst.value() > MomentScaling.SMOOTH) {
      return Optional.empty();
    }
    Optional<Spectral> spectral =
        series.length < Spectral.LEAST_POINTS
            ? Optional.empty()
            : Spectral.of(observed, Math.min(series.length, MOST_CHECKED), false);
    if (observed.neighbourRatio() > Spectral.NOISE_RATIO
        && spectral.filter(Spectral::isPath).isEmpty()) {
      return Optional.of(Remark.of(Remark.Kind.WARNING, Spectral.STATIONARY));
    }
    return spectral.flatMap(
        found ->
            periodWarning(found)
                .or(found::noiseWarning)
                .or(() -> found.averagesWarning(found.plain))
                .or(
                    () ->
                        compare(hurst, found.plain.hurst())
                            .map(text -> Remark.of(Remark.Kind.UNSUITED_TO_MOMENTS, text))));
  }

  private static Optional<Remark> periodWarning(Spectral spectral) {
    return spectral.plain.residuals().peak().stream()
        .mapToObj(
            frequency ->
                Remark.of(
                    Remark.Kind.UNSUITED_TO_MOMENTS,
                    "the series has a period of about "
                        + Whiteness.period(frequency)
                        + " rows, which biases the moments; use Whittle's method, which leaves it"
                        + " out"))
        .findFirst();
  }

  private Optional<String> compare(Estimate moments, Estimate whittle) {
    if (Spectral.differ(
        moments.value(),
        whittle.value(),
        Math.hypot(moments.standardError(), whittle.standardError()))) {
      return Optional.of(
          "the roughness depends on the time scale: the spectrum, which weighs the shortest lags"
              + " most, gives H = "
              + Words.rounded(whittle.value(), 2)
              + ". A trend, mean reversion or averaged values do that, and the standard error does"
              + " not cover it; use fewer lags, or Whittle's method");
    }
    if (whittle.value() - 2 * whittle.standardError() > PERSISTENT) {
      return Optional.of(
          "the spectrum gives H = "
              + Words.rounded(whittle.value(), 2)
              + ", and then the increments are correlated for so long that the moments' standard"
              + " error is too small; use Whittle's method");
    }
    if (observed.hasBursts()) {
      return Optional.of(
          "the series moves in jumps or bursts, so a few stretches decide the moments: H is biased"
              + " and its standard error too small; use Whittle's method");
    }
    return Optional.empty();
  }

  /** Those of log σ and H. */
  private double[][] covariances(double[][] moments) {
    int index = scaling.scalePower();
    double power = scaling.power(index);
    double[] ofHurst = influence(moments);
    double[] terms = new double[series.length];
    for (int i = 1; i < series.length; i++) {
      terms[i] =
          (Math.pow(Math.abs(series[i] - series[i - 1]), power) / moments[index][0] - 1)
              / (power * (series.length - 1));
    }
    double deviation = longRunVariance(terms);
    double hurst = longRunVariance(ofHurst);
    Arrays.setAll(terms, i -> terms[i] + ofHurst[i]);
    // A flat window can give a correlation beyond 1.
    double most = Math.sqrt(deviation * hurst);
    double both = Math.max(-most, Math.min(most, (longRunVariance(terms) - deviation - hurst) / 2));
    return new double[][] {{deviation, both}, {both, hurst}};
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
}
