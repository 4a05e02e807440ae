package dev.volterra.sde.internal.cells;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Lags that stand for all: each of the first few, then ever sparser ones. */
public final class LagSample {
  private final int[] lags;

  /**
   * From first to last, with gaps of about lag / density, and with the extra lags in that range.
   */
  public LagSample(int first, int last, int density, int[] extra) {
    IntStream spread = IntStream.iterate(first, lag -> lag < last, lag -> lag + 1 + lag / density);
    IntStream rest = IntStream.concat(IntStream.of(last), Arrays.stream(extra));
    lags =
        IntStream.concat(spread, rest)
            .filter(lag -> lag >= first && lag <= last)
            .sorted()
            .distinct()
            .toArray();
  }

  public int size() {
    return lags.length;
  }

  public int lag(int index) {
    return lags[index];
  }

  /** How many lags this one stands for. */
  public double multiplicity(int index) {
    int before = index == 0 ? lags[0] - 1 : lags[index - 1];
    int after = index == lags.length - 1 ? lags[index] + 1 : lags[index + 1];
    return (after - before) / 2.0;
  }
}
