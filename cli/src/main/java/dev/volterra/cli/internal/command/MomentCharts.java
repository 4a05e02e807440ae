package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Figures;
import dev.volterra.internal.Words;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Moments;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The charts of a study of moments. */
final class MomentCharts {
  private static final int MOST_DRAWN = 1000;

  private MomentCharts() {}

  static Chart bands(Variables.Variable process, Moments.Result result, double[] levels) {
    Chart chart =
        new Chart("Mean and bands of the process" + process.owner(), "t", process.symbol());
    List<Integer> points =
        drawn(
            IntStream.range(0, result.points())
                .filter(point -> !result.quantiles(point).isEmpty())
                .toArray());
    for (int low = 0; low <= levels.length - 1 - low; low++) {
      int high = levels.length - 1 - low;
      List<Chart.Point> band = new ArrayList<>();
      for (int point : points) {
        List<Estimate> quantiles = result.quantiles(point);
        double bottom = quantiles.get(low).value();
        double top = quantiles.get(high).value();
        band.add(new Chart.Point(result.time(point), (bottom + top) / 2, bottom, top));
      }
      String name =
          Words.rounded(100 * levels[low], 4)
              + (low == high ? "" : " to " + Words.rounded(100 * levels[high], 4))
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

  static Chart means(Chart chart, Moments.Result result, IntFunction<Moments.Marginal> law) {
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
                        Figures.whole(law.apply(point).mean(), law.apply(point).meanBias())))
            .toList();
    boolean lone = points.size() == 1;
    if (!lone) {
      chart.add("mean", Chart.Style.BAND, 1, means);
    }
    chart.add("mean", lone ? Chart.Style.MARKERS : Chart.Style.LINE, 1, means);
    return chart.add(
        "exact mean",
        lone ? Chart.Style.DOTS : Chart.Style.DASHED,
        -1,
        points.stream()
            .map(
                point ->
                    new Chart.Point(
                        result.time(point), law.apply(point).exactMean().orElse(Double.NaN)))
            .toList());
  }

  static Chart covariances(Moments.Result result, List<String> components) {
    return pairs(
        new Chart("Covariances, with two standard errors", "t", "covariance"),
        result,
        components,
        (one, other) -> point -> result.component(one).covariance(point, other));
  }

  static Chart correlations(Moments.Result result, List<String> components) {
    return pairs(
        new Chart(
            "Correlations of the processes, with at least two standard errors", "t", "correlation"),
        result,
        components,
        (one, other) -> point -> correlation(result, one, other, point));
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
