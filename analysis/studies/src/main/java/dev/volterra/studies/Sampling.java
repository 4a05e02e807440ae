package dev.volterra.studies;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.BatchView;
import dev.volterra.sde.Equation;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Integrand;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.engine.Level;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.Taming;
import dev.volterra.studies.internal.resolution.Refinement;
import dev.volterra.studies.internal.resolution.Resolution;
import dev.volterra.studies.internal.sampling.BlockSampler;
import dev.volterra.studies.internal.sampling.Needs;
import dev.volterra.studies.internal.sampling.PreparedSampler;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the batches of a {@link Statistic} show. It is immutable. */
public final class Sampling {
  private static final int MOST_COARSER_GRIDS = 23;

  private final Needs needs;
  private final int coarserGrids;
  private final int ratio;

  private Sampling(Needs needs, int coarserGrids, int ratio) {
    this.needs = needs;
    this.coarserGrids = coarserGrids;
    this.ratio = ratio;
  }

  private Sampling(Output output) {
    this(Needs.of(output), 0, 2);
  }

  /** Returns the sampling of every point of the simulation's grid. */
  public static Sampling ofPaths() {
    return new Sampling(Output.PATH);
  }

  /** Returns the cheaper sampling of the horizon alone. */
  public static Sampling ofEndpoints() {
    return new Sampling(Output.ENDPOINT);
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
    return new Sampling(needs, count, ratio);
  }

  /**
   * Returns this sampling of antithetic pairs: the second half of each batch has the normals of the
   * first with their signs changed. Take standard errors over the means of the pairs.
   */
  public Sampling antithetic() {
    return with(
        new Needs(
            needs.output(),
            true,
            needs.memory(),
            needs.betweenPoints(),
            needs.payoffs(),
            needs.integrands(),
            needs.forecasts(),
            needs.twins()));
  }

  /**
   * Returns this sampling with the {@link BatchView#stochasticIntegral integrals} of these
   * volatilities, in place of any that it had. That of the constant 1 is the Brownian motion
   * itself, or a system's first. To keep the earlier ones, add each with {@link
   * #withAddedVolatility}.
   */
  public Sampling withVolatilities(StateFunction... volatilities) {
    return integrating(Arrays.stream(volatilities).map(Integrand::of).toList());
  }

  /**
   * Returns this sampling with the integrals of one more volatility, against the sum of a system's
   * named motions with these weights. No weights stand for the first motion.
   */
  public Sampling withAddedVolatility(StateFunction volatility, Map<String, Double> weights) {
    Checks.count("the number of motions", weights.size(), 0, Limits.MOST_COMPONENTS);
    weights.forEach(
        (motion, weight) -> Checks.finite("the weight of " + Words.quote(motion), weight));
    return integrating(
        Stream.concat(
                needs.integrands().stream(),
                Stream.of(new Integrand(volatility, Map.copyOf(weights))))
            .toList());
  }

  /**
   * The same as {@link #withAddedVolatility}.
   *
   * @deprecated It adds to the volatilities, where the like-named {@link #withVolatilities}
   *     replaces them. Use {@link #withAddedVolatility}.
   */
  @Deprecated(since = "1.2.0")
  @SuppressWarnings("InlineMeSuggester")
  public Sampling withVolatility(StateFunction volatility, Map<String, Double> weights) {
    return withAddedVolatility(volatility, weights);
  }

  /**
   * Returns this sampling for a statistic, such as a maximum, that depends on the path between the
   * points. If the default steps are cut up to follow a fast model, batches then stop at every one.
   */
  public Sampling withEveryStep() {
    return reading(needs.memory(), true, needs.payoffs());
  }

  /**
   * Returns this sampling for a statistic that reads the memory through these functions at most. If
   * nothing else reads it either, the steps need not follow its rate ρ, and the batches' memory is
   * not to be relied on.
   */
  public Sampling readingOnly(StateFunction... functions) {
    return reading(false, needs.betweenPoints(), List.of(functions));
  }

