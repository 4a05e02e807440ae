package dev.volterra.pricing.calibration;

import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.pricing.internal.montecarlo.LostMean;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Quantity;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.fitting.Linearisation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** Prices one expiry by Monte Carlo, with the controls and the sizes that suit one model. */
final class MonteCarloPricers implements Pricing.Pricers {
  /** Thousands of payoffs would cost more than the paths. */
  private static final int NODES = 12;

  private static final int QUICK_NODES = 8;
  private static final int QUICK_PATHS = 2048;
  private static final double QUICK_NOISE = 0.003;
  private static final int MOST_GROWTH = 4;
  private static final int LEAST_STEPS = 32;

  /**
   * In units of the accuracy. The quick pricer gets a change right to about 9%, so up to this one
   * it adds about a quarter of the accuracy.
   */
  private static final double SMALL_CHANGE = 3;

  /** Steps that are a multiple of this can be quartered twice, as the extrapolation does best. */
  private static final int QUARTERED = 16;

  /** Steps over all paths and expiries, for one pricing of a surface at the usual accuracy. */
  private static final double WORK = 2.5e8;

  private static final double LEAST_WORK_OF_AN_EXPIRY = 4e6;

  /**
   * The reported volatilities are priced only once, so a hard model may take this much more work.
   */
  private static final double CHECK_EFFORT = 8;

  private final AssetModel near;
  private final Smiles smiles;
  private final double accuracy;
  private final MonteCarlo monteCarlo;

  private final Pricing.Pricer quick;

  /**
   * How many times their root mean square the worst node's error is. The accuracy is one of that
   * mean, and the estimator holds each node to its own.
   */
  private final double leeway;

  /** Prices the model once with the quick pricer. */
  MonteCarloPricers(AssetModel near, Smiles smiles, MonteCarlo monteCarlo) {
    this.near = near;
    this.smiles = smiles;
    this.monteCarlo = monteCarlo;
    accuracy = smiles.accuracy();
    Simulation free = quickly(smiles.simulation(near));
    // On twice the steps that follow the model, the coarser grids still nearly do.
    Simulation sized = free.withSteps(Math.min(2 * smiles.steps(), 16 * LEAST_STEPS));
    Nodes nodes = smiles.nodes(QUICK_NODES);
    Estimator estimator = extrapolating(smiles.claims(near, nodes)).withoutBiasCheck();
    Estimator.Result first = estimator.run(sized.withPaths(QUICK_PATHS), monteCarlo);
    double[] errors = smiles.noise(nodes, first);
    double noise = Linearisation.rms(errors);
    leeway = noise > 0 ? Arrays.stream(errors).max().orElseThrow() / noise : 1;
    // Where the tails are heavy, few paths would give the error minima of their own.
    long factor = (long) Math.min(MOST_GROWTH, Math.pow(noise / QUICK_NOISE, 2));
    quick =
        frozen(
            nodes,
            factor > 1 ? estimator.run(sized.withPaths(factor * QUICK_PATHS), monteCarlo) : first);
  }

  static Simulation quickly(Simulation simulation) {
    return simulation.withLeastSteps(LEAST_STEPS).withMostPaths(QUICK_PATHS);
  }

  @Override
  public Pricing.Pricer quick() {
    return quick;
  }

  @Override
  public Pricing.Pricer accurate(int expiries) {
    Nodes nodes = smiles.nodes(NODES);
    Estimator estimator = extrapolating(smiles.claims(near, nodes)).withoutBiasCheck();
    Pricing.Pricer full = frozen(nodes, searched(estimator, smiles.simulation(near), expiries, 1));
    if (isSized(near.simulation())) {
      return full;
    }
    // The quick pricer's noise and bias hardly change with the model, so they cancel in a change.
    double[] start = full.volatilities(near);
    double[] quickStart = quick.volatilities(near);
    return model -> {
      double[] change = MathArrays.ebeSubtract(quick.volatilities(model), quickStart);
      return Linearisation.rms(change) <= SMALL_CHANGE * accuracy
          ? MathArrays.ebeAdd(start, change)
          : full.volatilities(model);
    };
  }

  @Override
  public Pricing.Checked check(AssetModel model, int expiries) {
    Nodes nodes = smiles.nodes(NODES);
    Simulation simulation = smiles.simulation(model);
    Claims options = smiles.claims(model, nodes);
    Simulation fresh = simulation.withSeed(simulation.seed() + 1);
    Estimator.Result first = searched(extrapolating(options), fresh, expiries, 1);
    // A far quote may have a high volatility where the model's is low, and then far less vega.
    double[] errors =
        smiles.estimates(nodes, first).stream().mapToDouble(Estimate::standardError).toArray();
    Estimator.Result result =
        Linearisation.rms(errors) > accuracy && !isSized(simulation)
            ? searched(extrapolating(options), fresh, expiries, CHECK_EFFORT)
            : first;
    // Each volatility gets its whole error, and the fit judges those together.
    Remarks remarks =
        result
            .remarks()
            .without(Remark.Kind.TARGET_MISSED)
            .without(Remark.Kind.FEW_PATHS)
            .without(Remark.Kind.BIAS)
            .and(smiles.remarks());
    return new Pricing.Checked(
        smiles.estimates(nodes, result),
        LostMean.of(options, result).map(remarks::with).orElse(remarks));
  }

  /** Prices on the user's steps and paths, or else on those that reach the accuracy. */
  private Estimator.Result searched(
      Estimator estimator, Simulation simulation, int expiries, double effort) {
    if (isSized(simulation)) {
      int steps = (simulation.grid().steps() + QUARTERED - 1) / QUARTERED * QUARTERED;
      return estimator.run(simulation.withSteps(steps), monteCarlo);
    }
    double work =
        Math.max(
            LEAST_WORK_OF_AN_EXPIRY,
            WORK / Math.max(expiries, 8) * Math.pow(smiles.leniency(), -2));
    return estimator
        .withAccuracy(accuracy * leeway)
        .withMostWork(effort * work)
        .run(simulation.withMostPaths(1), monteCarlo);
  }

  /** Prices other models on the first run's steps, paths and controls. */
  private Pricing.Pricer frozen(Nodes nodes, Estimator.Result first) {
    return new Pricing.Pricer() {
      @Override
      public double[] volatilities(AssetModel model) {
        return model.equals(near)
            ? smiles.values(nodes, number -> first.value(number).value())
            : volatilities(List.of(model)).get(0);
      }

      @Override
      public List<double[]> volatilities(List<AssetModel> models) {
        Variants variants =
            new Variants(models.stream().map(each -> smiles.claims(each, nodes)).toList());
        Estimator.Result result =
            extrapolating(variants)
                .withoutBiasCheck()
                .withControlsOf(first)
                .run(
                    smiles
                        .simulation(models.get(0))
                        .withSteps(first.steps())
                        .withPaths(first.paths()),
                    monteCarlo);
        return IntStream.range(0, models.size())
            .mapToObj(
                index ->
                    smiles.values(
                        nodes, number -> result.value(index * variants.numbers() + number).value()))
            .toList();
      }
    };
  }

  private static Estimator extrapolating(Quantity options) {
    return Estimator.of(options).withExtrapolation(Estimator.Extrapolation.ALWAYS);
  }

  private static boolean isSized(Simulation simulation) {
    return simulation.hasFixedSteps() || simulation.hasFixedPaths();
  }
}
