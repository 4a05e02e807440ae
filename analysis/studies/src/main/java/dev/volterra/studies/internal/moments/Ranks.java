package dev.volterra.studies.internal.moments;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the values of given ranks off a {@link Histogram}. */
final class Ranks {
  /** A difference between neighbouring counts of up to this many deviations may be noise. */
  private static final double NOISE = 4;

  private final Histogram histogram;
  private final Bins bins;

  /** How many paths lie below each bin's lower end, and last all. */
  private final double[] below;

  /** It holds until the scratch row, which is longer than the bins are many, is used again. */
  Ranks(Histogram histogram, double[] scratch) {
    this.histogram = histogram;
    bins = histogram.bins();
    below = scratch;
    histogram.accumulate(below);
  }

  /** The value that so many paths lie below, if they are spread evenly within its bin. */
  double valueAt(double rank) {
    int bin = binOf(rank);
    double share = (rank - below[bin]) / count(bin);
    return histogram.low(bin) + share * (histogram.high(bin) - histogram.low(bin));
  }

  /**
   * The width of a rank's bin if interpolating in it may be off by more ranks than allowed; else 0.
   */
  double doubtAt(double rank, double allowed) {
    int bin = binOf(rank);
    double width = histogram.high(bin) - histogram.low(bin);
    if (Double.isInfinite(width)) {
      return width;
    }
    double uneven = Math.max(unevenness(bin, bin - 1), unevenness(bin, bin + 1));
    // A density that changes by a share r across the bin moves its median by r/8 of the count.
    return count(bin) * Math.min(1, uneven * (1.0 / 8 + uneven)) > Math.max(allowed, 1) ? width : 0;
  }

  /** Bins that cut those of the given ranks into pieces, and lump all others together. */
  Bins zoomedOn(DoubleStream ranks) {
    int[] wanted = ranks.mapToInt(this::binOf).distinct().toArray();
    int pieces = Math.max(4, Bins.MOST / 2 / wanted.length);
    return Bins.Listed.of(
        Arrays.stream(wanted).mapToObj(bin -> cut(bin, pieces)).flatMapToDouble(edges -> edges));
  }

  private DoubleStream cut(int bin, int pieces) {
    double low = histogram.low(bin);
    double high = histogram.high(bin);
    // Values of one sign may span many decades.
    boolean geometric = Math.signum(low) == Math.signum(high) && low != 0;
    DoubleStream inner =
        IntStream.range(1, pieces)
            .mapToDouble(piece -> piece / (double) pieces)
            .map(
                share ->
                    geometric
                        ? Math.copySign(
                            Math.pow(Math.abs(low), 1 - share) * Math.pow(Math.abs(high), share),
                            low)
                        : low + share * (high - low));
    // An atom at either end then has a bin to itself.
    return DoubleStream.concat(
        inner, DoubleStream.of(low, Math.nextUp(low), high, Math.nextUp(high)));
  }

  /** By what share the density differs from a neighbour's, beyond the counts' noise. */
  private double unevenness(int bin, int neighbour) {
    if (neighbour < 0 || neighbour == bins.count()) {
      return 1;
    }
    double ratio =
        (bins.edge(bin + 1) - bins.edge(bin)) / (bins.edge(neighbour + 1) - bins.edge(neighbour));
    if (!(ratio < Double.POSITIVE_INFINITY)) {
      return 1;
    }
    double noise = NOISE * Math.sqrt(count(bin) + ratio * ratio * count(neighbour));
    return Math.max(0, Math.abs(count(bin) - ratio * count(neighbour)) - noise) / count(bin);
  }

  /** The first bin by whose upper end so many paths are counted. */
  private int binOf(double rank) {
    int low = 0;
    for (int high = bins.count() - 1; low < high; ) {
      int middle = (low + high) / 2;
      if (below[middle + 1] < rank) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double count(int bin) {
    return below[bin + 1] - below[bin];
  }
}
