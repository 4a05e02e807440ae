package dev.volterra.studies.internal.series;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.sde.TimeGrid;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.SamplePaths;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.internal.fitting.Attempt;
import dev.volterra.studies.internal.fitting.ParameterVerdict;
import dev.volterra.studies.internal.fitting.Range;
import dev.volterra.studies.internal.fitting.Scoring;
import dev.volterra.studies.internal.fitting.Unknown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Finds the parameters whose series would give the fit that the observed one gave (Gallant and
 * Tauchen, doi:10.1017/S0266466600006976). The coefficients read a memory that is known only
 * roughly, and are frozen over each row, and both flatten what is fitted.
 */
final class BiasCorrection {
  /** Their mean adds 2% to a standard error. */
  private static final int SERIES = 24;

  /** One series at each end is left out of a mean, as a heavy tail can send one step far astray. */
  private static final int TRIMMED = 1;

  /** Each round leaves about a third of what the one before did. */
  private static final int ROUNDS = 3;

  /**
   * A round that moves by more than a standard error must keep within this share of the one before.
   */
  private static final double SETTLING = 0.7;

  private static final int SUBSTEPS = 16;

  /** Far below what any series could show of the variance. */
  private static final double TOLERANCE = 1e-5;

  /** The bias comes from the spacing and not from the length, so no longer series are simulated. */
  private static final int MOST_STEPS = 20_000;

  /**
   * The bias grows with the parameter, which magnifies the fit's own scatter. This share of it
   * covers that.
   */
  private static final double DOUBT = 0.5;

  private final Likelihood likelihood;
  private final double first;
  private final double[] fitted;
  private final List<ParameterVerdict> verdicts;
  private final int[] free;

  BiasCorrection(Likelihood observed, double first, Scoring.Maximum maximum) {
    likelihood = observed.upTo(MOST_STEPS);
    this.first = first;
    fitted = maximum.point();
    verdicts = maximum.verdicts();
    free =
        IntStream.range(0, fitted.length)
            .filter(index -> !Double.isNaN(verdicts.get(index).estimate().standardError()))
            .toArray();
  }

  /**
   * The estimates without their bias. It fails as {@link Attempt} expects if the model cannot be
   * simulated.
   */
  List<Estimate> estimates(long seed) {
    double[] point = fitted.clone();
    double[] noise = new double[point.length];
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      List<double[]> steps = steps(point, seed);
      double[] from = point.clone();
      for (int index : free) {
        double[] sorted = steps.stream().mapToDouble(step -> step[index]).sorted().toArray();
        double[] middle = Arrays.copyOfRange(sorted, TRIMMED, sorted.length - TRIMMED);
        point[index] =
            verdicts
                .get(index)
                .bounds()
                .clip(point[index] - Checks.finite("the bias", StatUtils.mean(middle)));
        noise[index] = Math.sqrt(StatUtils.variance(middle) / middle.length);
      }
      double move =
          Arrays.stream(free)
              .mapToDouble(
                  index ->
                      Math.abs(point[index] - from[index])
                          / Math.hypot(
                              verdicts.get(index).estimate().standardError(), 2 * noise[index]))
              .max()
              .orElse(0);
      double largest =
          Arrays.stream(free)
              .mapToDouble(
                  index ->
                      Math.abs(point[index] - fitted[index])
                          / verdicts.get(index).unknown().largeChange(fitted[index]))
              .max()
              .orElse(0);
      if (move > Math.max(1, SETTLING * before) || largest > 1) {
        throw new InvalidInputException("their fits do not settle near this one");
      }
      before = move;
    }
    return IntStream.range(0, point.length)
        .mapToObj(
            index ->
                new Estimate(
                    point[index],
                    Math.hypot(
                        verdicts.get(index).estimate().standardError(),
                        Math.hypot(noise[index], DOUBT * (point[index] - fitted[index])))))
        .toList();
  }

  /** For each series of the model at this point, how far its fit lies from the observed one. */
  private List<double[]> steps(double[] point, long seed) {
    TimeGrid grid = likelihood.grid();
    List<Unknown> unknowns = verdicts.stream().map(ParameterVerdict::unknown).toList();
    List<Range> bounds = verdicts.stream().map(ParameterVerdict::bounds).toList();
    List<Attempt<double[]>> steps = new ArrayList<>();
    SamplePaths.each(
            path -> {
              double[] series =
                  IntStream.rangeClosed(0, grid.steps()).mapToDouble(path::process).toArray();
              steps.add(
                  Attempt.of(
                      () ->
                          new Scoring(at -> likelihood.innovations(at, series), unknowns, bounds)
                              .step(fitted, free)));
            })
        .keepingEvery(SUBSTEPS)
        .run(
            Simulation.of(likelihood.equation(point).withInitial(first))
                .withHorizon(grid.horizon())
                .withSteps(SUBSTEPS * grid.steps())
                .withPaths(SERIES)
                .withTolerance(TOLERANCE)
                .withSeed(seed));
    List<double[]> found = steps.stream().flatMap(step -> step.value().stream()).toList();
    if (found.size() < SERIES / 2) {
      throw new InvalidInputException(
          "most of them reach a state at which the diffusion is 0 or undefined");
    }
    return found;
  }
}
