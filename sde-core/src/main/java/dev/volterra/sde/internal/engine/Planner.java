package dev.volterra.sde.internal.engine;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Cancellation;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.kernel.internal.KernelChecks;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.Step;
import dev.volterra.sde.StepRule;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.InitialTables;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.PlanAccuracy;
import dev.volterra.sde.internal.cells.CellMoments;
import dev.volterra.sde.internal.cells.CellNoise;
import dev.volterra.sde.internal.cells.KernelCells;
import dev.volterra.sde.internal.filter.FilterDesign;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Builds a plan, level by level from the finest. */
final class Planner {
  private final Equation equation;
  private final double horizon;
  private final List<Level> levels;
  private final Output output;
  private final List<StateFunction> volatilities;
  private final double tolerance;
  private final List<StepRule> rules;
  private final boolean integrated;
  private PlanAccuracy accuracy = PlanAccuracy.EXACT;

  Planner(
      Equation equation,
      double horizon,
      List<Level> levels,
      Output output,
      List<StateFunction> volatilities,
      double tolerance) {
    this.volatilities = volatilities;
    this.equation = equation;
    this.horizon = horizon;
    this.levels = levels;

    // Without noise there is no sampling error for the filter's to hide behind.
    boolean silent = equation.diffusion().constantValue().orElse(1) == 0;
    this.tolerance = silent ? Limits.LEAST_TOLERANCE : Limits.tolerance(tolerance);
    if (!equation.hasMemory()
        && (equation.drift().readsMemory() || equation.diffusion().readsMemory())) {
      throw new InvalidInputException(
          "with H > 1/2 the memory y exists only for the initial value 0; start from 0, or let the"
              + " coefficients not read y");
    }
    rules = levels.stream().map(level -> level.scheme().rule(equation, grid(level))).toList();
    if (rules.stream().anyMatch(rule -> rule.step().followsBrownianMotion())
        && !KernelChecks.isSquareIntegrable(equation.kernel())) {
      throw new InvalidInputException(
          KernelChecks.subject(equation.kernel())
              + " is not square-integrable, so the variance has no value at a single time, which"
              + " the "
              + levels.get(0).scheme().name()
              + " scheme needs; use the ivi scheme");
    }
    boolean forecasts = rules.stream().anyMatch(rule -> rule.step().readsForecast());
    this.output = equation.isClassical() || forecasts ? Output.PATH : output;
    volatilities.forEach(this::requireIntegrable);
    integrated = !silent && rules.stream().anyMatch(StepRule::integratesNoise);
  }

  Plan plan() {
    TimeGrid finest = grid(levels.get(0));
    double bytes =
        Plan.bytesToBuild(equation, finest.steps(), output) * (levels.size() > 1 ? 1.5 : 1);
    Limits.requireHeap(bytes, "a plan of " + finest.steps() + " steps");
    double[] curve = InitialTables.curve(equation, finest);
    double[] trace = InitialTables.trace(equation, finest);
    // Sampled rules bring their own weights, and their kernel may have no square integral.
    boolean sampled = rules.stream().allMatch(rule -> rule.kernelAtLag().isPresent());
    KernelCells cells = sampled ? null : new KernelCells(equation.kernel(), finest);
    CellMoments moments = cells == null ? CellMoments.zeros(finest.steps()) : cells.moments();
    // Half of the tolerance is the filter's; coarser levels share a little of it.
    CellNoise noise =
        cells != null && integrated && output == Output.PATH ? cells.noise(tolerance / 2) : null;
    if (cells != null && integrated) {
      accuracy = new PlanAccuracy(0, 0, true, cells.shortfall(), 0);
    }
    int normals = normals(moments, noise);
    List<Plan.Stage> stages = new ArrayList<>();
    for (int index = 0; index < levels.size(); index++) {
      Cancellation.check();
      Level level = levels.get(index);
      Level previous = levels.get(Math.max(index - 1, 0));
      int ratio = previous.gridSteps() / level.gridSteps();
      Coarsening coarsening = null;
      if (ratio > 1) {
        CellMoments fine = moments;
        moments = moments.coarsen(ratio);
        noise = noise == null ? null : noise.coarsen(ratio, tolerance / (4 * levels.size()));
        coarsening =
            noise != null
                ? Coarsening.ofFactors(ratio, noise.fromFiner())
                : normals > 1
                    ? Coarsening.ofEndpoint(ratio, fine, moments)
                    : Coarsening.ofFactors(ratio, new double[0][]);
      }
      StepRule rule = rules.get(index);
      boolean asPrevious = index > 0 && ratio == 1 && level.scheme().equals(previous.scheme());
      Readout.Design readout =
          asPrevious
              ? stages.get(index - 1).parts().get(0).readout()
              : readout(rule, moments, noise);
      Plan.Part part =
          new Plan.Part(
              equation,
              integrated && rule.integratesNoise(),
              new Plan.Table(curve, level.gridSteps()),
              new Plan.Table(trace, level.gridSteps()),
              readout,
              rule.step(),
              rule.correction().orElse(null));
      stages.add(
          new Plan.Stage(
              grid(level), level.gridSteps() / level.steps(), List.of(part), coarsening));
    }
    return new Plan(equation, stages, volatilities, normals, accuracy);
  }

  private void requireIntegrable(StateFunction volatility) {
    Step step = rules.get(0).step();
    if (!step.followsBrownianMotion() && !step.givesIntegralsOf(volatility)) {
      throw new InvalidInputException(
          "the "
              + levels.get(0).scheme().name()
              + " scheme draws no Brownian path, so it cannot integrate "
              + Words.quote(volatility.toString())
              + " against one; use another scheme");
    }
  }

  private int normals(CellMoments moments, @Nullable CellNoise noise) {
    if (noise != null) {
      return noise.taps().length;
    }
    // Coupled endpoints share each cell's residual; a lone one draws their sum at the end.
    boolean varies = Arrays.stream(moments.variances()).anyMatch(variance -> variance > 0);
    return integrated && varies && levels.size() > 1 ? 2 : 1;
  }

  private Readout.Design readout(StepRule rule, CellMoments moments, @Nullable CellNoise noise) {
    double[] weights =
        rule.kernelAtLag()
            .map(values -> sample(values, moments.means().length))
            .orElse(moments.means());
    boolean noisy = integrated && rule.integratesNoise();
    if (output == Output.ENDPOINT) {
      return new EndpointReadout.Weights(weights, noisy ? moments.variances() : new double[0]);
    }
    double[][] taps = noise != null && noisy ? noise.taps() : new double[][] {weights};
    boolean forecasts = rule.step().readsForecast();
    FilterDesign filter =
        new FilterDesign(forecasts ? PathReadout.olderTaps(taps) : taps, tolerance);
    double noiseError = noise != null && noisy ? noise.error() : 0;
    accuracy =
        PlanAccuracy.worst(
            accuracy,
            new PlanAccuracy(
                taps.length - 1,
                filter.exponentials(),
                filter.isRecursive(),
                noiseError,
                filter.error()));
    double[] newestTaps = Arrays.stream(taps).mapToDouble(row -> row[0]).toArray();
    return new PathReadout.Filters(filter, newestTaps, forecasts);
  }

  private static double[] sample(IntToDoubleFunction kernelAtLag, int lags) {
    double[] values = Cancellation.tabulate(lags, index -> kernelAtLag.applyAsDouble(index + 1));
    return Checks.allFinite("the scheme's kernel values", values);
  }

  private TimeGrid grid(Level level) {
    return new TimeGrid(horizon, level.gridSteps());
  }
}
