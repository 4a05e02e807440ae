package dev.volterra.studies.internal.moments;

import dev.volterra.sde.internal.Lanes;
import java.io.Serializable;
import java.util.Arrays;

/** How many paths fall in each bin at one time. Counts merge exactly, in any order. */
final class Histogram implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double[] NONE = {};

  private final Bins bins;

  /** The latest counts. So narrow, those of a thousand times together stay in the cache. */
  private final char[] recent;

  private int recentPaths;

  /** The counts of the paths before those, if there were any. */
  private double[] earlier = NONE;

  /** The extremes within each bin; the fast bins do without them. */
  private final double[] lowest;

  private final double[] highest;

  Histogram(Bins bins) {
    this.bins = bins;
    recent = new char[bins.count()];
    lowest = bins instanceof Bins.Listed ? new double[recent.length] : NONE;
    highest = lowest.clone();
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
  }

  static long bytes(Bins bins) {
    return ((bins instanceof Bins.Listed ? 3L : 1L) * Double.BYTES + Character.BYTES)
        * bins.count();
  }

  Bins bins() {
    return bins;
  }

  void add(double[] values, int paths, double[] scratch) {
    makeRoom(paths);
    bins.locate(values, paths, scratch);
    tally(recent, scratch, paths);
    for (int lane = 0; lowest.length > 0 && lane < paths; lane++) {
      int bin = Bins.index(scratch[lane]);
      lowest[bin] = Math.min(lowest[bin], values[lane]);
      highest[bin] = Math.max(highest[bin], values[lane]);
    }
  }

  private static void tally(char[] counts, double[] places, int paths) {
    int last = counts.length - 1;
    for (int lane = 0; lane < paths; lane++) {
      counts[Math.min(Bins.index(places[lane]), last)]++;
    }
  }

  void merge(Histogram next) {
    makeRoom(next.recentPaths);
    addCounts(recent, next.recent);
    if (next.earlier.length > 0) {
      settle();
      Lanes.scaleAdd(earlier, 1, next.earlier, earlier, earlier.length);
    }
    Arrays.setAll(lowest, bin -> Math.min(lowest[bin], next.lowest[bin]));
    Arrays.setAll(highest, bin -> Math.max(highest[bin], next.highest[bin]));
  }

  private static void addCounts(char[] counts, char[] more) {
    for (int bin = 0; bin < counts.length; bin++) {
      counts[bin] += more[bin];
    }
  }

  /** Sets how many paths lie below each bin's lower end, and last all. */
  void accumulate(double[] below) {
    long sum = 0;
    for (int bin = 0; bin < recent.length; bin++) {
      below[bin] = (double) sum;
      sum += recent[bin] + (earlier.length > 0 ? (long) earlier[bin] : 0);
    }
    below[recent.length] = (double) sum;
  }

  double low(int bin) {
    return lowest.length > 0 ? lowest[bin] : bins.edge(bin);
  }

  double high(int bin) {
    return highest.length > 0 ? highest[bin] : bins.edge(bin + 1);
  }

  /** Keeps the recent counts from overflowing when so many paths join them. */
  private void makeRoom(int paths) {
    if (recentPaths + paths > Character.MAX_VALUE) {
      settle();
    }
    recentPaths += paths;
  }

  /** Moves the recent counts to the earlier ones. */
  private void settle() {
    earlier = earlier.length > 0 ? earlier : new double[recent.length];
    for (int bin = 0; bin < recent.length; bin++) {
      earlier[bin] += recent[bin];
    }
    Arrays.fill(recent, (char) 0);
    recentPaths = 0;
  }
}
