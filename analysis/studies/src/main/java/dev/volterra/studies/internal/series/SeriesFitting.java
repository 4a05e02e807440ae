package dev.volterra.studies.internal.series;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.Equation;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Limits;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.SeriesFit;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.fitting.Attempt;
import dev.volterra.studies.internal.fitting.Innovations;
import dev.volterra.studies.internal.fitting.Linearisation;
import dev.volterra.studies.internal.fitting.ParameterVerdict;
import dev.volterra.studies.internal.fitting.Range;
import dev.volterra.studies.internal.fitting.Scoring;
import dev.volterra.studies.internal.fitting.Unknown;
import dev.volterra.studies.internal.fitting.Walls;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** One fit of an equation to a series, and what is to be said of it. */
public final class SeriesFitting implements SeriesFit.Result {
  private static final ParameterVerdict.Wording WORDING =
      new ParameterVerdict.Wording("data", "likelihood", "use a longer series");

  private static final int FEWEST_ROWS = 16;
  private static final int ROWS_PER_PARAMETER = 30;

  /** The filters of a few kernels, and the optimiser's copies of the slopes for each parameter. */
  private static final double BYTES_PER_ROW = 600;

  private static final double BYTES_PER_SLOPE = 120;

  /**
   * Where the state forgets this share of itself within a row, the frozen coefficients are off by a
   * tenth.
   */
  private static final double FAST = 0.2;

  /** A variance that is off by this share moves a deviation by a tenth. */
  private static final double WRONG_VARIANCE = 0.2;

  private final Likelihood likelihood;
  private final double[] series;
  private final RemarksBuilder remarks = new RemarksBuilder();
  private final Map<String, Estimate> parameters = new LinkedHashMap<>();
  private final Scoring.Maximum maximum;
  private final double logLikelihood;
  private final Equation equation;
  private final double[] memory;
  private final double[] residuals;

  /**
   * Fits.
   *
   * @param seed that of the simulations which correct the bias, or none to leave it
   */
  public SeriesFitting(
      double spacing,
      double[] series,
      SeriesFit.Family family,
      List<Unknown> unknowns,
      OptionalLong seed) {
    this.series = series;
    requireUsable(unknowns.size());
    likelihood =
        new Likelihood(
            family, unknowns, new TimeGrid(spacing * (series.length - 1), series.length - 1));
    double[] start = unknowns.stream().mapToDouble(Unknown::start).toArray();
    likelihood.innovations(start, series);
    List<Range> bounds =
        IntStream.range(0, start.length)
            .mapToObj(
                index -> Walls.around(unknowns.get(index), start, index, likelihood::equation))
            .toList();
    maximum =
        new Scoring(point -> likelihood.innovations(point, series), unknowns, bounds).maximise();
    Innovations best = likelihood.innovations(maximum.point(), series);
    logLikelihood = best.logLikelihood();
    judge(best.standardised());
    List<Estimate> estimates = withoutBias(seed);
    IntStream.range(0, start.length)
        .forEach(index -> parameters.put(unknowns.get(index).name(), estimates.get(index)));
    double[] point = estimates.stream().mapToDouble(Estimate::value).toArray();
    equation = likelihood.equation(point).withInitial(series[0]);
    memory = likelihood.memory(point, series);
    residuals = likelihood.innovations(point, series).standardised();
  }

  private void requireUsable(int unknowns) {
    if (unknowns == 0) {
      throw new InvalidInputException("name at least one parameter to fit");
    }
    Checks.count(
        "the number of values in the series",
        series.length,
        Math.max(FEWEST_ROWS, 2L * unknowns),
        Integer.MAX_VALUE);
    if (Arrays.stream(series).allMatch(value -> value == series[0])) {
      throw new InvalidInputException("the series is constant, so no diffusion describes it");
    }
    Limits.requireHeap(
        (BYTES_PER_ROW + BYTES_PER_SLOPE * unknowns) * series.length,
        "a fit to " + series.length + " points");
  }

  private void judge(double[] standardised) {
    if (!maximum.converged()) {
      remarks.warn(
          "the fit did not converge"
              + (maximum.failure().isEmpty() ? "" : ", as " + maximum.failure())
              + "; start from other values, fit fewer parameters, or give bounds");
    }
    maximum.verdicts().forEach(verdict -> verdict.warnings(WORDING).forEach(remarks::warn));
    if (series.length < ROWS_PER_PARAMETER * maximum.point().length) {
      remarks.warn(
          "with fewer than "
              + ROWS_PER_PARAMETER
              + " points for each parameter the estimates are biased and their errors rough; use a"
              + " longer series");
    }
    Repeats.warning(series)
        .or(
            () ->
                new Whiteness(standardised)
                    .flaw()
                    .map(
                        flaw ->
                            Remark.of(
                                Remark.Kind.POOR_FIT,
                                "the residuals are not white, but have "
                                    + flaw
                                    + ". So the model misses something, and the standard errors do"
                                    + " not cover that; fit H if it is fixed, or try another kernel"
                                    + " or drift")))
        .or(() -> wrongSize(standardised))
        .ifPresent(remarks::add);
  }

