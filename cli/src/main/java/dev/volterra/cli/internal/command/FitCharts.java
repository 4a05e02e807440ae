package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.io.Series;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.SeriesFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The charts of an equation that was fitted to a series. */
record FitCharts(Series series, String label, SeriesFit.Result fit) {
  private static final int BINS = 20;
  private static final int LAGS = 30;
  private static final int QUANTILES = 400;

  void addTo(Results results) {
    results.chart(() -> HurstCharts.series(series, label));
    if (fit.equation().drift().readsMemory() || fit.equation().diffusion().readsMemory()) {
      results.chart(() -> HurstCharts.along(series, "Its memory", "y", fit.memory()));
    }
    results.chart(() -> coefficient(true));
    results.chart(() -> coefficient(false));
    results.chart(this::autocorrelation);
    results.chart(this::quantiles);
  }

  /**
   * A coefficient over bins of what it reads. A residual z says that the drift was b + σz/√h, and
   * the diffusion's square σ²z².
   */
  private Chart coefficient(boolean ofDrift) {
    Equation equation = fit.equation();
    StateFunction function = ofDrift ? equation.drift() : equation.diffusion();
    String variable =
        function.readsMemory()
            ? "y"
            : function.readsProcess() ? "x" : function.readsTime() ? "t" : "y";
    double[] process = series.values();
    double[] memory = fit.memory();
    double[] residuals = fit.residuals();
    IntToDoubleFunction place =
        row ->
            variable.equals("y")
                ? memory[row]
                : variable.equals("x") ? process[row] : row * series.step();
    int[] rows =
        IntStream.range(0, residuals.length)
            .boxed()
            .sorted(Comparator.comparingDouble(place::applyAsDouble))
            .mapToInt(row -> row)
            .toArray();
    List<StateFunction.Evaluator> evaluators =
        List.of(equation.drift().evaluator(1), equation.diffusion().evaluator(1));
    List<Chart.Point> fitted = new ArrayList<>();
    List<Chart.Point> observed = new ArrayList<>();
    int bins = Math.min(BINS, rows.length / 5);
    for (long bin = 0; bin < bins; bin++) {
      Covariances sums = new Covariances(3);
      for (int row :
          Arrays.copyOfRange(
              rows, (int) (bin * rows.length / bins), (int) ((bin + 1) * rows.length / bins))) {
        double[][] values = new double[2][1];
        for (int which = 0; which < 2; which++) {
          evaluators
              .get(which)
              .evaluate(
                  row * series.step(),
                  new double[] {process[row]},
                  new double[] {memory[row]},
                  values[which],
                  1);
        }
        double own = ofDrift ? values[0][0] : values[1][0] * values[1][0];
        double surprise = Math.abs(values[1][0]) * residuals[row];
        sums.add(
            new double[] {place.applyAsDouble(row)},
            new double[] {own},
            new double[] {
              ofDrift ? own + surprise / Math.sqrt(series.step()) : surprise * surprise
            });
      }
      double at = sums.estimate(0).value();
      fitted.add(new Chart.Point(at, sums.estimate(1).value()));
      observed.add(Chart.Point.of(at, sums.estimate(2)));
    }
    return new Chart(
            ofDrift ? "The drift" : "The square of the diffusion", variable, ofDrift ? "b" : "σ²")
        .add("data, with two standard errors", Chart.Style.MARKERS, 0, observed)
        .add("fit", Chart.Style.LINE, 1, fitted);
  }

  private Chart autocorrelation() {
    double reach = 2 / Math.sqrt(fit.points());
    int lags = Math.min(LAGS, fit.points() / 4);
    return new Chart("Autocorrelation of the residuals", "lag", "autocorrelation")
        .add(
            "95% range, if white",
            Chart.Style.BAND,
            1,
            List.of(new Chart.Point(1, 0, -reach, reach), new Chart.Point(lags, 0, -reach, reach)))
        .add(
            "residuals",
            Chart.Style.DOTS,
            0,
            IntStream.rangeClosed(1, lags)
                .mapToObj(lag -> new Chart.Point(lag, fit.autocorrelation(lag)))
                .toList());
  }

  /** The ranks are even in the normal's quantile, so that the tails keep all their points. */
  private Chart quantiles() {
    double[] sorted = Arrays.stream(fit.residuals()).sorted().toArray();
    IntToDoubleFunction normal =
        rank -> -Math.sqrt(2) * InverseErfc.value((2 * rank + 1.0) / sorted.length);
    double end = normal.applyAsDouble(sorted.length - 1);
    List<Chart.Point> points =
        IntStream.rangeClosed(0, QUANTILES)
            .map(
                index ->
                    (int)
                        (sorted.length
                            * Erfc.value(end * (1 - 2.0 * index / QUANTILES) / Math.sqrt(2))
                            / 2))
            .distinct()
            .mapToObj(rank -> new Chart.Point(normal.applyAsDouble(rank), sorted[rank]))
            .toList();
    return new Chart("Quantiles of the residuals", "normal quantile", "residual")
        .add("residuals", Chart.Style.DOTS, 0, points)
        .add(
            "normal",
            Chart.Style.DASHED,
            1,
            List.of(new Chart.Point(-end, -end), new Chart.Point(end, end)));
  }
}
