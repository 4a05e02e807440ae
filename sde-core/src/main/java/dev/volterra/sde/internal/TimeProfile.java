package dev.volterra.sde.internal;

import dev.volterra.kernel.internal.Quadrature;
import dev.volterra.sde.StateFunction;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A function of time alone, with the times at which it jumps or bends. One thread owns it. */
public final class TimeProfile {
  private final DoubleUnaryOperator function;
  private final double[] breakpoints;

  /** The breakpoints rise. */
  public TimeProfile(DoubleUnaryOperator function, double[] breakpoints) {
    this.function = function;
    this.breakpoints = breakpoints;
  }

  /** A state function along time, with the state held. */
  public static DoubleUnaryOperator along(StateFunction function, double process, double memory) {
    StateFunction.Evaluator evaluator = function.evaluator(1);
    double[] x = {process};
    double[] y = {memory};
    double[] result = new double[1];
    return time -> {
      evaluator.evaluate(time, x, y, result, 1);
      return result[0];
    };
  }

  public double value(double time) {
    return function.applyAsDouble(time);
  }

  /** In rising order, the times strictly between these two at which it is known to jump or bend. */
  public double[] breakpoints(double from, double to) {
    return Arrays.stream(breakpoints).filter(time -> time > from && time < to).toArray();
  }

  /** The integral between two times, to rounding. */
  public double integral(double from, double to) {
    double sum = 0;
    double start = from;
    for (double stop : breakpoints(from, to)) {
      sum += smoothIntegral(start, stop);
      start = stop;
    }
    return sum + smoothIntegral(start, to);
  }

  /** Taken over [1, 2], as the quadrature would try to resolve the rounding of a short cell. */
  private double smoothIntegral(double from, double to) {
    double width = to - from;
    return width * Quadrature.integrate(x -> value(from + (x - 1) * width), 0, 1, 2);
  }
}
