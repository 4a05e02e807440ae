package dev.volterra.sde.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Cancellation;
import dev.volterra.internal.Words;
import dev.volterra.kernel.internal.Legendre;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.Step;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.formula.BoundFunction;
import dev.volterra.sde.internal.formula.Breakpoints;
import dev.volterra.sde.internal.formula.Homogeneity;
import dev.volterra.sde.internal.formula.PowerSum;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The factor c(t) in a volatility c(t) √x. With it Volterra Heston is still affine, and c² is a
 * curve of forward variance that may take any shape.
 *
 * @param memory the memory at which the process is 1
 * @param constant c, if that does not change
 */
public record VolatilityScale(StateFunction volatility, double memory, OptionalDouble constant) {
  /** The volatility whose factor is 1. */
  public static final StateFunction ROOT = StateFunction.formula("sqrt(max(x, 0))");

  public static final VolatilityScale ONE = new VolatilityScale(ROOT, 0, OptionalDouble.of(1));

  /** The means of c and of c² over each cell of a grid. */
  public record Means(double[] plain, double[] squares) {}

  /** That of a formula which has this form for all x ≥ 0, by algebra. */
  public static Optional<VolatilityScale> of(StateFunction volatility, Equation equation) {
    if (equation.components().size() > 1 || BoundFunction.isJoint(volatility)) {
      return Optional.empty();
    }
    double memory =
        volatility.readsMemory()
            ? KernelShape.memoryPerProcess(equation.kernel(), equation.rho())
            : 0;
    Optional<PowerSum> powers = HestonForm.powers(volatility, equation);
    if (powers.isPresent()) {
      return powers
          .filter(sum -> sum.hasOnly(0.5) && sum.coefficient(0.5) != 0)
          .map(
              sum ->
                  new VolatilityScale(volatility, memory, OptionalDouble.of(sum.coefficient(0.5))));
    }
    return Homogeneity.degree(volatility) == 0.5
            && !Double.isNaN(memory)
            && volatility.value(0, 0, 0) == 0
        ? Optional.of(new VolatilityScale(volatility, memory, OptionalDouble.empty()))
        : Optional.empty();
  }

  /** The factor by which a step's own integrals become those of the volatility, if there is one. */
  public static Optional<VolatilityScale> over(
      Step step, StateFunction volatility, Equation equation) {
    return !step.followsBrownianMotion() && step.givesIntegralsOf(ROOT)
        ? of(volatility, equation)
        : Optional.empty();
  }

  /** In rising order, the times before the horizon at which c is known to jump or bend. */
  public double[] breakpoints(double horizon) {
    return constant.isPresent()
        ? new double[0]
        : DoubleStream.concat(
                Arrays.stream(Breakpoints.inTime(volatility)),
                Arrays.stream(Breakpoints.jumps(volatility, horizon)))
            .filter(time -> time > 0 && time < horizon)
            .sorted()
            .distinct()
            .toArray();
  }

  /**
   * The means between consecutive times, which rise.
   *
   * @param breakpoints those that lie among the times
   */
  public Means means(double[] times, double[] breakpoints) {
    Means means = new Means(new double[times.length - 1], new double[times.length - 1]);
    if (constant.isPresent()) {
      Arrays.fill(means.plain, constant.getAsDouble());
      Arrays.fill(means.squares, constant.getAsDouble() * constant.getAsDouble());
      return means;
    }
    DoubleUnaryOperator factor = TimeProfile.along(volatility, 1, memory);
    int next = 0;
    for (int cell = 0; cell + 1 < times.length; cell++) {
      for (double from = times[cell]; from < times[cell + 1]; ) {
        while (next < breakpoints.length && breakpoints[next] <= from) {
          next++;
        }
        double to =
            next < breakpoints.length
                ? Math.min(breakpoints[next], times[cell + 1])
                : times[cell + 1];
        for (int node = 0; node < Legendre.FOUR.points(); node++) {
          double value = checked(factor, from + (to - from) * Legendre.FOUR.node(node));
          double share = Legendre.FOUR.weight(node) * (to - from) / (times[cell + 1] - times[cell]);
          means.plain[cell] += share * value;
          means.squares[cell] += share * value * value;
        }
        from = to;
      }
    }
    return means;
  }

  /** What a scheme holds c at over each cell: its root mean square, with the sign of its mean. */
  public double[] held(TimeGrid grid) {
    Means means =
        means(Cancellation.tabulate(grid.steps() + 1, grid::time), breakpoints(grid.horizon()));
    return Cancellation.tabulate(
        grid.steps(), cell -> Math.copySign(Math.sqrt(means.squares[cell]), means.plain[cell]));
  }

  private double checked(DoubleUnaryOperator factor, double time) {
    double value = factor.applyAsDouble(time);
    if (!Double.isFinite(value)) {
      throw new InvalidInputException(
          "the volatility %s is %s at t = %s; keep its curve finite and at least 0"
              .formatted(Words.quote(volatility.toString()), value, Words.rounded(time, 6)));
    }
    return value;
  }
}
