package dev.volterra.sde;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.internal.formula.Formula;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable function given by its values at some times, such as a forward variance curve. It is
 * flat before its first time and after its last. A formula calls it by its name, as in {@code
 * xi(t)}; see {@link StateFunction#formula(String, java.util.Map, Curve...)}.
 */
public final class Curve implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final double[] times;
  private final double[] values;
  private final boolean step;

  private Curve(String name, double[] times, double[] values, boolean step) {
    this.name = Formula.checkCurveName(name);
    this.times = Checks.allFinite("times", times.clone());
    this.values = Checks.allFinite("values", values.clone());
    this.step = step;
    if (times.length != values.length || times.length == 0) {
      throw new InvalidInputException(
          "a curve needs one value for each time, and at least one, but the number of times is "
              + times.length
              + " and of values "
              + values.length);
    }
    for (int point = 1; point < times.length; point++) {
      checkPiece(point);
    }
  }

  /**
   * Returns the curve that joins its points by straight lines.
   *
   * @throws InvalidInputException unless the times rise, and each has one finite value
   */
  public static Curve linear(String name, double[] times, double[] values) {
    return new Curve(name, times, values, false);
  }

  /**
   * Returns the curve that takes each value after the previous time, up to and including its own.
   *
   * @throws InvalidInputException unless the times rise, and each has one finite value
   */
  public static Curve step(String name, double[] times, double[] values) {
    return new Curve(name, times, values, true);
  }

  /** Returns the name by which formulas call it. */
  public String name() {
    return name;
  }

  /** Returns a copy of the times. */
  public double[] times() {
    return times.clone();
  }

  /** Returns a copy of the values. */
  public double[] values() {
    return values.clone();
  }

  /** Returns whether it is a step curve rather than a linear one. */
  public boolean isStep() {
    return step;
  }

  /** Returns the value at any time, and NaN at NaN. */
  public double value(double time) {
    if (Double.isNaN(time)) {
      return time;
    }
    if (time <= times[0]) {
      return values[0];
    }
    if (time >= times[times.length - 1]) {
      return values[times.length - 1];
    }
    int found = Arrays.binarySearch(times, time);
    int next = found >= 0 ? found : -found - 1;
    // The search tells 0.0 from -0.0, which are one time.
    next -= times[next - 1] == time ? 1 : 0;
    if (step || times[next] == time) {
      return values[next];
    }
    double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
    return values[next - 1] + share * (values[next] - values[next - 1]);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Curve curve
        && name.equals(curve.name)
        && step == curve.step
        && Arrays.equals(times, curve.times)
        && Arrays.equals(values, curve.values);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, step, Arrays.hashCode(times), Arrays.hashCode(values));
  }

  @Override
  public String toString() {
    return name
        + ": a "
        + (step ? "step" : "linear")
        + " curve on ["
        + Words.number(times[0])
        + ", "
        + Words.number(times[times.length - 1])
        + "]";
  }

  private void checkPiece(int end) {
    double width = times[end] - times[end - 1];
    if (width == 0) {
      throw new InvalidInputException(
          "the time "
              + Words.number(times[end])
              + " is repeated; give each once, and use a step curve for a jump");
    }
    if (width < 0) {
      throw new InvalidInputException(
          "the times must rise, but "
              + Words.number(times[end])
              + " follows "
              + Words.number(times[end - 1]));
    }
    if (!step
        && !(Double.isFinite(width) && Double.isFinite((values[end] - values[end - 1]) / width))) {
      throw new InvalidInputException(
          "the line up to the time "
              + Words.number(times[end])
              + " is too long or too steep to compute");
    }
  }
}
