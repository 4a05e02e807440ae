package dev.volterra.studies.internal.roughness;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.internal.Limits;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Roughness;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.series.Repeats;
import java.util.Arrays;
import java.util.Optional;

/** The roughness of one series by Whittle's method. */
public final class WhittleRoughness implements Roughness.SpectralFit {
  /** A transform of any length needs work arrays of up to 24 times that length. */
  private static final int BYTES_PER_POINT = 32 * Double.BYTES;

  private static final int FEW_POINTS = 50;
  private static final double NORMAL_95 = 1.96;
  private static final double SMOOTH = 0.98;

  /**
   * Beyond this standard error, or within three of 0, the bounds on H and on the noise distort the
   * estimate's law.
   */
  private static final double VAGUE = 0.1;

  private final double unit;
  private final double[] periodogram;
  private final int points;
  private final boolean withNoise;
  private final Spectral.Fitted fitted;
  private final Remarks remarks;

  public WhittleRoughness(double[] series, boolean withNoise, boolean averaged) {
    this.withNoise = withNoise;
    points = Checks.allFinite("the series", series).length;
    if (points < Spectral.LEAST_POINTS) {
      throw new InvalidInputException(
          "a series of "
              + Words.count(points, "point")
              + " is too short for Whittle's method, which needs "
              + Spectral.LEAST_POINTS);
    }
    Limits.requireHeap((double) BYTES_PER_POINT * points, "a series of " + points + " points");
    Observed observed = Observed.of(series);
    Spectral whole =
        Spectral.of(observed, points, averaged)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "the series is constant, a straight line or a zigzag, so it has no"
                            + " roughness"));
    Seasons seasons = Seasons.of(observed, whole);
    Spectral spectral = seasons.spectral();
    unit = observed.unit();
    periodogram = spectral.periodogram.values;
    fitted = withNoise ? spectral.withNoise() : spectral.plain;
    RemarksBuilder said = new RemarksBuilder();
    seasons.note().ifPresent(said::note);
    Repeats.warning(series)
        .or(() -> doubt(seasons.rest(), spectral))
        .or(this::misfit)
        .ifPresent(said::add);
    if (points < FEW_POINTS) {
      said.warn(
          "with fewer than "
              + FEW_POINTS
              + " points the estimate is biased and its standard error rough; use a longer series");
    }
    remarks = said.build();
  }

  /** The gravest reason to distrust the fit. */
  private Optional<Remark> doubt(Observed observed, Spectral spectral) {
    if (observed.neighbourRatio() > Spectral.NOISE_RATIO && !spectral.isPath()) {
      return Optional.of(warning(Spectral.STATIONARY));
    }
    if (hurst().value() > SMOOTH) {
      return Optional.of(warning(MomentScaling.LOOKS_SMOOTH));
    }
    if (!withNoise) {
      return spectral.noiseWarning().or(() -> otherShape(spectral));
    }
    if (hurst().standardError() > Math.min(VAGUE, hurst().value() / 3)) {
      return Optional.of(
          warning(
              "the series hardly tells roughness from measurement noise, so the noise, the scale"
                  + " and the standard errors are rough; use a longer series"));
    }
    return fitted.fit().noise() == 0 ? otherShape(spectral) : Optional.empty();
  }

  private Optional<Remark> otherShape(Spectral spectral) {
    return spectral
        .averagesWarning(fitted)
        .or(() -> spectral.scaleWarning().map(WhittleRoughness::warning));
  }

  private Optional<Remark> misfit() {
    return fitted
        .residuals()
        .flaw()
        .map(
            flaw ->
                Remark.of(
                    Remark.Kind.POOR_FIT,
                    "fractional motion does not describe the series: what it leaves has "
                        + flaw
                        + ", and the standard error does not cover that. Compare with the series"
                        + " sampled at another step, or fit an equation with a drift"));
  }

  private static Remark warning(String text) {
    return Remark.of(Remark.Kind.WARNING, text);
  }

  @Override
  public Estimate hurst() {
    return fitted.hurst();
  }

  @Override
  public Estimate scale(double step) {
    return new KernelScale(fitted.fit().hurst(), Math.log(deviation()), fitted.covariances())
        .at(step)
        .orElseThrow();
  }

  /** The root is not linear near 0, so the error comes from the longer arm of the 95% interval. */
  @Override
  public Optional<Estimate> noise() {
    if (!withNoise) {
      return Optional.empty();
    }
    double share = fitted.fit().noise();
    double reach = NORMAL_95 * fitted.error(WhittleErrors.NOISE);
    double root = Math.sqrt(share);
    double arm =
        Math.max(Math.sqrt(share + reach) - root, root - Math.sqrt(Math.max(0, share - reach)));
    return Optional.of(new Estimate(deviation() * root, deviation() * arm / NORMAL_95));
  }

  @Override
  public int points() {
    return points;
  }

  @Override
  public double[] periodogram() {
    return Arrays.stream(periodogram).map(power -> power * unit * unit).toArray();
  }

  @Override
  public double spectrum(double frequency) {
    Checks.require(
        frequency > 0 && frequency <= Math.PI,
        "the frequency",
        "above 0 and at most pi",
        frequency);
    return fitted.fit().spectrum().applyAsDouble(frequency) * unit * unit;
  }

  @Override
  public Remarks remarks() {
    return remarks;
  }

  private double deviation() {
    return unit * Math.sqrt(fitted.fit().variance());
  }

  @Override
  public String toString() {
    return "H = " + hurst() + noise().map(size -> ", noise " + size).orElse("") + "; " + remarks();
  }
}
