package dev.volterra.sde.internal.filter;

import dev.volterra.internal.Cancellation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One input's taps past the direct ones, convolved exactly while the input arrives.
 *
 * <p>The taps are cut into blocks that double. Whenever as many inputs as a block is long have
 * arrived, they meet that block in one transform, which costs O(n log² n) a path in all.
 */
final class LongTaps implements Serializable {
  static final int FIRST_BLOCK = 256;
  private static final long serialVersionUID = 1L;

  private final int input;
  private final List<double[]> spectra = new ArrayList<>();

  LongTaps(int input, double[] taps) {
    this.input = input;
    for (int block = FIRST_BLOCK; block < taps.length; block *= 2) {
      Cancellation.check();
      double[] spectrum = new double[2 * block];
      System.arraycopy(taps, block, spectrum, 0, Math.min(block, taps.length - block));
      new Fourier(spectrum.length).forward(spectrum);
      spectra.add(spectrum);
    }
  }

  /** The history and the pending output of one batch. */
  final class State {
    private final double[][] history;
    private final double[][] pending;
    private final List<Fourier> transforms =
        spectra.stream().map(each -> new Fourier(each.length)).toList();
    private final double[][] scratch =
        spectra.stream().map(double[]::clone).toArray(double[][]::new);

    State(int steps, int capacity) {
      history = new double[capacity][steps];
      pending = new double[capacity][steps];
    }

    void reset() {
      for (double[] path : pending) {
        Arrays.fill(path, 0);
      }
    }

    void advance(int step, double[][] inputs, double[] out, int count) {
      for (int path = 0; path < count; path++) {
        history[path][step] = inputs[input][path];
        out[path] += pending[path][step];
      }
      int known = step + 1;
      for (int level = 0; level < spectra.size() && known % (FIRST_BLOCK << level) == 0; level++) {
        for (int path = 0; path < count && known < pending[path].length; path++) {
          convolve(level, known, history[path], pending[path]);
        }
      }
    }

    private void convolve(int level, int known, double[] past, double[] future) {
      double[] buffer = scratch[level];
      int block = buffer.length / 2;
      System.arraycopy(past, known - block, buffer, 0, block);
      Arrays.fill(buffer, block, buffer.length, 0);
      transforms.get(level).convolve(buffer, spectra.get(level));
      for (int k = 0; k < buffer.length && known + k < future.length; k++) {
        future[known + k] += buffer[k];
      }
    }
  }
}
