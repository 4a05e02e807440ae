package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.input.Flag;
import dev.volterra.cli.internal.input.Settings;
import dev.volterra.cli.internal.model.SimulationReader;
import dev.volterra.cli.internal.output.Cells;
import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.internal.Words;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Moments;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Means, variances and quantile bands over time. */
public final class MomentsCommand implements Command {
  static final Description DESCRIPTION =
      Description.ofStudy(
          MomentsCommand.class,
          "moments",
          "Estimate means, variances and quantile bands over time.",
          "moments --kernel fractional:hurst=0.1 --drift '2 - 1.2*y' --steps 16",
          List.of(Flag.ENDPOINT, Flag.QUANTILES),
          Map.of(Flag.QUANTILES, "0.05,0.25,0.5,0.75,0.95"));

  private static final Estimate NONE = new Estimate(Double.NaN, Double.NaN);
  private static final int MOST_DRAWN = 1000;

  private final SimulationReader reader;
  private final MonteCarlo monteCarlo;
  private final PastChart past;

  @Inject
  MomentsCommand(SimulationReader reader, MonteCarlo monteCarlo, PastChart past) {
    this.reader = reader;
    this.monteCarlo = monteCarlo;
    this.past = past;
  }

  @Override
  public List<Column> columns(Settings settings) {
    List<Column> columns =
        new ArrayList<>(Column.all("t,mean_x,se_mean_x,var_x,mean_y,var_y,exact_mean_x"));
    Stream.of("exact_mean_y", "se_var_x", "se_mean_y", "se_var_y")
        .map(Column::detail)
        .forEach(columns::add);
    double[] levels = levels(settings);
    for (int index = 0; index < levels.length; index++) {
      String name = "q" + percent(levels[index]) + "_x";
      // A terminal has room for the outer band.
      columns.add(index == 0 || index == levels.length - 1 ? Column.of(name) : Column.detail(name));
      columns.add(Column.detail("se_" + name));
    }
    return columns;
  }

  @Override
  public Job prepare(Settings settings) {
    Simulation simulation = reader.simulation(settings);
    double[] levels = levels(settings);
    Moments plain = settings.isOn(Flag.ENDPOINT) ? Moments.atEndpoint() : Moments.alongPath();
    Moments study = settings.read(Flag.QUANTILES, text -> plain.withQuantiles(levels));
    return results -> {
      Moments.Result result = study.run(simulation, monteCarlo);
      StudyRemarks.passWithErrors(results, settings, simulation, result.remarks());
      if (result.process(0).exactMean().isEmpty()) {
        results.note(
            "the mean has no closed form for this drift and kernel, so the exact means are left"
                + " empty");
      }
      results.add(
          new Rows(result.points(), (point, cells) -> fill(result, point, levels.length, cells)));
      results.chart(
          () ->
              means(
                  past.before(bands(result, levels), settings, simulation),
                  result,
                  result::process));
      if (simulation.equation().hasMemory()) {
        results.chart(
            () ->
                means(
                    new Chart("Mean of the memory, with two standard errors", "t", "Y"),
                    result,
                    point -> result.memory(point).orElseThrow()));
      }
    };
  }

  private static double[] levels(Settings settings) {
    return settings.read(
        Flag.QUANTILES,
        text ->
            text.strip().equals("none")
                ? new double[0]
                : Arrays.stream(settings.toNumbers(text)).sorted().distinct().toArray());
  }

  private static String percent(double level) {
    return (level < 0.1 ? "0" : "") + Words.rounded(100 * level, 10);
  }

  private static void fill(Moments.Result result, int point, int levels, Cells cells) {
    Moments.Marginal process = result.process(point);
    Optional<Moments.Marginal> memory = result.memory(point);
    Estimate memoryMean = memory.map(Moments.Marginal::mean).orElse(NONE);
    Estimate memoryVariance = memory.map(Moments.Marginal::variance).orElse(NONE);
    cells
        .number(result.time(point))
        .estimate(process.mean())
        .number(process.variance().value())
        .number(memoryMean.value())
        .number(memoryVariance.value())
        .number(process.exactMean().orElse(Double.NaN))
        .number(memory.map(law -> law.exactMean().orElse(Double.NaN)).orElse(Double.NaN))
        .number(process.variance().standardError())
        .number(memoryMean.standardError())
        .number(memoryVariance.standardError());
    List<Estimate> quantiles = result.quantiles(point);
    for (int level = 0; level < levels; level++) {
      cells.estimate(quantiles.isEmpty() ? NONE : quantiles.get(level));
    }
  }

  private static Chart bands(Moments.Result result, double[] levels) {
    Chart chart = new Chart("Mean and bands of the process", "t", "X");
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

  private static Chart means(
      Chart chart, Moments.Result result, IntFunction<Moments.Marginal> law) {
    List<Integer> points = drawn(IntStream.range(0, result.points()).toArray());
    List<Chart.Point> means =
        points.stream()
            .map(point -> Chart.Point.of(result.time(point), law.apply(point).mean()))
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

  private static List<Integer> drawn(int[] points) {
    int stride = (points.length + MOST_DRAWN - 1) / MOST_DRAWN;
    return IntStream.range(0, points.length)
        .filter(index -> index % stride == 0 || index == points.length - 1)
        .mapToObj(index -> points[index])
        .toList();
  }
}
