package dev.volterra.sde.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Cancellation;
import dev.volterra.internal.Words;
import dev.volterra.sde.Initial;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.formula.Breakpoints;
import java.util.function.DoubleUnaryOperator;

/** The initial variance g₀ of Volterra Heston, which must not be negative. One thread owns it. */
public final class VarianceCurve {
  private final Initial initial;
  private final TimeProfile profile;

  public VarianceCurve(Initial initial) {
    this.initial = initial;
    DoubleUnaryOperator curve = TimeProfile.along(initial.meanCurve(), 0, 0);
    profile =
        new TimeProfile(
            time -> checked(time, curve.applyAsDouble(time)),
            Breakpoints.inTime(initial.meanCurve()));
  }

  /** The value, refused unless it is finite and at least 0. */
  public double value(double time) {
    return initial.isCurve() ? profile.value(time) : initial.mean();
  }

  /** See {@link TimeProfile#breakpoints}. */
  public double[] breakpoints(double from, double to) {
    return profile.breakpoints(from, to);
  }

  /** The mean over each cell. */
  public double[] means(TimeGrid grid) {
    return Cancellation.tabulate(grid.steps(), cell -> mean(grid.time(cell), grid.time(cell + 1)));
  }

  public double mean(double from, double to) {
    return initial.isCurve() ? profile.integral(from, to) / (to - from) : initial.mean();
  }

  private double checked(double time, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new InvalidInputException(
          "the initial variance must be finite and at least 0, but %s is %s at t = %s"
              .formatted(
                  Words.quote(initial.toString()),
                  Words.rounded(value, 6),
                  Words.rounded(time, 6)));
    }
    return value;
  }
}
