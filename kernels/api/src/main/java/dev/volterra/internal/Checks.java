package dev.volterra.internal;

import dev.volterra.InvalidInputException;

/** Checks that return their argument, let no NaN through, and name parameter, range and value. */
public final class Checks {
  private Checks() {}

  public static double finite(String name, double value) {
    return require(Double.isFinite(value), name, "a finite number", value);
  }

  public static double positive(String name, double value) {
    return require(value > 0 && Double.isFinite(value), name, "positive and finite", value);
  }

  public static double nonNegative(String name, double value) {
    return require(value >= 0 && Double.isFinite(value), name, "finite and at least 0", value);
  }

  public static double between(String name, double value, double low, double high) {
    if (!(value >= low && value <= high)) {
      throw refusal(name, "from " + Words.number(low) + " to " + Words.number(high), value);
    }
    return value;
  }

  public static long count(String name, long value, long low, long high) {
    if (value < low || value > high) {
      throw new InvalidInputException(
          name + " must be from " + low + " to " + high + ", but is " + value);
    }
    return value;
  }

  public static double[] allFinite(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw refusal(name + "[" + i + "]", "a finite number", values[i]);
      }
    }
    return values;
  }

  public static double require(boolean holds, String name, String range, double value) {
    if (!holds) {
      throw refusal(name, range, value);
    }
    return value;
  }

  private static InvalidInputException refusal(String name, String range, double value) {
    return new InvalidInputException(
        name + " must be " + range + ", but is " + Words.number(value));
  }
}
