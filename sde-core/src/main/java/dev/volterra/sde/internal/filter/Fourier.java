package dev.volterra.sde.internal.filter;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** Circular convolution of real sequences whose length is a power of two. */
public final class Fourier {
  static {
    // JTransforms would start a pool of its own for long transforms, which outlives the run.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private final DoubleFFT_1D transform;

  public Fourier(int length) {
    transform = new DoubleFFT_1D(length);
  }

  public void forward(double[] values) {
    transform.realForward(values);
  }

  /** Replaces the values by their convolution with the sequence of the given spectrum. */
  public void convolve(double[] values, double[] spectrum) {
    transform.realForward(values);
    // The first pair packs the two real frequencies.
    values[0] *= spectrum[0];
    values[1] *= spectrum[1];
    for (int k = 2; k < values.length; k += 2) {
      double real = values[k] * spectrum[k] - values[k + 1] * spectrum[k + 1];
      values[k + 1] = values[k] * spectrum[k + 1] + values[k + 1] * spectrum[k];
      values[k] = real;
    }
    transform.realInverse(values, true);
  }
}
