package dev.volterra.studies;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.BatchView;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Integrand;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.engine.Level;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.resolution.Dependence;
import dev.volterra.studies.internal.resolution.Refinement;
import dev.volterra.studies.internal.sampling.BlockSampler;
import dev.volterra.studies.internal.sampling.PreparedSampler;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the batches of a {@link Statistic} show. It is immutable. */
public final class Sampling {
  private static final int MOST_COARSER_GRIDS = 23;

  private final Output output;
  private final Grids grids;
  private final boolean antithetic;
  private final Dependence dependence;
  private final List<Integrand> integrands;

  /** So many coarser grids, each with steps that are so many times as long as the last one's. */
  private record Grids(int coarser, int ratio) {
    static final Grids ONE = new Grids(0, 2);

    int divisor(int grid) {
      return (int) Math.pow(ratio, grid);
    }
  }

  private Sampling(
      Output output,
      Grids grids,
      boolean antithetic,
      Dependence dependence,
      List<Integrand> integrands) {
    this.integrands = integrands;
    this.output = output;
    this.grids = grids;
    this.antithetic = antithetic;
    this.dependence = dependence;
  }

  /** Returns the sampling of every point of the simulation's grid. */
  public static Sampling ofPaths() {
    return new Sampling(Output.PATH, Grids.ONE, false, Dependence.STATE, List.of());
  }

  /** Returns the cheaper sampling of the horizon alone. */
  public static Sampling ofEndpoints() {
    return new Sampling(Output.ENDPOINT, Grids.ONE, false, Dependence.STATE, List.of());
  }

  /**
   * Returns this sampling with the same paths on so many further {@link PathBatch#grids grids},
   * each with half the steps of the one before. Two of them show the {@link Bias}.
   */
  public Sampling withCoarserGrids(int count) {
    return withCoarserGrids(count, 2);
  }

  /**
   * Returns this sampling with so many further grids, each with the steps of the one before divided
   * by the ratio. Grids that lie further apart cost less, and their differences stand out more
   * clearly from the noise.
   */
  public Sampling withCoarserGrids(int count, int ratio) {
    Checks.count("the number of coarser grids", count, 0, MOST_COARSER_GRIDS);
    Checks.count(
        "the ratio of the grids",
        ratio,
        2,
        (long) Math.pow(TimeGrid.MOST_STEPS, 1.0 / Math.max(count, 1)));
    return new Sampling(output, new Grids(count, ratio), antithetic, dependence, integrands);
  }

  /**
   * Returns this sampling of antithetic pairs: the second half of each batch has the normals of the
   * first with their signs changed. Take standard errors over the means of the pairs.
   */
  public Sampling antithetic() {
    return new Sampling(output, grids, true, dependence, integrands);
  }

  /**
   * Returns this sampling with the {@link BatchView#stochasticIntegral integrals} of these
   * volatilities. That of the constant 1 is the Brownian motion itself, or a system's first.
   */
  public Sampling withVolatilities(StateFunction... volatilities) {
    return integrating(Arrays.stream(volatilities).map(Integrand::of).toList());
  }

  /**
   * Returns this sampling with the integrals of one more volatility, against the sum of a system's
   * named motions with these weights.
   */
  public Sampling withVolatility(StateFunction volatility, Map<String, Double> weights) {
    Checks.count("the number of motions", weights.size(), 1, Limits.MOST_COMPONENTS);
    weights.forEach(
        (motion, weight) -> Checks.finite("the weight of " + Words.quote(motion), weight));
    return integrating(
        Stream.concat(
                integrands.stream(), Stream.of(new Integrand(volatility, Map.copyOf(weights))))
            .toList());
  }

  /**
   * Returns this sampling for a statistic, such as a maximum, that depends on the path between the
   * points. If the default steps are cut up to follow a fast model, batches then stop at every one.
   */
  public Sampling withEveryStep() {
    return with(
        new Dependence(dependence.memory(), true, dependence.payoffs(), dependence.volatilities()));
  }

  /**
   * Returns this sampling for a statistic that reads the memory through these functions at most. If
   * nothing else reads it either, the steps need not follow its rate ρ.
   */
  public Sampling readingOnly(StateFunction... functions) {
    return with(
        new Dependence(
            false, dependence.betweenPoints(), List.of(functions), dependence.volatilities()));
  }

  /** Checks the steps against the model, and plans the run. No path of it is drawn yet. */
  public Sampler prepare(Simulation simulation, MonteCarlo monteCarlo) {
    int coarserGrids = grids.coarser();
    if (simulation.grid().steps() % grids.divisor(coarserGrids) != 0) {
      throw new InvalidInputException(
          "the steps must be a multiple of "
              + grids.divisor(coarserGrids)
              + (grids.ratio() == 2 ? " to be halved " : " to be divided by " + grids.ratio() + " ")
              + Words.count(coarserGrids, "time")
              + ", but are "
              + simulation.grid().steps());
    }
    for (StateFunction volatility : dependence.volatilities()) {
      RemarksBuilder.requireReadable(volatility, simulation.equation(), "the volatility");
    }
    for (StateFunction payoff : dependence.payoffs()) {
      RemarksBuilder.requireReadable(payoff, simulation.equation(), "a formula");
    }
    RemarksBuilder remarks = new RemarksBuilder(simulation, output);
    if (dependence.memory() || !dependence.payoffs().isEmpty()) {
      RemarksBuilder.step(simulation).note().ifPresent(remarks::note);
    }
    Refinement refinement = Refinement.of(simulation, dependence, coarserGrids > 1, remarks);
    Simulation refined = refinement.simulation();
    List<Level> levels =
        IntStream.rangeClosed(0, coarserGrids)
            .mapToObj(
                grid -> new Level(refined.scheme(), refined.grid().steps() / grids.divisor(grid)))
            .toList();
    int stride =
        output == Output.ENDPOINT ? 0 : dependence.betweenPoints() ? 1 : refinement.substeps();
    BlockSampler blocks =
        BlockSampler.of(refined, monteCarlo, levels, output, integrands, remarks)
            .stoppingEvery(stride);
    return new PreparedSampler(refinement, antithetic ? blocks.mirrored() : blocks);
  }

  private Sampling integrating(List<Integrand> changed) {
    List<StateFunction> volatilities = changed.stream().map(Integrand::volatility).toList();
    return new Sampling(
        output,
        grids,
        antithetic,
        new Dependence(
            dependence.memory(), dependence.betweenPoints(), dependence.payoffs(), volatilities),
        changed);
  }

  private Sampling with(Dependence changed) {
    return new Sampling(output, grids, antithetic, changed, integrands);
  }

  @Override
  public String toString() {
    return (output == Output.PATH ? "whole paths" : "endpoints")
        + " on "
        + Words.count(grids.coarser() + 1L, "grid")
        + (antithetic ? ", in antithetic pairs" : "")
        + (integrands.isEmpty() ? "" : ", with the integrals of " + dependence.volatilities());
  }
}
