package dev.volterra.studies.internal.moments;

import dev.volterra.sde.internal.Lanes;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How many paths fall in each bin at one time. Counts merge exactly, in any order. */
final class Histogram implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A difference between neighbouring counts of up to this many deviations may be noise. */
  private static final double NOISE = 4;

  private final Bins bins;

  /** The latest counts. So narrow, those of a thousand times together stay in the cache. */
  private final char[] recent;

  private int recentPaths;

  /**
   * Of the earlier paths, how many lie below each bin's lower end, and last all. Empty at first.
   */
  private double[] below = {};

  /** The extremes within each bin; the fast bins do without them. */
  private final double[] lowest;

  private final double[] highest;

  Histogram(Bins bins) {
    this.bins = bins;
    recent = new char[bins.count()];
    lowest = new double[bins instanceof Bins.Listed ? recent.length : 0];
    highest = new double[lowest.length];
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
  }

  static long bytes(Bins bins) {
    return ((bins instanceof Bins.Listed ? 3L : 1L) * Double.BYTES + Character.BYTES)
        * bins.count();
  }

  void add(double[] values, int paths, double[] scratch) {
    if (recentPaths + paths > Character.MAX_VALUE) {
      settle();
    }
    recentPaths += paths;
    bins.locate(values, paths, scratch);
    tally(recent, scratch, paths);
    for (int lane = 0; lowest.length > 0 && lane < paths; lane++) {
      int bin = (int) scratch[lane];
      lowest[bin] = Math.min(lowest[bin], values[lane]);
      highest[bin] = Math.max(highest[bin], values[lane]);
    }
  }

  private static void tally(char[] counts, double[] places, int paths) {
    int last = counts.length - 1;
    for (int lane = 0; lane < paths; lane++) {
      counts[Math.min((int) places[lane], last)]++;
    }
  }

  void merge(Histogram next) {
    if (recentPaths + next.recentPaths > Character.MAX_VALUE) {
      settle();
    }
    recentPaths += next.recentPaths;
    for (int bin = 0; bin < recent.length; bin++) {
      recent[bin] += next.recent[bin];
    }
    if (next.below.length > 0) {
      settle();
      Lanes.scaleAdd(below, 1, next.below, below, below.length);
    }
    Arrays.setAll(lowest, bin -> Math.min(lowest[bin], next.lowest[bin]));
    Arrays.setAll(highest, bin -> Math.max(highest[bin], next.highest[bin]));
  }

  /** The value that so many paths lie below, if they are spread evenly within its bin. */
  double valueAt(double rank) {
    int bin = binOf(rank);
    double share = (rank - below[bin]) / count(bin);
    return low(bin) + share * (high(bin) - low(bin));
  }

  /**
   * The width of a rank's bin if interpolating in it may be off by more ranks than allowed; else 0.
   */
  double doubtAt(double rank, double allowed) {
    int bin = binOf(rank);
    double width = high(bin) - low(bin);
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
    double low = low(bin);
    double high = high(bin);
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
    if (neighbour < 0 || neighbour == recent.length) {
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
    if (recentPaths > 0) {
      settle();
    }
    int low = 0;
    for (int high = recent.length - 1; low < high; ) {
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

  /** Moves the recent counts to the earlier ones. */
  private void settle() {
    below = below.length > 0 ? below : new double[recent.length + 1];
    for (int bin = 0, sum = 0; bin < recent.length; bin++) {
      sum += recent[bin];
      below[bin + 1] += sum;
    }
    Arrays.fill(recent, (char) 0);
    recentPaths = 0;
  }

  private double low(int bin) {
    return lowest.length > 0 ? lowest[bin] : bins.edge(bin);
  }

  private double high(int bin) {
    return highest.length > 0 ? highest[bin] : bins.edge(bin + 1);
  }
}
