package dev.volterra.studies.internal.roughness;

import dev.volterra.internal.Words;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Remark;
import dev.volterra.studies.internal.roughness.Periodogram.Band;
import dev.volterra.studies.internal.series.Whiteness;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What a series' spectrum says: its fits with and without noise, and whether they are to be
 * believed.
 */
final class Spectral {
  static final int LEAST_POINTS = 16;
  static final String STATIONARY =
      "the series looks like stationary noise or increments, not a path: neighbours differ"
          + " almost as much as any two points, so H says little. If these are increments, use"
          + " their running sum";

  /** Above this ratio a series is stationary noise, or else a very rough or a noisy path. */
  static final double NOISE_RATIO = 1.0 / 3;

  /** The gain in log-likelihood that chance gives about less than once in 1,000 series. */
  private static final double CLEAR_GAIN = 5;

  private static final double CLEAR_ERRORS = 4;

  /** A smaller difference in H is of no account, however many points make it certain. */
  private static final double LEAST_DIFFERENCE = 0.05;

  private static final int LONG_WAVES = 16;

  /**
   * Where averages are hardest to tell from point values, chance gives this gain to the wrong one
   * once or twice in 100 series. It is low because the mistake moves H by ten standard errors.
   */
  private static final double GAIN_OF_AVERAGES = 2.5;

  /** A fit, with its Gaussian and its robust covariances. */
  record Fitted(WhittleFit fit, List<double[][]> covariances, Whiteness residuals) {
    double error(int parameter) {
      return Math.sqrt(
          covariances.stream().mapToDouble(of -> of[parameter][parameter]).reduce(0, Math::max));
    }

    Estimate hurst() {
      return new Estimate(fit.hurst(), error(WhittleErrors.HURST));
    }

    /** How many times the variance of H exceeds that of a Gaussian series. */
    double inflation() {
      return Math.pow(error(WhittleErrors.HURST), 2)
          / covariances.get(0)[WhittleErrors.HURST][WhittleErrors.HURST];
    }
  }

  final Periodogram periodogram;
  final Fitted plain;
  private final WhittleFit noisy;

  private Spectral(Periodogram periodogram, boolean averaged) {
    this.periodogram = periodogram;
    plain = fitted(WhittleFit.plain(periodogram.bands, averaged), false);
    noisy = WhittleFit.withNoise(periodogram.bands, averaged);
  }

  /** Of the first points; nothing if they lie on a line or a zigzag, up to rounding. */
  static Optional<Spectral> of(Observed series, int points, boolean averaged) {
    Periodogram periodogram = new Periodogram(series.values(), points);
    return Arrays.stream(periodogram.values).average().orElse(0) > 1e-30
        ? Optional.of(new Spectral(periodogram, averaged))
        : Optional.empty();
  }

  Fitted withNoise() {
    return fitted(noisy, true);
  }

  /**
   * Whether a path explains the spectrum, rather than stationary noise. A path with H near 0 is
   * white noise, so there it must do clearly better. From H = 0.08 on it need only not do clearly
   * worse, as a short series cannot tell.
   */
  boolean isPath() {
    double share = Math.min(1, (plain.fit.hurst() - 0.02) / 0.06);
    return WhittleFit.costIfStationary(periodogram.bands) - noisy.cost() > 2 - 4 * share
        && longWaves().filter(hurst -> hurst < plain.fit.hurst()).isEmpty();
  }

  /** A warning for an estimate that ignores measurement noise, if there clearly is some. */
  Optional<Remark> noiseWarning() {
    // Noise is no advice where it would leave as poor a fit.
    if (plain.fit.cost() - noisy.cost() < CLEAR_GAIN * plain.inflation()
        || withNoise().residuals.flaw().isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        Remark.of(
            Remark.Kind.MEASUREMENT_NOISE,
            "the series seems to carry measurement noise, which biases H; it is about "
                + Words.rounded(noisy.hurst(), 2)
                + " where Whittle's method fits the noise too"));
  }

  /** A warning for a fit to point values, if averages explain the spectrum better. */
  Optional<Remark> averagesWarning(Fitted fitted) {
    if (fitted.fit.averaged()) {
      return Optional.empty();
    }
    WhittleFit rival = WhittleFit.plain(periodogram.bands, true);
    if (fitted.fit.cost() - rival.cost() < GAIN_OF_AVERAGES * plain.inflation()) {
      return Optional.empty();
    }
    return Optional.of(
        Remark.of(
            Remark.Kind.AVERAGED_VALUES,
            "the values look like averages over their rows, as realised variances and monthly means"
                + " are, which biases H. If they are, fit them as such: Whittle's method then gives"
                + " about "
                + Words.rounded(rival.hurst(), 2)));
  }

  /** A warning if the long waves alone give another H than all of them. */
  Optional<String> scaleWarning() {
    return longWaves()
        .map(
            hurst ->
                "the roughness depends on the time scale: waves longer than "
                    + LONG_WAVES
                    + " points give H = "
                    + Words.rounded(hurst, 2)
                    + ". Averaged values, mean reversion or a season do that, and the standard"
                    + " error does not cover it; compare with the series sampled at another step");
  }

  /** Whether two estimates differ by more than chance, given the error of their difference. */
  static boolean differ(double one, double other, double error) {
    return Math.abs(one - other) > Math.max(LEAST_DIFFERENCE, CLEAR_ERRORS * error);
  }

  /** The H of the long waves, if it is clearly another. */
  private Optional<Double> longWaves() {
    List<Band> bands = periodogram.longerThan(LONG_WAVES);
    if (bands.size() < LONG_WAVES) {
      return Optional.empty();
    }
    WhittleFit low = WhittleFit.plain(bands, plain.fit.averaged());
    double gain = WhittleFit.at(bands, plain.fit.hurst(), low.averaged()).cost() - low.cost();
    return Optional.of(low.hurst())
        .filter(
            hurst ->
                2 * gain > CLEAR_ERRORS * CLEAR_ERRORS * plain.inflation()
                    && differ(hurst, plain.fit.hurst(), 0));
  }

  private Fitted fitted(WhittleFit fit, boolean withNoise) {
    WhittleErrors errors = new WhittleErrors(periodogram.bands, fit, withNoise);
    double[] residuals = errors.residuals(periodogram.increments);
    return new Fitted(
        fit, List.of(errors.gaussian(), errors.robust(residuals)), new Whiteness(residuals));
  }
}
