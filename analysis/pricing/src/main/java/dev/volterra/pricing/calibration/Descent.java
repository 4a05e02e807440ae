package dev.volterra.pricing.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.ValueAndJacobianFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * One run of Levenberg–Marquardt within bounds. Trial points are clipped to them, and a value that
 * presses against its bound is held there for that step.
 */
final class Descent implements ValueAndJacobianFunction {
  /** Volatilities that a large change of a parameter moves by less than this do not tell it. */
  static final double IMPERCEPTIBLE = 1e-4;

  /**
   * A step goes this share of the way to a bound, unless that is near, as a share of a large
   * change.
   */
  private static final double APPROACH = 0.7;

  private static final double NEAR = 0.15;
  private static final int TRIALS_PER_STEP = 3;

  /** The miss that stands for a failed pricing. It makes the optimiser shorten its step tenfold. */
  private static final double FAILED = 1e3;

  /**
   * Where a descent stands.
   *
   * @param move by how much one more full step would change the volatilities, as a root mean square
   */
  record Position(double[] point, Linearisation linear, double move) {
    double rmse() {
      return Linearisation.rms(linear.misses());
    }
  }

  private final Objective objective;
  private final List<Unknown> unknowns;
  private final List<Range> bounds;
  private final DoubleUnaryOperator negligible;
  private final Consumer<Position> progress;
  private double[] best;
  private double[] misses;
  private @Nullable Position position;
  private int stepsLeft;
  private String failure = "";

  /**
   * Prices the start, and throws if that fails.
   *
   * @param bounds one for each value of the point
   * @param negligible the move at which to stop, for an RMSE
   */
  Descent(
      Objective objective,
      List<Unknown> unknowns,
      List<Range> bounds,
      DoubleUnaryOperator negligible,
      Consumer<Position> progress) {
    this.objective = objective;
    this.unknowns = unknowns;
    this.bounds = bounds;
    this.negligible = negligible;
    this.progress = progress;
    best = objective.start();
    misses = objective.misses(best);
  }

  Position run(int mostSteps) {
    stepsLeft = mostSteps;
    LeastSquaresProblem problem =
        new LeastSquaresBuilder()
            .model(this)
            .lazyEvaluation(true)
            .start(best)
            .target(new double[misses.length + bounds.size()])
            .parameterValidator(this::clip)
            .maxIterations(Integer.MAX_VALUE)
            .maxEvaluations(TRIALS_PER_STEP * mostSteps)
            .build();
    try {
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(1)
          .withCostRelativeTolerance(Math.min(1e-3, Math.pow(negligible.applyAsDouble(1), 2) / 4))
          .optimize(problem);
    } catch (ConvergenceException | TooManyEvaluationsException e) {
      // The position's move tells whether it is a minimum all the same.
    }
    return position();
  }

  /** Why the last pricing that failed did so, or nothing. */
  String failure() {
    return failure;
  }

  @Override
  public RealVector computeValue(double[] moving) {
    double[] point = moving.clone();
    double[] values = misses;
    if (!Arrays.equals(point, best)) {
      Attempt<double[]> attempt = Attempt.of(() -> objective.misses(point));
      failure = attempt.value().isPresent() ? failure : attempt.failure();
      values =
          attempt
              .value()
              .orElseGet(() -> DoubleStream.generate(() -> FAILED).limit(misses.length).toArray());
      if (Linearisation.rms(values) < Linearisation.rms(misses)) {
        best = point;
        misses = values;
        position = null;
      }
    }
    return new ArrayRealVector(Arrays.copyOf(values, values.length + moving.length), false);
  }

  /** The optimiser asks only at the point that it has just accepted, which is the best so far. */
  @Override
  public RealMatrix computeJacobian(double[] moving) {
    Position here = position();
    double[][] rows = new double[misses.length + moving.length][moving.length];
    // With no slope at all, the optimiser stops.
    if (here.move > negligible.applyAsDouble(here.rmse()) && stepsLeft >= 0) {
      double[] damping = damping();
      for (int column : free(here.linear)) {
        double[] slopes = here.linear.column(column);
        for (int quote = 0; quote < slopes.length; quote++) {
          rows[quote][column] = slopes[quote];
        }
        rows[misses.length + column][column] = damping[column];
      }
    }
    return new Array2DRowRealMatrix(rows, false);
  }

  @Override
  public Pair<RealVector, RealMatrix> value(RealVector point) {
    return new Pair<>(computeValue(point.toArray()), computeJacobian(point.toArray()));
  }

  private Position position() {
    if (position == null) {
      stepsLeft--;
      Linearisation linear = new Linearisation(misses, objective.slopes(best, misses, bounds));
      position =
          new Position(
              best,
              linear,
              Linearisation.rms(linear.combine(linear.regress(misses, free(linear), damping()))));
      progress.accept(position);
    }
    return position;
  }

  /** The values that neither the gradient nor the Gauss–Newton step pushes through a bound. */
  private int[] free(Linearisation linear) {
    int[] free =
        IntStream.range(0, bounds.size())
            .filter(column -> !isBlocked(column, -Linearisation.dot(linear.column(column), misses)))
            .toArray();
    for (int before = -1; free.length != before; ) {
      before = free.length;
      double[] uphill = linear.regress(misses, free, damping());
      free = Arrays.stream(free).filter(column -> !isBlocked(column, -uphill[column])).toArray();
    }
    return free;
  }

  private boolean isBlocked(int column, double change) {
    return change < 0
        ? best[column] <= bounds.get(column).lower()
        : best[column] >= bounds.get(column).upper();
  }

  /** A price on each step, but none on the result, so that what the quotes leave open stays put. */
  private double[] damping() {
    double[] damping = new double[bounds.size()];
    for (int column = 0; column < unknowns.size(); column++) {
      damping[column] =
          IMPERCEPTIBLE * Math.sqrt(misses.length) / unknowns.get(column).largeChange(best[column]);
    }
    return damping;
  }

  private RealVector clip(RealVector point) {
    return new ArrayRealVector(
        IntStream.range(0, bounds.size())
            .mapToDouble(column -> clip(column, point.getEntry(column)))
            .toArray(),
        false);
  }

  /** Models are hard to price near their own bounds, so a parameter approaches one in steps. */
  private double clip(int column, double value) {
    double clipped = bounds.get(column).clip(value);
    double way = clipped - best[column];
    return clipped != value
            && column < unknowns.size()
            && Math.abs(way) > NEAR * unknowns.get(column).largeChange(best[column])
        ? best[column] + APPROACH * way
        : clipped;
  }
}
