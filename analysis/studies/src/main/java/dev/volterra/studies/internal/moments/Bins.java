package dev.volterra.studies.internal.moments;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A cut of the real line into bins, for the values at one time. */
sealed interface Bins extends Serializable {
  int MOST = 512;

  /** An even cut of 256 values has about one in each bin, and never this many. */
  int CROWD = 10;

  /** So many values place the fast bins well enough, and take far less time to sort than all. */
  int PLACING = 64;

  /** Adding this rounds to a whole number, which then stands in the sum's last bits. */
  double ROUNDER = 0x1.8p52;

  int count();

  /** The lower end of a bin, which belongs to it. */
  double edge(int bin);

  /** Sets each value's place, of which {@link #index} gives the bin. */
  void locate(double[] values, int paths, double[] into);

  /** A cast would take twice as long. For a value that is not finite this is any index. */
  static int index(double place) {
    return (int) Double.doubleToRawLongBits(place) & Integer.MAX_VALUE;
  }

  /** The fast bins if they spread the pilot well, and else one bin for each of its values. */
  static Bins around(double[] pilot, double[] scratch) {
    double[] first = Arrays.copyOf(pilot, Math.min(PLACING, pilot.length));
    Arrays.sort(first);
    double spread = (Quantiles.ofSorted(first, 0.9) - Quantiles.ofSorted(first, 0.1)) / 2;
    if (spread >= Double.MIN_NORMAL) {
      Bins squashed = new Squashed(Quantiles.ofSorted(first, 0.5), spread);
      if (!squashed.crowds(pilot, scratch)) {
        return squashed;
      }
    }
    double[] sorted = Arrays.stream(pilot).sorted().toArray();
    // A value that repeats is an atom of the law, and gets a bin to itself.
    return Listed.of(
        IntStream.range(0, sorted.length)
            .mapToDouble(
                i -> i > 0 && sorted[i] == sorted[i - 1] ? Math.nextUp(sorted[i]) : sorted[i]));
  }

  private boolean crowds(double[] values, double[] places) {
    locate(values, values.length, places);
    byte[] counts = new byte[count() + 1];
    for (double place : places) {
      if (++counts[Math.min(index(place), count())] > CROWD) {
        return true;
      }
    }
    return false;
  }

  /** Even bins of z / (1 + |z|), which are narrow at the centre and reach to infinity. */
  record Squashed(double centre, double scale) implements Bins {
    @Override
    public int count() {
      return MOST;
    }

    @Override
    public double edge(int bin) {
      double squashed = 2.0 * bin / MOST - 1;
      return centre + scale * squashed / (1 - Math.abs(squashed));
    }

    @Override
    public void locate(double[] values, int paths, double[] into) {
      for (int lane = 0; lane < paths; lane++) {
        double gap = values[lane] - centre;
        into[lane] = MOST / 2.0 * (gap / (scale + Math.abs(gap))) + (MOST - 1) / 2.0 + ROUNDER;
      }
    }
  }

  /** Any bins at all, at the price of a search for each value. */
  record Listed(double[] edges) implements Bins {
    static Listed of(DoubleStream edges) {
      // Adding zero turns −0 into 0, which the search would tell apart.
      return new Listed(
          edges.filter(Double::isFinite).map(edge -> edge + 0.0).sorted().distinct().toArray());
    }

    @Override
    public int count() {
      return edges.length + 1;
    }

    @Override
    public double edge(int bin) {
      return bin == 0
          ? Double.NEGATIVE_INFINITY
          : bin > edges.length ? Double.POSITIVE_INFINITY : edges[bin - 1];
    }

    @Override
    public void locate(double[] values, int paths, double[] into) {
      for (int lane = 0; lane < paths; lane++) {
        int found = Arrays.binarySearch(edges, values[lane] + 0.0);
        into[lane] = (found >= 0 ? found + 1 : -found - 1) + ROUNDER;
      }
    }
  }
}