  /**
   * Returns this sampling with the {@link BatchView#processForecast conditional means} at these
   * lags after the horizon, in place of any that it had. However many they are, a step costs about
   * ten more additions, and no path is stored.
   *
   * <p>The drifts must be formulas that are linear in the state, with constant slopes. The means
   * are given each step's increment, so they leave out the noise within the newest steps, which
   * matters only for a lag of about a step or less.
   */
  public Sampling withForecasts(double... lags) {
    List<Double> checked =
        Arrays.stream(lags).mapToObj(lag -> Checks.positive("a lag", lag)).toList();
    return with(
        new Needs(
            needs.output(),
            needs.antithetic(),
            needs.memory(),
            needs.betweenPoints(),
            needs.payoffs(),
            needs.integrands(),
            checked,
            needs.twins()));
  }

  /**
   * Returns this sampling with one more {@link PathBatch#twin twin}: another equation up to another
   * horizon, driven by the same random numbers. The difference of two nearby models then has little
   * noise. The scheme, the steps and the pairs are this sampling's, and are judged for it alone.
   *
   * @param shown gives the twin's volatilities, and what is read of it
   */
  public Sampling withTwin(Equation equation, double horizon, Sampling shown) {
    Needs.Twin twin =
        new Needs.Twin(equation, Checks.positive("the horizon", horizon), shown.needs);
    return with(
        new Needs(
            needs.output(),
            needs.antithetic(),
            needs.memory(),
            needs.betweenPoints(),
            needs.payoffs(),
            needs.integrands(),
            needs.forecasts(),
            Stream.concat(needs.twins().stream(), Stream.of(twin)).toList()));
  }

  /** Checks the steps against the model, and plans the run. No path of it is drawn yet. */
  public Sampler prepare(Simulation simulation, MonteCarlo monteCarlo) {
    return plan(simulation, monteCarlo);
  }

  private PreparedSampler plan(Simulation simulation, MonteCarlo monteCarlo) {
    int divisor = (int) Math.pow(ratio, coarserGrids);
    if (simulation.grid().steps() % divisor != 0) {
      throw new InvalidInputException(
          "the steps must be a multiple of "
              + divisor
              + (ratio == 2 ? " to be halved " : " to be divided by " + ratio + " ")
              + Words.count(coarserGrids, "time")
              + ", but are "
              + simulation.grid().steps());
    }
    RemarksBuilder remarks = needs.begin(simulation);
    Resolution resolution = new Resolution(simulation, needs.dependence());
    Simulation refined = Refinement.of(simulation, resolution, coarserGrids > 1, remarks);
    int steps = refined.grid().steps();
    BlockSampler blocks =
        needs.plan(
            refined,
            monteCarlo,
            Level.dividing(refined.scheme(), steps, coarserGrids + 1, ratio),
            remarks);
    int substeps = needs.betweenPoints() ? 1 : steps / simulation.grid().steps();
    return new PreparedSampler(
        refined,
        resolution.isRandom(),
        blocks.stoppingEvery(blocks.stride() * substeps),
        Taming.tamed(simulation).map(tamed -> () -> plan(tamed, monteCarlo)));
  }

  Needs needs() {
    return needs;
  }

  private Sampling integrating(List<Integrand> integrands) {
    return with(
        new Needs(
            needs.output(),
            needs.antithetic(),
            needs.memory(),
            needs.betweenPoints(),
            needs.payoffs(),
            integrands,
            needs.forecasts(),
            needs.twins()));
  }

  private Sampling reading(boolean memory, boolean betweenPoints, List<StateFunction> payoffs) {
    return with(
        new Needs(
            needs.output(),
            needs.antithetic(),
            memory,
            betweenPoints,
            payoffs,
            needs.integrands(),
            needs.forecasts(),
            needs.twins()));
  }

  private Sampling with(Needs changed) {
    return new Sampling(changed, coarserGrids, ratio);
  }

  @Override
  public String toString() {
    return (needs.output() == Output.PATH ? "whole paths" : "endpoints")
        + " on "
        + Words.count(coarserGrids + 1L, "grid")
        + (needs.antithetic() ? ", in antithetic pairs" : "")
        + (needs.integrands().isEmpty()
            ? ""
            : ", with the integrals of " + needs.dependence().volatilities());
  }
}
