package dev.volterra.sde.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;

/** The sizes past which a run is refused before it starts. */
public final class Limits {
  public static final int MOST_STEPS = 1 << 24;
  public static final int MOST_COMPONENTS = 256;
  public static final long MOST_PATHS = 1L << 40;
  public static final double DEFAULT_TOLERANCE = 1e-8;
  public static final double LEAST_TOLERANCE = 1e-14;

  /** The collector needs room of its own, and cannot give one array the whole heap. */
  private static final double USABLE_HEAP = 0.7;

  private static final double MEGABYTE = 1 << 20;

  private Limits() {}

  public static int steps(long steps) {
    return (int) Checks.count("steps", steps, 1, MOST_STEPS);
  }

  public static long paths(long paths) {
    return Checks.count("paths", paths, 1, MOST_PATHS);
  }

  public static double horizon(double horizon) {
    return Checks.between("the horizon", Checks.positive("the horizon", horizon), 1e-50, 1e50);
  }

  public static double tolerance(double tolerance) {
    return Checks.between("the tolerance", tolerance, LEAST_TOLERANCE, 1e-2);
  }

  public static double usableHeap() {
    return USABLE_HEAP * Runtime.getRuntime().maxMemory();
  }

  public static void requireHeap(double bytes, String what) {
    if (bytes > usableHeap()) {
      long needed = (long) Math.ceil(1.1 * bytes / USABLE_HEAP / MEGABYTE);
      throw new InvalidInputException(
          what
              + " would need a heap of about "
              + needed
              + " MB, but it is "
              + Math.round(Runtime.getRuntime().maxMemory() / MEGABYTE)
              + " MB; ask for less, or set JAVA_OPTS=-Xmx"
              + needed
              + "m");
    }
  }
}
