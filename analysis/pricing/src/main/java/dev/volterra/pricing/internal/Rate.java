package dev.volterra.pricing.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.TimeProfile;
import dev.volterra.sde.internal.formula.Breakpoints;
import java.io.Serializable;
import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;

/** An instantaneous rate, constant or a function of time, with its integral from time 0. */
public final class Rate implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Every batch asks for the points of its grid again, so this many integrals are remembered. */
  private static final int MOST_REMEMBERED = 1 << 16;

  private final String name;
  private final StateFunction function;

  /** Time 0 and the later breakpoints, and the integral up to each. */
  private final double[] stops;

  private final double[] integrals;
  private final ConcurrentHashMap<Double, Double> remembered = new ConcurrentHashMap<>();

  /** The name is for messages. */
  public Rate(String name, StateFunction function) {
    if (function.readsProcess() || function.readsMemory()) {
      throw new InvalidInputException(
          name + " may read t alone, but " + Words.quote(function.toString()) + " reads the state");
    }
    function.constantValue().ifPresent(value -> Checks.finite(name, value));
    this.name = name;
    this.function = function;
    TimeProfile profile = profile(Breakpoints.inTime(function));
    stops =
        DoubleStream.concat(
                DoubleStream.of(0), Arrays.stream(profile.breakpoints(0, Double.MAX_VALUE)))
            .distinct()
            .toArray();
    integrals = new double[stops.length];
    for (int stop = 1; stop < stops.length; stop++) {
      integrals[stop] = integrals[stop - 1] + profile.integral(stops[stop - 1], stops[stop]);
    }
  }

  public static Rate constant(String name, double value) {
    return new Rate(name, StateFunction.constant(Checks.finite(name, value)));
  }

  public double integral(double time) {
    if (function.constantValue().isPresent()) {
      return function.constantValue().getAsDouble() * time;
    }
    return remembered.size() < MOST_REMEMBERED
        ? remembered.computeIfAbsent(time, this::computed)
        : computed(time);
  }

  private double computed(double time) {
    int found = Arrays.binarySearch(stops, Checks.nonNegative("the time", time) + 0.0);
    int last = found >= 0 ? found : -found - 2;
    double integral =
        integrals[last] + profile(Breakpoints.jumps(function, time)).integral(stops[last], time);
    if (!Double.isFinite(integral)) {
      throw new InvalidInputException(
          "%s %s has no finite integral up to t = %s"
              .formatted(name, Words.quote(function.toString()), Words.rounded(time, 6)));
    }
    return integral;
  }

  private TimeProfile profile(double[] breakpoints) {
    return new TimeProfile(TimeProfile.along(function, 0, 0), breakpoints);
  }

  @Override
  public String toString() {
    return function.toString();
  }
}
