package dev.volterra.sde.internal.formula;

import dev.volterra.sde.internal.Lanes;
import java.util.stream.IntStream;

/**
 * The exponential over a batch, within two units in the last place, and faster than a call of
 * {@link Math#exp} for each path. It holds scratch space, so one thread owns it.
 *
 * <p>With x = (k/64) log 2 + r, it is 2^(k/64) from a table times a polynomial in the small r. See
 * Tang, "Table-driven implementation of the exponential function in IEEE floating-point
 * arithmetic", ACM Transactions on Mathematical Software 15, 1989.
 */
final class Exponential {
  private static final int BITS = 6;
  private static final int ENTRIES = 1 << BITS;
  private static final double INVERSE_STEP = ENTRIES / Math.log(2);

  /** The step log 2/64 in two parts, of which the first times any k is exact. */
  private static final double STEP_HIGH = 0x1.62e42feep-1 / ENTRIES;

  private static final double STEP_LOW = 0x1.a39ef35793c76p-33 / ENTRIES;

  /** Adding this rounds to a whole number, which then stands in the sum's last bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** Beyond this k, the result may be subnormal or infinite. */
  private static final long REACH = 1000 * ENTRIES;

  private static final long[] POWERS =
      IntStream.range(0, ENTRIES)
          .mapToLong(
              index -> Double.doubleToRawLongBits(StrictMath.pow(2, (double) index / ENTRIES)))
          .toArray();

  private final double[] rounded;
  private final double[] excess;

  Exponential(int capacity) {
    rounded = new double[capacity];
    excess = new double[capacity];
  }

  /** The arrays may be the same. */
  void apply(double[] out, double[] a, int count) {
    Lanes.affine(rounded, INVERSE_STEP, a, ROUNDER, count);
    reduce(excess, a, rounded, count);
    expand(excess, count);
    if (scale(out, a, rounded, excess, count)) {
      for (int i = 0; i < count; i++) {
        out[i] = isInReach(whole(rounded[i])) ? out[i] : Math.exp(out[i]);
      }
    }
  }

  private static void reduce(double[] rest, double[] a, double[] rounded, int count) {
    for (int i = 0; i < count; i++) {
      double k = rounded[i] - ROUNDER;
      rest[i] = (a[i] - k * STEP_HIGH) - k * STEP_LOW;
    }
  }

  /** Replaces each r by exp(r) − 1. */
  private static void expand(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      double r = values[i];
      values[i] = r + r * r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24 + r * (1.0 / 120))));
    }
  }

  /** Copies the arguments that are out of reach, and returns whether there was one. */
  private static boolean scale(
      double[] out, double[] a, double[] rounded, double[] excess, int count) {
    boolean missed = false;
    for (int i = 0; i < count; i++) {
      long k = whole(rounded[i]);
      if (isInReach(k)) {
        double power = Double.longBitsToDouble(POWERS[(int) k & (ENTRIES - 1)] + (k >> BITS << 52));
        out[i] = power + power * excess[i];
      } else {
        out[i] = a[i];
        missed = true;
      }
    }
    return missed;
  }

  private static long whole(double rounded) {
    return Double.doubleToRawLongBits(rounded) - Double.doubleToRawLongBits(ROUNDER);
  }

  private static boolean isInReach(long k) {
    return k > -REACH && k < REACH;
  }
}
