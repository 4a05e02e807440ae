package dev.volterra.internal;

import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;

/** Lets a long loop honour an interrupt. */
public final class Cancellation {
  /** One less than a power of two, so that most rounds cost a single test of bits. */
  private static final int ROUNDS_BETWEEN_CHECKS = 1023;

  private Cancellation() {}

  /** Throws if the thread is interrupted, and leaves the interrupt set. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the run was cancelled");
    }
  }

  /** As {@link #check()}, but only now and then, for a loop whose rounds are short. */
  public static void check(int round) {
    if ((round & ROUNDS_BETWEEN_CHECKS) == 0) {
      check();
    }
  }

  /** The function's values at 0, 1, ..., count − 1. */
  public static double[] tabulate(int count, IntToDoubleFunction function) {
    double[] values = new double[count];
    for (int index = 0; index < count; index++) {
      check(index);
      values[index] = function.applyAsDouble(index);
    }
    return values;
  }
}
