package dev.volterra.studies.internal.moments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class HistogramTest {
  private static final int BATCH = 1000;

  /** The middle bins get far more paths than the narrow counts can hold. */
  @Test
  void countsEachValueBetweenItsBinsEdgesOverAnyNumberOfPaths() {
    Bins bins = new Bins.Squashed(0, 1000);
    double[] values = new SplittableRandom(1).doubles(300 * BATCH, -5, 5).toArray();
    Histogram all = new Histogram(bins);
    for (int block = 0; block < 3; block++) {
      Histogram own = new Histogram(bins);
      for (int from = 100 * BATCH * block; from < 100 * BATCH * (block + 1); from += BATCH) {
        own.add(Arrays.copyOfRange(values, from, from + BATCH), BATCH, new double[BATCH]);
      }
      all.merge(own);
    }

    double[] below = new double[bins.count() + 1];
    all.accumulate(below);

    for (int bin = bins.count() / 2 - 3; bin <= bins.count() / 2 + 3; bin++) {
      double edge = bins.edge(bin);
      assertThat((long) below[bin]).isEqualTo(Arrays.stream(values).filter(x -> x < edge).count());
    }
  }
}
