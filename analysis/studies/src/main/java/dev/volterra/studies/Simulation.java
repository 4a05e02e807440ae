package dev.volterra.studies;

import dev.volterra.internal.Words;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.SchemeRegistry;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Limits;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What to simulate, and how much of it. It is immutable. */
public final class Simulation {
  private final Equation equation;
  private final Scheme scheme;
  private final TimeGrid grid;
  private final long paths;
  private final long seed;
  private final double tolerance;
  private final Fixed fixed;

  /**
   * Which sizes a study may not change.
   *
   * @param schemes those that it may choose from, or null if the scheme too is fixed
   */
  private record Fixed(
      boolean steps, boolean paths, boolean tolerance, @Nullable SchemeRegistry schemes) {}

  private Simulation(
      Equation equation,
      Scheme scheme,
      TimeGrid grid,
      long paths,
      long seed,
      double tolerance,
      Fixed fixed) {
    this.equation = Objects.requireNonNull(equation, "equation");
    this.scheme = Objects.requireNonNull(scheme, "scheme");
    this.grid = grid;
    this.paths = Limits.paths(paths);
    this.seed = seed;
    this.tolerance = Limits.tolerance(tolerance);
    this.fixed = fixed;
  }

  /**
   * Returns 10,000 paths of 256 steps up to time 1, with seed 1 and tolerance 1e-8.
   *
   * <p>Where the model changes too fast for those steps, a study cuts each into several, and says
   * so in a note. Its results still stand at the 257 points of the {@link #grid}.
   */
  public static Simulation of(Equation equation, Scheme scheme) {
    return new Simulation(
        equation,
        scheme,
        new TimeGrid(1, 256),
        10_000,
        1,
        Limits.DEFAULT_TOLERANCE,
        new Fixed(false, false, false, null));
  }

  /**
   * Returns those defaults with the scheme left to the study, among the schemes that are
   * {@linkplain SchemeRegistry#discover discovered}. That is Smart Euler, or {@code ivi} for the
   * prices of Volterra Heston and for H ≤ 0.
   */
  public static Simulation of(Equation equation) {
    return of(equation, SchemeRegistry.discover());
  }

  /** Returns {@linkplain #of(Equation) such a simulation}, with the schemes of a registry. */
  public static Simulation of(Equation equation, SchemeRegistry schemes) {
    // With H ≤ 0 only the integral of X exists, which no other scheme follows.
    Simulation usual = of(equation, schemes.get(equation.hurst() > 0 ? "smart" : "ivi"));
    return usual.with(usual.scheme, schemes);
  }

  /** Returns this simulation with exactly the given scheme. */
  public Simulation withScheme(Scheme named) {
    return with(named, null);
  }

  /**
   * Returns this simulation with the scheme of this name, if the scheme was left open and there is
   * one.
   */
  public Simulation withPreferredScheme(String name) {
    return fixed.schemes == null
        ? this
        : fixed.schemes.schemes().stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .map(this::withScheme)
            .orElse(this);
  }

  private Simulation with(Scheme changed, @Nullable SchemeRegistry schemes) {
    return new Simulation(
        equation,
        changed,
        grid,
        paths,
        seed,
        tolerance,
        new Fixed(fixed.steps, fixed.paths, fixed.tolerance, schemes));
  }

  /** Returns this simulation up to the given time T. */
  public Simulation withHorizon(double horizon) {
    return new Simulation(
        equation, scheme, new TimeGrid(horizon, grid.steps()), paths, seed, tolerance, fixed);
  }

  /**
   * Returns this simulation with exactly the given steps, from 1 to 2^24. If they are too few for
   * the model, a study warns.
   */
  public Simulation withSteps(int steps) {
    return sized(steps, true, paths, fixed.paths);
  }

  /**
   * Returns this simulation with the given steps, which a study may cut up as it does the default.
   */
  public Simulation withLeastSteps(int steps) {
    return sized(steps, false, paths, fixed.paths);
  }

  /** Returns this simulation with exactly the given number of paths, from 1 to 2^40. */
  public Simulation withPaths(long count) {
    return sized(grid.steps(), fixed.steps, count, true);
  }

  /**
   * Returns this simulation with the given number of paths, of which an estimate may use fewer if
   * it has to take far more than the default steps.
   */
  public Simulation withMostPaths(long count) {
    return sized(grid.steps(), fixed.steps, count, false);
  }

  private Simulation sized(int steps, boolean fixesSteps, long count, boolean fixesPaths) {
    Fixed changed = new Fixed(fixesSteps, fixesPaths, fixed.tolerance, fixed.schemes);
    return new Simulation(
        equation, scheme, new TimeGrid(grid.horizon(), steps), count, seed, tolerance, changed);
  }

  /** Returns this simulation with the given seed. */
  public Simulation withSeed(long value) {
    return new Simulation(equation, scheme, grid, paths, value, tolerance, fixed);
  }

  /**
   * Returns this simulation with the share of the variance, from 1e-14 to 1e-2, that the fast
   * algorithms for whole paths may get wrong.
   */
  public Simulation withTolerance(double share) {
    Fixed changed = new Fixed(fixed.steps, fixed.paths, true, fixed.schemes);
    return new Simulation(equation, scheme, grid, paths, seed, share, changed);
  }

  /**
   * Returns this simulation with the given tolerance, unless {@link #withTolerance} has set one.
   */
  public Simulation withDefaultTolerance(double share) {
    return fixed.tolerance
        ? this
        : new Simulation(equation, scheme, grid, paths, seed, share, fixed);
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

  /** Returns whether the scheme was named, so that a study takes no other. */
  public boolean hasFixedScheme() {
    return fixed.schemes == null;
  }

  /** Returns whether the steps were set by {@link #withSteps}, so that a study takes no others. */
  public boolean hasFixedSteps() {
    return fixed.steps;
  }

  /** Returns whether the paths were set by {@link #withPaths}, so that a study takes them all. */
  public boolean hasFixedPaths() {
    return fixed.paths;
  }

  /** Returns the seed. */
  public long seed() {
    return seed;
  }

  /** Returns the tolerance. */
  public double tolerance() {
    return tolerance;
  }

  @Override
  public String toString() {
    return equation
        + "; scheme "
        + scheme.name()
        + ", "
        + grid
        + ", "
        + Words.count(paths, "path")
        + ", seed "
        + seed
        + ", tolerance "
        + Words.number(tolerance);
  }
}
