package dev.volterra.sde.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Cancellation;
import dev.volterra.internal.Words;
import dev.volterra.kernel.internal.Quadrature;
import dev.volterra.sde.Initial;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.formula.Breakpoints;
import java.util.Arrays;

/** The initial variance g₀ of Volterra Heston, which must not be negative. One thread owns it. */
public final class VarianceCurve {
  private final Initial initial;
  private final StateFunction.Evaluator evaluator;
  private final double[] breakpoints;
  private final double[] unread = new double[1];
  private final double[] result = new double[1];

  public VarianceCurve(Initial initial) {
    this.initial = initial;
    evaluator = initial.meanCurve().evaluator(1);
    breakpoints = Breakpoints.inTime(initial.meanCurve());
  }

  /** The value, refused unless it is finite and at least 0. */
  public double value(double time) {
    if (!initial.isCurve()) {
      return initial.mean();
    }
    evaluator.evaluate(time, unread, unread, result, 1);
    if (!(result[0] >= 0 && Double.isFinite(result[0]))) {
      throw new InvalidInputException(
          "the initial variance must be finite and at least 0, but %s is %s at t = %s"
              .formatted(
                  Words.quote(initial.toString()),
                  Words.rounded(result[0], 6),
                  Words.rounded(time, 6)));
    }
    return result[0];
  }

  /** In rising order, the times strictly between these two at which it is known to jump or bend. */
  public double[] breakpoints(double from, double to) {
    return Arrays.stream(breakpoints).filter(time -> time > from && time < to).toArray();
  }

  /** The mean over each cell. */
  public double[] means(TimeGrid grid) {
    return Cancellation.tabulate(
        grid.steps(),
        cell -> initial.isCurve() ? mean(grid.time(cell), grid.time(cell + 1)) : initial.mean());
  }

  private double mean(double from, double to) {
    double sum = 0;
    double start = from;
    for (double stop : breakpoints(from, to)) {
      sum += integral(start, stop);
      start = stop;
    }
    return (sum + integral(start, to)) / (to - from);
  }

  /** Taken over [1, 2], as the quadrature would try to resolve the rounding of a short cell. */
  private double integral(double from, double to) {
    double width = to - from;
    return width * Quadrature.integrate(x -> value(from + (x - 1) * width), 0, 1, 2);
  }
}
