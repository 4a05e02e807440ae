package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Axis;
import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Figures;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.internal.Words;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Moments;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What a report says and draws of a study of moments. */
record MomentCharts(Moments.Result result, List<Double> levels, Optional<Forecast> forecast) {
  private static final int MOST_DRAWN = 1000;

  void addTo(Results results, List<Variables.Variable> processes) {
    processes.forEach(process -> findings(process).forEach(results::found));
    List<String> drawn = Variables.drawn(processes, results);
    if (drawn.size() > 1) {
      results.chart(() -> correlations(result, drawn));
    }
    for (Variables.Variable x : processes.subList(0, drawn.size())) {
      Moments.Result part = of(x);
      results.chart(
          () -> {
            Chart chart =
                means(
                    bands(x, part),
                    forecast.map(Forecast::mean).orElse("mean"),
                    part,
                    part::process);
            return forecast.map(its -> its.ofProcess(chart)).orElse(chart);
          });
      if (part.memory(0).isPresent() && forecast.filter(Forecast::ignoresMemory).isEmpty()) {
        results.chart(() -> memory(new Variables.Variable("y", x.component()), part));
      }
    }
    if (drawn.size() > 1) {
      results.chart(() -> covariances(result, drawn));
    }
  }

  private Moments.Result of(Variables.Variable process) {
    return process.component().isEmpty() ? result : result.component(process.component());
  }

  private List<String> findings(Variables.Variable process) {
    int last = result.points() - 1;
    Moments.Marginal end = of(process).process(last);
    Estimate mean = Figures.total(end.mean(), end.meanBias());
    if (forecast.isEmpty()) {
      return List.of(
          process.name()
              + " ends with the mean "
              + Figures.withError(mean)
              + (Double.isNaN(end.variance().value())
                  ? ""
                  : " and the variance "
                      + Figures.withError(Figures.total(end.variance(), end.varianceBias()))));
    }
    List<String> findings = new ArrayList<>(List.of(forecast.get().finding(mean)));
    List<String> bounds =
        of(process).quantiles(last).stream()
            .map(quantile -> Figures.supported(forecast.get().inUnits(quantile)))
            .toList();
    if (bounds.size() > 1 && !Double.isNaN(mean.standardError())) {
      findings.add(
          Words.rounded(100 * (levels.get(levels.size() - 1) - levels.get(0)), 4)
              + "% of its futures end between "
              + bounds.get(0)
              + " and "
              + bounds.get(bounds.size() - 1));
    }
    return findings;
  }

  private Chart memory(Variables.Variable y, Moments.Result part) {
    Chart chart =
        means(
            new Chart("Mean of the memory" + y.owner() + ", with twice its error", "t", y.symbol()),
            "mean",
            part,
            point -> part.memory(point).orElseThrow());
    return forecast.map(its -> its.inTime(chart)).orElse(chart);
  }

  private Chart bands(Variables.Variable process, Moments.Result result) {
    Chart chart =
        new Chart("Mean and bands of the process" + process.owner(), "t", process.symbol());
    List<Integer> points =
        drawn(
            IntStream.range(0, result.points())
                .filter(point -> !result.quantiles(point).isEmpty())
                .toArray());
    for (int low = 0; low <= levels.size() - 1 - low; low++) {
      int high = levels.size() - 1 - low;
      List<Chart.Point> band = new ArrayList<>();
      for (int point : points) {
        List<Estimate> quantiles = result.quantiles(point);
        double bottom = quantiles.get(low).value();
        double top = quantiles.get(high).value();
        band.add(new Chart.Point(result.time(point), (bottom + top) / 2, bottom, top));
      }
      String name =
          Words.rounded(100 * levels.get(low), 4)
              + (low == high ? "" : " to " + Words.rounded(100 * levels.get(high), 4))
              + "%";
      chart.add(
          name,
          result.points() == 1
              ? Chart.Style.MARKERS
              : low == high ? Chart.Style.LINE : Chart.Style.BAND,
          low == high ? 2 : 0,
          band);
    }
    return chart;
  }

