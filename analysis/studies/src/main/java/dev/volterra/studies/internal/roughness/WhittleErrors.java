package dev.volterra.studies.internal.roughness;

import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.filter.Fourier;
import dev.volterra.studies.internal.roughness.Periodogram.Band;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The covariances of a fit's parameters: log σ, H and, if it was fitted, the noise's variance.
 *
 * <p>To first order each error is Σ w(λ) (I/f − 1), with weights w from the Fisher information. For
 * a Gaussian series the terms are independent with variance 1. When volatility clusters they are
 * not, so the sum is also written over time, where its terms can be squared and added.
 */
final class WhittleErrors {
  static final int LOG_DEVIATION = 0;
  static final int HURST = 1;
  static final int NOISE = 2;

  /** Whitening spreads one shock over a few neighbours, so terms are added in blocks first. */
  private static final int BLOCK = 16;

  private final List<Band> bands;
  private final double[] spectrum;

  /** The derivatives of log f, by parameter and band. */
  private final double[][] slopes;

  private final double[][] gaussian;

  /** The noise's variance is counted in units of the fitted σ². */
  WhittleErrors(List<Band> bands, WhittleFit fit, boolean withNoise) {
    this.bands = bands;
    double change = 1e-5;
    double[] shape = WhittleFit.shape(bands, fit.hurst(), fit.averaged());
    double[] above = WhittleFit.shape(bands, fit.hurst() + change, fit.averaged());
    double[] below = WhittleFit.shape(bands, fit.hurst() - change, fit.averaged());
    double[] white = WhittleFit.white(bands);
    int parameters = withNoise ? 3 : 2;
    spectrum = new double[shape.length];
    slopes = new double[parameters][shape.length];
    double[][] information = new double[parameters][parameters];
    for (int band = 0; band < shape.length; band++) {
      double level = shape[band] + fit.noise() * white[band];
      spectrum[band] = fit.variance() * level;
      double[] gradient = {
        2 * shape[band], (above[band] - below[band]) / (2 * change), white[band]
      };
      for (int one = 0; one < parameters; one++) {
        slopes[one][band] = gradient[one] / level;
        for (int other = 0; other < parameters; other++) {
          information[one][other] +=
              bands.get(band).count() * gradient[one] * gradient[other] / (level * level);
        }
      }
    }
    gaussian = inverse(information);
  }

  double[][] gaussian() {
    return gaussian;
  }

  /**
   * The increments with their fitted spectrum taken out, which leaves white noise if the fit is
   * right.
   */
  double[] residuals(double[] increments) {
    int count = increments.length;
    int length = 2 * Integer.highestOneBit(count);
    double[] white = Arrays.copyOf(increments, length);
    new Fourier(length)
        .convolve(white, filter(length, count, band -> 1 / Math.sqrt(spectrum[band])));
    return Arrays.copyOf(white, count);
  }

  /** The sandwich covariances, which do not assume a Gaussian series or a steady volatility. */
  double[][] robust(double[] residuals) {
    int count = residuals.length;
    int length = 2 * Integer.highestOneBit(count);
    Fourier fourier = new Fourier(length);
    double[] white = Arrays.copyOf(residuals, length);
    double[][] blocks = new double[slopes.length][(count + BLOCK - 1) / BLOCK];
    for (int parameter = 0; parameter < slopes.length; parameter++) {
      double[] row = gaussian[parameter];
      double[] weights = new double[length];
      weights[0] = 1;
      fourier.convolve(
          weights,
          filter(
              length,
              count,
              band ->
                  IntStream.range(0, row.length)
                      .mapToDouble(other -> row[other] * slopes[other][band])
                      .sum()));
      // Each pair of times is counted once, at the later one, which makes the terms uncorrelated.
      Arrays.fill(weights, length / 2, length, 0);
      weights[0] /= 2;
      double mean = weights[0];
      fourier.forward(weights);
      double[] past = white.clone();
      fourier.convolve(past, weights);
      for (int time = 0; time < count; time++) {
        blocks[parameter][time / BLOCK] += white[time] * past[time] - mean;
      }
    }
    return Arrays.stream(blocks)
        .map(one -> Arrays.stream(blocks).mapToDouble(other -> Lanes.dot(one, other)).toArray())
        .toArray(double[][]::new);
  }

  /** A real function of the band, packed as a spectrum for transforms of the given length. */
  private double[] filter(int length, int count, IntToDoubleFunction ofBand) {
    double[] gains = IntStream.range(0, bands.size()).mapToDouble(ofBand).toArray();
    double[] packed = new double[length];
    int band = 0;
    for (int k = 0; k <= length / 2; k++) {
      while (band + 1 < gains.length
          && bands.get(band + 1).first() - 0.5 <= (double) k * count / length) {
        band++;
      }
      packed[k < length / 2 ? 2 * k : 1] = gains[band];
    }
    return packed;
  }

  /** As H tends to 0 the motion becomes white noise, so a small ridge keeps the matrix regular. */
  private static double[][] inverse(double[][] information) {
    for (int index = 0; index < information.length; index++) {
      information[index][index] *= 1 + 1e-12;
    }
    return new LUDecomposition(MatrixUtils.createRealMatrix(information), 0)
        .getSolver()
        .getInverse()
        .getData();
  }
}
