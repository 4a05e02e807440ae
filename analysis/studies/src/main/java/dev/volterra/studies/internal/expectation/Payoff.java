package dev.volterra.studies.internal.expectation;

import dev.volterra.sde.Equation;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.sde.internal.formula.PathFormula;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Functional;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.Statistic;
import dev.volterra.studies.internal.resolution.Dependence;
import dev.volterra.studies.internal.sampling.CovarianceStatistic;
import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;

/** What stands behind a {@link Functional}: how its value is read off a batch of paths. */
public abstract sealed class Payoff implements Serializable
    permits EndpointPayoff, FormulaPayoff, StoredPathPayoff {
  private static final long serialVersionUID = 1L;

  public static Payoff atEndpoint(StateFunction function) {
    return new EndpointPayoff(Objects.requireNonNull(function));
  }

  public static Payoff ofPath(Functional.OfPath function) {
    return new StoredPathPayoff(Objects.requireNonNull(function));
  }

  /** A formula with at least one average, highest or lowest. */
  public static Payoff ofFormula(PathFormula formula, int dates) {
    return new FormulaPayoff(formula, dates);
  }

  public abstract Output output();

  /** Whether paths may differ in it, so that a sample in which they do not has missed something. */
  public abstract boolean isRandom(boolean randomPaths);

  /** What it depends on, as far as this grid shows. */
  public abstract Dependence dependence(TimeGrid grid);

  /** The weak order to assume where the sample does not show one. */
  public abstract double assumedOrder(Simulation simulation);

  /**
   * Runs a batch, and returns its values by grid and then by path, in arrays that may be changed.
   */
  public abstract double[][] values(PathBatch batch);

  /** Refuses variables that the equation does not have. */
  public void requireReadable(Equation equation) {}

  /** Says so if a function of the path reads one point on every grid alike, which is a mistake. */
  public Optional<String> fixedPoint(TimeGrid grid) {
    return Optional.empty();
  }

  /** The number that the steps of every grid must be a multiple of. */
  public int dates() {
    return 1;
  }

  /** The least steps, from the given ones on, that keep the dates when they are halved so often. */
  final int stepsFrom(int steps, int halvings) {
    long unit = (long) dates() << halvings;
    return Limits.steps((steps + unit - 1) / unit * unit);
  }

  /** The heap that it holds for each path, on grids of up to so many steps. */
  public long bytesPerPath(Equation equation, int steps) {
    return 0;
  }

  /** What the batches must show, for a function that is first tried on this grid. */
  final Sampling sampling(TimeGrid grid) {
    Dependence dependence = dependence(grid);
    Sampling points = output() == Output.ENDPOINT ? Sampling.ofEndpoints() : Sampling.ofPaths();
    Sampling sampling = dependence.betweenPoints() ? points.withEveryStep() : points;
    return dependence.memory()
        ? sampling
        : sampling.readingOnly(dependence.payoffs().toArray(StateFunction[]::new));
  }

  /** The value on the finest of so many grids that halve, then each grid's less the next one's. */
  final Statistic<Covariances> statistic(Equation equation, int steps, int levels) {
    return new CovarianceStatistic(
        levels,
        bytesPerPath(equation, steps),
        batch -> {
          double[][] values = values(batch);
          for (int level = levels - 1; level > 0; level--) {
            Lanes.scaleAdd(values[level], -1, values[level], values[level - 1], batch.paths());
          }
          return values;
        });
  }
}