  /** It shows where the diffusion's scale is not among the parameters. */
  private static Optional<Remark> wrongSize(double[] standardised) {
    double[] squares = Arrays.stream(standardised).map(ratio -> ratio * ratio).toArray();
    double mean = StatUtils.mean(squares);
    return Math.abs(mean - 1)
            < Math.max(WRONG_VARIANCE, 4 * Math.sqrt(StatUtils.variance(squares) / squares.length))
        ? Optional.empty()
        : Optional.of(
            Remark.of(
                Remark.Kind.POOR_FIT,
                "the residuals are "
                    + Words.rounded(Math.sqrt(mean), 2)
                    + " times as large as the model says; fit a factor of the diffusion too"));
  }

  /**
   * Frozen coefficients make σ and the rates too low by about half the share that a row forgets.
   * Where that or a diffusion that reads the state could matter, simulations correct it. Euler's
   * own likelihood is left as it is.
   */
  private List<Estimate> withoutBias(OptionalLong seed) {
    List<Estimate> estimates = maximum.verdicts().stream().map(ParameterVerdict::estimate).toList();
    Equation fitted = likelihood.equation(maximum.point());
    double pace = pace(fitted);
    double errors = pace / 2 * Math.sqrt(2.0 * series.length);
    boolean wanted =
        likelihood.hidesNoise(maximum.point())
            && (Likelihood.readsState(fitted.diffusion()) || errors > 0.5);
    boolean corrects = wanted && seed.isPresent() && maximum.converged();
    if (pace > (corrects ? 2 : 1) * FAST || (!corrects && errors > 3)) {
      remarks.warn(
          "the rows lie too far apart for the fitted rates, which move the state by "
              + Math.round(100 * pace)
              + "% from one to the next. The rates and the diffusion then come out too low; use"
              + " finer data");
    }
    if (!corrects) {
      if (wanted && seed.isEmpty()) {
        remarks.note(
            "the bias of the estimates was not measured, and may exceed their standard errors");
      }
      return estimates;
    }
    Attempt<List<Estimate>> corrected =
        Attempt.of(
            () -> {
              List<Estimate> found =
                  new BiasCorrection(likelihood, series[0], maximum).estimates(seed.getAsLong());
              likelihood.innovations(found.stream().mapToDouble(Estimate::value).toArray(), series);
              return found;
            });
    if (corrected.value().isEmpty()) {
      remarks.add(
          Remark.of(
              Remark.Kind.BIAS,
              "the estimates may be biased by more than their errors, and simulated series could"
                  + " not correct that: "
                  + corrected.failure()
                  + ". Try a simpler diffusion, or bounds that keep it positive"));
      return estimates;
    }
    remarks.note(
        "the estimates are corrected for their bias, by fitting series that were simulated; the"
            + " likelihood is greatest at "
            + maximum.verdicts().stream()
                .map(
                    each ->
                        each.unknown().name() + " = " + Words.rounded(each.estimate().value(), 4))
                .collect(Collectors.joining(", ")));
    return corrected.value().get();
  }

  /** The share of itself by which the drift moves the state within a row, as a root mean square. */
  private double pace(Equation fitted) {
    double[] states = likelihood.memory(maximum.point(), series);
    double step = likelihood.grid().step();
    return step
            * Linearisation.rms(likelihood.along(fitted.drift().memoryDerivative(), series, states))
        + Math.abs(fitted.kernel().integral(0, step))
            * Linearisation.rms(
                likelihood.along(fitted.drift().processDerivative(), series, states));
  }

  @Override
  public Map<String, Estimate> parameters() {
    return Collections.unmodifiableMap(parameters);
  }

  @Override
  public Equation equation() {
    return equation;
  }

  @Override
  public double logLikelihood() {
    return logLikelihood;
  }

  @Override
  public double aic() {
    return 2 * (parameters.size() - logLikelihood);
  }

  @Override
  public int points() {
    return series.length;
  }

  @Override
  public double[] memory() {
    return memory.clone();
  }

  @Override
  public double[] residuals() {
    return residuals.clone();
  }

  @Override
  public double autocorrelation(int lag) {
    return new Whiteness(residuals)
        .correlation((int) Checks.count("the lag", lag, 0, residuals.length - 1L));
  }

  @Override
  public boolean converged() {
    return maximum.converged();
  }

  @Override
  public Remarks remarks() {
    return remarks.build();
  }

  @Override
  public String toString() {
    return parameters + "; " + remarks();
  }
}
