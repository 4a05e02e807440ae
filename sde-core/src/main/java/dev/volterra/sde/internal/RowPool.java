package dev.volterra.sde.internal;

import java.util.Arrays;

/**
 * Hands out the rows of one batch, all at the same offset from a cache line.
 *
 * <p>HotSpot aligns a vectorised loop to one of its arrays. The others then straddle cache lines
 * unless they happen to lie alike, which costs a whole path a fifth of its time. Rows that are
 * allocated in one go, and fill whole lines with their headers, do lie alike. Only speed depends on
 * it.
 */
public final class RowPool {
  private static final int PER_LINE = 8;

  /** An array's header, in doubles. */
  private static final int HEADER = 2;

  /** A page of memory, in doubles. */
  private static final int PAGE = 512;

  /**
   * Rows of whole pages would follow each other by one line within a page, where a processor takes
   * a load for that of a pending store. This gap gains 2%.
   */
  private static final int SPARE_LINES = 14;

  private final double[][] rows;
  private final int length;
  private int taken;

  /** Rows for at least so many paths. Any beyond the expected number are allocated one by one. */
  public RowPool(int capacity, int expected) {
    int lines = (capacity + HEADER + PER_LINE - 1) / PER_LINE + (capacity < PAGE ? 0 : SPARE_LINES);
    length = capacity < PER_LINE ? capacity : lines * PER_LINE - HEADER;
    rows = new double[expected][length];
  }

  public int length() {
    return length;
  }

  /** A new row of zeros. */
  public double[] row() {
    return taken < rows.length ? rows[taken++] : new double[length];
  }

  public double[][] rows(int count) {
    double[][] some = new double[count][];
    Arrays.setAll(some, index -> row());
    return some;
  }
}
