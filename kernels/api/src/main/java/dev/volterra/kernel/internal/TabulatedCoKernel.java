package dev.volterra.kernel.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.kernel.CoKernel;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A co-kernel whose mass φ is a power law on a first, tiny panel and a polynomial on each other.
 */
final class TabulatedCoKernel implements CoKernel {
  private static final long serialVersionUID = 1L;

  private final Start start;
  private final double[] ends;
  private final double[][] series;

  /** The first panel [0, end], where φ(t) = mass (t / end)^power. */
  record Start(double end, double mass, double power) implements Serializable {
    double at(double time) {
      return mass * Math.pow(time / end, power);
    }
  }

  TabulatedCoKernel(Start start, double[] ends, double[][] series) {
    this.start = start;
    this.ends = ends;
    this.series = series;
  }

  @Override
  public double mass(double time) {
    if (time <= start.end()) {
      return start.at(time);
    }
    int panel = panel(time);
    return Legendre.sum(series[panel], (time - ends[panel]) / width(panel));
  }

  @Override
  public double density(double time) {
    if (time <= start.end()) {
      return start.power() * start.at(time) / time;
    }
    int panel = panel(time);
    double point = (time - ends[panel]) / width(panel);
    return Legendre.sum(Legendre.derivative(series[panel]), point) / width(panel);
  }

  private double width(int panel) {
    return ends[panel + 1] - ends[panel];
  }

  private int panel(double time) {
    double horizon = ends[series.length];
    if (!(time <= horizon * (1 + 1e-9))) {
      throw new InvalidInputException(
          "this co-kernel was computed up to t = "
              + Words.number(horizon)
              + ", not "
              + Words.number(time));
    }
    int found = Arrays.binarySearch(ends, time);
    return Math.min((found >= 0 ? found : -found - 1) - 1, series.length - 1);
  }
}
