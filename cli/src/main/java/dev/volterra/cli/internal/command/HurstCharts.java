package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Axis;
import dev.volterra.cli.internal.output.Chart;
import dev.volterra.internal.Words;
import dev.volterra.io.Series;
import dev.volterra.studies.Roughness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts of the hurst command. */
final class HurstCharts {
  /** The periodogram is averaged over frequencies within this factor of each other. */
  private static final double BAND = 1.1;

  private HurstCharts() {}

  static Chart series(Series series, String label) {
    return along(series, "The series", label, series.values());
  }

  /** Values at the times of a series. */
  static Chart along(Series series, String title, String label, double[] values) {
    SeriesTime rows = new SeriesTime(series, !series.dates().isEmpty());
    IntToDoubleFunction time = rows.places();
    return new Chart(title, rows.axis(), Axis.linear(label))
        .add(
            series.name(),
            Chart.Style.THIN,
            0,
            Chart.thinned(values.length, k -> new Chart.Point(time.applyAsDouble(k), values[k])));
  }

  /**
   * Single values of a periodogram scatter as widely as they are large, so it is shown in bands.
   */
  static Chart periodogram(Roughness.SpectralFit fit) {
    double[] values = fit.periodogram();
    List<Chart.Point> observed = new ArrayList<>();
    List<Chart.Point> fitted = new ArrayList<>();
    List<Chart.Point> range = new ArrayList<>();
    int first = 0;
    while (first < values.length) {
      int end = Math.min(values.length, (int) (BAND * first) + 1);
      int count = end - first;
      double cycles = (first + end + 1) / 2.0 / (fit.points() - 1);
      double level = fit.spectrum(2 * Math.PI * cycles);
      observed.add(new Chart.Point(cycles, Arrays.stream(values, first, end).sum() / count));
      fitted.add(new Chart.Point(cycles, level));
      range.add(
          new Chart.Point(
              cycles,
              level,
              level * meanOfExponentials(count, -2),
              level * meanOfExponentials(count, 2)));
      first = end;
    }
    return Chart.logLog("Periodogram of the increments", "cycles per observation", "power")
        .add("95% range, if Gaussian", Chart.Style.BAND, 1, range)
        .add("periodogram", Chart.Style.DOTS, 0, observed)
        .add("fit, with H = " + Words.rounded(fit.hurst().value(), 4), Chart.Style.LINE, 1, fitted);
  }

  /** Its quantile at so many normal deviations, by Wilson and Hilferty's cube. */
  private static double meanOfExponentials(int count, double deviations) {
    return Math.pow(1 - 1 / (9.0 * count) + deviations / (3 * Math.sqrt(count)), 3);
  }

  static Chart moments(Roughness.Result result) {
    Chart chart = Chart.logLog("Scaling of the moments", "lag", "mean |increment|^q");
    for (int index = 0; index < result.powers().size(); index++) {
      int power = index;
      String name = "q = " + Words.number(result.powers().get(power));
      chart.add(
          name,
          Chart.Style.DOTS,
          power,
          Chart.thinned(
              result.lags(),
              k -> new Chart.Point(k + 1, Math.exp(result.logMoment(power, k + 1)))));
      double slope = result.scaling(power);
      double level =
          IntStream.rangeClosed(1, result.lags())
              .mapToDouble(lag -> result.logMoment(power, lag) - slope * Math.log(lag))
              .average()
              .orElseThrow();
      chart.add(
          name,
          Chart.Style.THIN,
          power,
          Stream.of(1, result.lags())
              .map(lag -> new Chart.Point(lag, Math.exp(level) * Math.pow(lag, slope)))
              .toList());
    }
    return chart;
  }

  static Chart scaling(Roughness.Result result) {
    List<Double> powers = result.powers();
    double hurst = result.hurst().value();
    return new Chart("The slopes against q", "q", "ζ(q)")
        .add(
            "ζ(q)",
            Chart.Style.DOTS,
            0,
            IntStream.range(0, powers.size())
                .mapToObj(k -> new Chart.Point(powers.get(k), result.scaling(k)))
                .toList())
        .add(
            "H q, with H = " + Words.rounded(hurst, 4),
            Chart.Style.DASHED,
            1,
            Stream.of(0.0, Collections.max(powers))
                .map(q -> new Chart.Point(q, hurst * q))
                .toList());
  }
}
