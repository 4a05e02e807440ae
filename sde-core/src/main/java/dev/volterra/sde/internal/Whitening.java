package dev.volterra.sde.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.cells.KernelCells;
import dev.volterra.sde.internal.filter.Fourier;
import dev.volterra.sde.internal.filter.PowerSeries;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Recovers the innovations of X = ξ⁰ + K ⋆ (b dt + σ dW) from its values on a grid: what each value
 * adds to the best linear forecast from those before.
 *
 * <p>The noise is the cells' means a convolved with ΔW, and further factors for what W does within
 * cells. Its spectrum is |â|² R, where R ≥ 1 is bounded and nearly smooth. So it has the causal
 * factor a ⋆ g, and g follows from the cepstrum of R (Kolmogorov's method). The constant kernel has
 * g = 1, and gives Euler's innovations.
 */
public final class Whitening {
  /** R is within rounding of 1 for waves that are longer than this. */
  private static final int LAGS = 1024;

  /**
   * The share of a cell's variance to leave out, which must be far below a difference quotient's
   * change.
   */
  private static final double TOLERANCE = 1e-10;

  /** An inverse whose later taps outgrow its first by this factor turns rounding into noise. */
  private static final double UNSTABLE = 1e6;

  private final Fourier fourier;
  private final double[] ofIncrements;
  private final double[] ofDrift;
  private final double gain;
  private final boolean withinCells;

  public Whitening(Kernel kernel, TimeGrid grid) {
    int steps = grid.steps();
    int lags = Math.min(steps, LAGS);
    double[][] taps =
        new KernelCells(kernel, new TimeGrid(lags * grid.step(), lags)).noise(TOLERANCE).taps();
    withinCells = taps.length > 1;
    double[] cepstrum = cepstrum(taps);
    double[] smoothing = Arrays.copyOf(inverseFactor(cepstrum, lags), steps);
    double[] means = new KernelCells(kernel, grid).moments().means();
    double[] inverse = PowerSeries.reciprocal(differences(means));
    if (!Arrays.stream(inverse).allMatch(tap -> Math.abs(tap * means[0]) < UNSTABLE)) {
      throw new InvalidInputException(
          "the noise cannot be recovered from the series, as "
              + KernelChecks.subject(kernel)
              + " has no stable inverse at this spacing");
    }
    gain = Math.abs(means[0]) * Math.exp(cepstrum[0] / 2) * Math.sqrt(grid.step());
    int length = 4 * Integer.highestOneBit(Math.max(1, steps - 1));
    fourier = new Fourier(length);
    ofIncrements = spectrum(PowerSeries.product(inverse, smoothing), means[0], length);
    ofDrift = spectrum(smoothing, means[0] * grid.step(), length);
  }

  /** Refuses a kernel unless 0 &lt; H ≤ ½. */
  public static void requireRough(Kernel kernel) {
    if (KernelChecks.requireSquareIntegrable(kernel).exponent() > 0) {
      throw new InvalidInputException(
          "a series cannot be fitted with H > 1/2: "
              + KernelChecks.subject(kernel)
              + " vanishes at zero, so it has no co-kernel to find the noise with");
    }
  }

  /** The deviation of an innovation, for σ = 1. */
  public double gain() {
    return gain;
  }

  /** Whether the noise within cells shows in the values, so that they do not settle the memory. */
  public boolean hidesNoise() {
    return withinCells;
  }

  /** The innovations of a process with no drift. */
  public double[] innovations(double[] process) {
    return apply(ofIncrements, PowerSeries.differences(process));
  }

  /** What a drift, given at the start of each cell, adds to them. */
  public double[] share(double[] drift) {
    return apply(ofDrift, drift);
  }

  private double[] apply(double[] spectrum, double[] values) {
    double[] padded = Arrays.copyOf(values, spectrum.length);
    fourier.convolve(padded, spectrum);
    return Arrays.copyOf(padded, values.length);
  }

  private double[] spectrum(double[] taps, double factor, int length) {
    double[] packed = new double[length];
    Lanes.affine(packed, factor, taps, 0, taps.length);
    fourier.forward(packed);
    return packed;
  }

  /** The Fourier coefficients of log R. */
  private static double[] cepstrum(double[][] taps) {
    int length = 8 * Integer.highestOneBit(taps[0].length);
    Fourier fourier = new Fourier(length);
    double[] own = power(fourier, taps[0], length);
    double[] ratios = new double[own.length];
    for (int factor = 1; factor < taps.length; factor++) {
      double[] further = power(fourier, taps[factor], length);
      Arrays.setAll(ratios, k -> ratios[k] + further[k] / own[k]);
    }
    // Both powers may vanish at the frequency 0.
    ratios[0] = ratios[1];
    double[] logs = new double[length];
    Arrays.setAll(logs, k -> Math.log1p(ratios[Math.min(k, length - k)]) / length);
    fourier.forward(logs);
    return IntStream.range(0, length / 2).mapToDouble(k -> logs[2 * k]).toArray();
  }

  /** The squared transform of the taps' differences, which decay, from the frequency 0 to π. */
  private static double[] power(Fourier fourier, double[] taps, int length) {
    double[] packed = Arrays.copyOf(differences(taps), length);
    fourier.forward(packed);
    double[] power = new double[length / 2 + 1];
    for (int k = 1; k < length / 2; k++) {
      power[k] = packed[2 * k] * packed[2 * k] + packed[2 * k + 1] * packed[2 * k + 1];
    }
    power[0] = packed[0] * packed[0];
    power[length / 2] = packed[1] * packed[1];
    return power;
  }

  /** The series exp(−Σ c(k) z^k) over k ≥ 1, which is g(0)/g. */
  private static double[] inverseFactor(double[] cepstrum, int count) {
    double[] series = new double[count];
    series[0] = 1;
    for (int lag = 1; lag < count; lag++) {
      double sum = 0;
      for (int k = 1; k <= lag; k++) {
        sum += k * cepstrum[k] * series[lag - k];
      }
      series[lag] = -sum / lag;
    }
    return series;
  }

  private static double[] differences(double[] taps) {
    return PowerSeries.differences(PowerSeries.afterZero(taps));
  }
}
