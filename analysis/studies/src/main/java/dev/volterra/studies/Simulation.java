package dev.volterra.studies;

import dev.volterra.sde.Equation;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Limits;
import java.util.Objects;

/** What to simulate, and how much of it. It is immutable. */
public final class Simulation {
  private final Equation equation;
  private final Scheme scheme;
  private final TimeGrid grid;
  private final long paths;
  private final long seed;
  private final double tolerance;

  private Simulation(
      Equation equation, Scheme scheme, TimeGrid grid, long paths, long seed, double tolerance) {
    this.equation = Objects.requireNonNull(equation, "equation");
    this.scheme = Objects.requireNonNull(scheme, "scheme");
    this.grid = grid;
    this.paths = Limits.paths(paths);
    this.seed = seed;
    this.tolerance = Limits.tolerance(tolerance);
  }

  /** Returns 10,000 paths of 256 steps up to time 1, with seed 1 and tolerance 1e-8. */
  public static Simulation of(Equation equation, Scheme scheme) {
    return new Simulation(
        equation, scheme, new TimeGrid(1, 256), 10_000, 1, Limits.DEFAULT_TOLERANCE);
  }

  /** Returns this simulation up to the given time T. */
  public Simulation withHorizon(double horizon) {
    return new Simulation(
        equation, scheme, new TimeGrid(horizon, grid.steps()), paths, seed, tolerance);
  }

  /** Returns this simulation with the given steps, from 1 to 2^24. */
  public Simulation withSteps(int steps) {
    return new Simulation(
        equation, scheme, new TimeGrid(grid.horizon(), steps), paths, seed, tolerance);
  }

  /** Returns this simulation with the given number of paths, from 1 to 2^40. */
  public Simulation withPaths(long count) {
    return new Simulation(equation, scheme, grid, count, seed, tolerance);
  }

  /** Returns this simulation with the given seed. */
  public Simulation withSeed(long value) {
    return new Simulation(equation, scheme, grid, paths, value, tolerance);
  }

  /**
   * Returns this simulation with the share of the variance, from 1e-14 to 1e-2, that the fast
   * algorithms for whole paths may get wrong.
   */
  public Simulation withTolerance(double share) {
    return new Simulation(equation, scheme, grid, paths, seed, share);
  }

  /** Returns the equation. */
  public Equation equation() {
    return equation;
  }

  /** Returns the scheme. */
  public Scheme scheme() {
    return scheme;
  }

  /** Returns the horizon and the steps. */
  public TimeGrid grid() {
    return grid;
  }

  /** Returns the number of paths. */
  public long paths() {
    return paths;
  }

  /** Returns the seed. */
  public long seed() {
    return seed;
  }

  /** Returns the tolerance. */
  public double tolerance() {
    return tolerance;
  }
}
