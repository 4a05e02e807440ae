package dev.volterra.sde;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.kernel.Kernel;
import dev.volterra.sde.internal.InitialTables;
import dev.volterra.sde.internal.history.History;
import java.io.Serializable;
import java.util.Locale;
import org.apache.commons.numbers.gamma.Erfc;
import org.jspecify.annotations.Nullable;

/**
 * The immutable law of the initial value ξ⁰, which is independent of the Brownian motion; or a
 * curve g₀(t) in its place.
 */
public final class Initial implements Serializable {
  private static final long serialVersionUID = 1L;

  private enum Law {
    FIXED,
    NORMAL,
    LOGNORMAL,
    UNIFORM
  }

  private final Law law;
  private final double first;
  private final double second;
  private final @Nullable StateFunction curve;
  private final @Nullable History history;

  private Initial(Law law, double first, double second) {
    this(law, first, second, null, null);
  }

  private Initial(
      Law law,
      double first,
      double second,
      @Nullable StateFunction curve,
      @Nullable History history) {
    this.curve = curve;
    this.history = history;
    this.law = law;
    this.first = first;
    this.second = second;
  }

  /** Returns the value that every path starts from. */
  public static Initial fixed(double value) {
    return new Initial(Law.FIXED, Checks.finite("the initial value", value), 0);
  }

  /** Returns the normal law of the given mean and standard deviation. */
  public static Initial normal(double mean, double deviation) {
    return gaussian(Law.NORMAL, mean, deviation);
  }

  /** Returns the law whose logarithm is normal with the given mean and standard deviation. */
  public static Initial lognormal(double mean, double deviation) {
    return gaussian(Law.LOGNORMAL, mean, deviation);
  }

  /** Returns the uniform law on [low, high]. */
  public static Initial uniform(double low, double high) {
    Checks.finite("the lower end", low);
    Checks.nonNegative("the upper end less the lower", high - low);
    return new Initial(Law.UNIFORM, low, high);
  }

  /**
   * Returns the curve g₀ of the equation X(t) = g₀(t) + ∫ K(t−s) [b ds + σ dW].
   *
   * @throws InvalidInputException if the function reads more than the time
   */
  public static Initial curve(StateFunction function) {
    if (function.readsProcess() || function.readsMemory()) {
      throw new InvalidInputException(
          "an initial curve is a function of t alone, but "
              + Words.quote(function.toString())
              + " reads the state");
    }
    double start = Checks.finite("the initial curve at t = 0", function.value(0, 0, 0));
    return function.readsTime() ? new Initial(Law.FIXED, start, 0, function, null) : fixed(start);
  }

  /** The curve with which the kernel continues a past; see {@link Equation#withHistory}. */
  static Initial history(Kernel kernel, double spacing, double[] values) {
    History past = new History(kernel, spacing, values);
    return new Initial(Law.FIXED, past.apply(0), 0, StateFunction.ofTime(past), past);
  }

  /** Returns whether it is the curve of an {@linkplain Equation#withHistory observed past}. */
  public boolean isHistory() {
    return history != null;
  }

  /**
   * Returns what it adds to the expected memory at each point of the grid: K̃ ⋆ g₀, and for a
   * history also what is left of the past.
   *
   * @throws InvalidInputException if the kernel has no co-kernel, as for H &gt; ½
   */
  public double[] memory(Kernel kernel, double rho, TimeGrid grid) {
    return history != null
        ? history.memory(kernel, rho, 0, grid)
        : InitialTables.memoryOfCurve(this, kernel, rho, 0, grid);
  }

  /** Returns whether it changes in time. */
  public boolean isCurve() {
    return curve != null;
  }

  /** Returns the expectation as a function of time, which is constant unless this is a curve. */
  public StateFunction meanCurve() {
    return curve != null ? curve : StateFunction.constant(mean());
  }

  /** Returns the expectation at a time. */
  public double mean(double time) {
    return curve != null ? curve.value(time, 0, 0) : mean();
  }

  /** Returns the expectation at time 0. */
  public double mean() {
    return switch (law) {
      case FIXED, NORMAL -> first;
      case LOGNORMAL -> Math.exp(first + second * second / 2);
      case UNIFORM -> (first + second) / 2;
    };
  }

  /** Returns whether paths draw their own initial values. */
  public boolean isRandom() {
    return law != Law.FIXED;
  }

  /** Returns whether every path starts from zero, and no curve moves it. */
  public boolean isZero() {
    return curve == null && law != Law.LOGNORMAL && first == 0 && second == 0;
  }

  /** Returns the value at the same quantile as the given value of a standard normal. */
  public double fromNormal(double normal) {
    return switch (law) {
      case FIXED -> first;
      case NORMAL -> first + second * normal;
      case LOGNORMAL -> Math.exp(first + second * normal);
      case UNIFORM -> first + (second - first) * Erfc.value(-normal / Math.sqrt(2)) / 2;
    };
  }

  @Override
  public String toString() {
    if (curve != null) {
      return (history != null ? history : curve).toString();
    }
    String name = law.name().toLowerCase(Locale.ROOT);
    return isRandom()
        ? name + "(" + Words.number(first) + "," + Words.number(second) + ")"
        : Words.number(first);
  }

  private static Initial gaussian(Law law, double mean, double deviation) {
    return new Initial(
        law,
        Checks.finite("the mean", mean),
        Checks.nonNegative("the standard deviation", deviation));
  }
}