  private static Chart means(
      Chart chart, String name, Moments.Result result, IntFunction<Moments.Marginal> law) {
    // On a fine grid only some points have a bias, and the others would seem more accurate.
    boolean hasBiases = law.apply(result.points() - 1).meanBias().isPresent();
    List<Integer> points =
        drawn(
            IntStream.range(0, result.points())
                .filter(
                    point -> point == 0 || !hasBiases || law.apply(point).meanBias().isPresent())
                .toArray());
    List<Chart.Point> means =
        points.stream()
            .map(
                point ->
                    Chart.Point.of(
                        result.time(point),
                        Figures.total(law.apply(point).mean(), law.apply(point).meanBias())))
            .toList();
    boolean lone = points.size() == 1;
    if (!lone) {
      chart.add(name, Chart.Style.BAND, 1, means);
    }
    chart.add(name, lone ? Chart.Style.MARKERS : Chart.Style.LINE, 1, means);
    return chart.add(
        "exact " + name,
        lone ? Chart.Style.DOTS : Chart.Style.DASHED,
        -1,
        points.stream()
            .map(
                point ->
                    new Chart.Point(
                        result.time(point), law.apply(point).exactMean().orElse(Double.NaN)))
            .toList());
  }

  private static Chart covariances(Moments.Result result, List<String> components) {
    return pairs(
        new Chart("Covariances, with two standard errors", "t", "covariance"),
        result,
        components,
        (one, other) -> point -> result.component(one).covariance(point, other));
  }

  private static Chart correlations(Moments.Result result, List<String> components) {
    return pairs(
            new Chart(
                "Correlations of the processes, with at least two standard errors",
                "t",
                "correlation"),
            result,
            components,
            (one, other) -> point -> correlation(result, one, other, point))
        .up(Axis.linear("correlation"), bound -> Math.max(-1, Math.min(1, bound)));
  }

  /**
   * How the errors of the three moments go together is not known, so their effects are added up.
   */
  private static Estimate correlation(Moments.Result result, String one, String other, int point) {
    Estimate covariance = result.component(one).covariance(point, other);
    Estimate first = result.component(one).process(point).variance();
    Estimate second = result.component(other).process(point).variance();
    double scale = Math.sqrt(first.value()) * Math.sqrt(second.value());
    double value = covariance.value() / scale;
    return new Estimate(
        value,
        covariance.standardError() / scale
            + Math.abs(value)
                / 2
                * (first.standardError() / first.value()
                    + second.standardError() / second.value()));
  }

  private static Chart pairs(
      Chart chart,
      Moments.Result result,
      List<String> components,
      BiFunction<String, String, IntFunction<Estimate>> ofPair) {
    List<Integer> points = drawn(IntStream.range(0, result.points()).toArray());
    int colour = 0;
    for (String one : components) {
      for (String other : components.subList(components.indexOf(one) + 1, components.size())) {
        String name = one + " and " + other;
        IntFunction<Estimate> value = ofPair.apply(one, other);
        List<Chart.Point> line =
            points.stream()
                .map(point -> Chart.Point.of(result.time(point), value.apply(point)))
                .toList();
        if (points.size() > 1) {
          chart.add(name, Chart.Style.BAND, colour, line);
        }
        chart.add(name, points.size() > 1 ? Chart.Style.LINE : Chart.Style.MARKERS, colour++, line);
      }
    }
    return chart;
  }

  private static List<Integer> drawn(int[] points) {
    int stride = (points.length + MOST_DRAWN - 1) / MOST_DRAWN;
    return IntStream.range(0, points.length)
        .filter(index -> index % stride == 0 || index == points.length - 1)
        .mapToObj(index -> points[index])
        .toList();
  }
}
