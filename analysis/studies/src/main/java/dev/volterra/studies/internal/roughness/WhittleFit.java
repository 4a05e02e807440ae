package dev.volterra.studies.internal.roughness;

import dev.volterra.studies.internal.roughness.Periodogram.Band;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * The spectrum f that minimises Σ (log f + I/f) over a periodogram I, which is Whittle's form of
 * the negative log-likelihood (Fox and Taqqu, doi:10.1214/aos/1176349936). The variance has a
 * closed form, so only H and the noise are searched for.
 *
 * <p>The periodogram treats the increments as a circle. The seam adds one constant to the real part
 * of every Fourier coefficient, which swamps the long waves of a very rough or noisy path. So that
 * constant is integrated out, at the price of the first increment.
 *
 * @param averaged whether the values are the motion's means over their rows
 * @param variance that of one increment of the motion itself
 * @param noise the variance of the measurement noise, as a share of that
 * @param cost the minimum
 */
record WhittleFit(double hurst, boolean averaged, double variance, double noise, double cost) {
  static final double LEAST_HURST = 0.001;
  static final double MOST_HURST = 0.999;

  /** The noise's share is searched for between e^-10 and e^10, and at 0. */
  private static final double LOG_NOISE = 10;

  private static final int SCAN = 10;

  /** Fits fractional Brownian motion. */
  static WhittleFit plain(List<Band> bands, boolean averaged) {
    return overHurst(hurst -> at(bands, hurst, averaged));
  }

  /** Fits only the variance. */
  static WhittleFit at(List<Band> bands, double hurst, boolean averaged) {
    return given(
        bands, hurst, averaged, shape(bands, hurst, averaged), new double[bands.size()], 0);
  }

  /** Fits fractional Brownian motion that is observed with white noise. */
  static WhittleFit withNoise(List<Band> bands, boolean averaged) {
    double[] white = white(bands);
    return overHurst(
        hurst -> {
          double[] shape = shape(bands, hurst, averaged);
          return better(
              given(bands, hurst, averaged, shape, white, 0),
              minimum(
                  -LOG_NOISE,
                  LOG_NOISE,
                  1e-4,
                  log -> given(bands, hurst, averaged, shape, white, Math.exp(log))));
        });
  }

  /** The cost of the rival view that the series is not the motion but itself its increments. */
  static double costIfStationary(List<Band> bands) {
    double[] white = white(bands);
    return overHurst(
            hurst -> {
              double[] shape = shape(bands, hurst, false);
              Arrays.setAll(shape, band -> shape[band] * white[band]);
              return given(bands, hurst, false, shape, white, 0);
            })
        .cost;
  }

  DoubleUnaryOperator spectrum() {
    FractionalSpectrum shape = new FractionalSpectrum(hurst, averaged);
    return frequency ->
        variance * (shape.at(frequency) + noise * FractionalSpectrum.ofDifferences(frequency));
  }

  static double[] shape(List<Band> bands, double hurst, boolean averaged) {
    return bands.stream()
        .mapToDouble(Band::frequency)
        .map(new FractionalSpectrum(hurst, averaged)::at)
        .toArray();
  }

  static double[] white(List<Band> bands) {
    return bands.stream()
        .mapToDouble(Band::frequency)
        .map(FractionalSpectrum::ofDifferences)
        .toArray();
  }

  private static WhittleFit given(
      List<Band> bands,
      double hurst,
      boolean averaged,
      double[] shape,
      double[] white,
      double noise) {
    double freedom = -0.5;
    double ratios = 0;
    double reals = 0;
    double weights = 0;
    double logs = 0;
    for (int index = 0; index < shape.length; index++) {
      Band band = bands.get(index);
      double level = shape[index] + noise * white[index];
      double weight = band.count() / level;
      freedom += band.count();
      ratios += weight * band.power();
      reals += weight * band.real();
      weights += weight;
      logs += band.count() * Math.log(level);
    }
    // Nothing but rounding is left of a series that moves only in its first step.
    double variance = Math.max(ratios - reals * reals / weights, 1e-14 * ratios) / freedom;
    return new WhittleFit(
        hurst,
        averaged,
        variance,
        noise,
        logs + Math.log(weights) / 2 + freedom * Math.log(variance));
  }

  private static WhittleFit overHurst(DoubleFunction<WhittleFit> fit) {
    return minimum(LEAST_HURST, MOST_HURST, 1e-7, fit);
  }

  /** A coarse scan first, because with noise there can be two minima and long flat stretches. */
  private static WhittleFit minimum(
      double low, double high, double tolerance, DoubleFunction<WhittleFit> fit) {
    double step = (high - low) / SCAN;
    List<WhittleFit> scan =
        IntStream.rangeClosed(0, SCAN).mapToObj(k -> fit.apply(low + k * step)).toList();
    WhittleFit coarse = scan.stream().reduce(WhittleFit::better).orElseThrow();
    double centre = low + scan.indexOf(coarse) * step;
    double best =
        new BrentOptimizer(1e-10, tolerance)
            .optimize(
                MaxEval.unlimited(),
                new UnivariateObjectiveFunction(point -> fit.apply(point).cost),
                GoalType.MINIMIZE,
                new SearchInterval(Math.max(low, centre - step), Math.min(high, centre + step)))
            .getPoint();
    return better(coarse, fit.apply(best));
  }

  private static WhittleFit better(WhittleFit one, WhittleFit other) {
    return other.cost < one.cost ? other : one;
  }
}
