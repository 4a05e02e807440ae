package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.data.DataFile;
import dev.volterra.cli.internal.data.DataFlags;
import dev.volterra.cli.internal.data.Request;
import dev.volterra.cli.internal.data.Series;
import dev.volterra.cli.internal.input.Flag;
import dev.volterra.cli.internal.input.Settings;
import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.internal.Words;
import dev.volterra.studies.Roughness;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The roughness of a series from a file. */
public final class HurstCommand implements Command {
  static final Description DESCRIPTION =
      Description.ofTool(
          HurstCommand.class,
          "hurst",
          "Estimate the Hurst exponent of a series from the scaling of its moments.",
          "simulate --kernel fractional:hurst=0.2 --steps 5000 --format csv | volterra hurst -"
              + " --column x --lags 20",
          Description.Operand.FILE,
          DataFlags.between(List.of(), List.of(Flag.LOG, Flag.LAGS, Flag.Q)),
          Map.of(Flag.LAGS, "100", Flag.Q, "0.5,1,1.5,2,3"));

  /** The series, twice while it is read, and the estimator's two copies. */
  private static final double BYTES_PER_ROW = 4 * Double.BYTES;

  @Inject
  HurstCommand() {}

  @Override
  public List<Column> columns(Settings settings) {
    List<Column> columns = new ArrayList<>(Column.all("hurst,standard_error,points"));
    columns.set(0, new Column("hurst", 7));
    return columns;
  }

  @Override
  public Job prepare(Settings settings) {
    Roughness lags = settings.read(Flag.LAGS, text -> Roughness.upToLag(settings.toInt(text)));
    Roughness estimator = settings.read(Flag.Q, text -> lags.withPowers(settings.toNumbers(text)));
    // The estimate does not depend on the spacing; giving one only waives the check on the times.
    Request request = DataFlags.request(settings, "x", BYTES_PER_ROW);
    String logarithm = settings.isOn(Flag.LOG) ? "log " : "";
    return results -> {
      Series series =
          new DataFile(settings.operand().orElseThrow(), request, results.messages())
              .read(results.standardInput());
      double[] values = series.values();
      Roughness.Result result = estimator.estimate(values);
      result.remarks().warnings().forEach(results::warn);
      results.add(
          new Rows(1, (row, cells) -> cells.estimate(result.hurst()).integer(result.points())));
      results.chart(() -> moments(result));
      results.chart(() -> scaling(result));
      results.chart(
          () ->
              new Chart("The series", "observation", logarithm + series.name())
                  .add(
                      series.name(),
                      Chart.Style.THIN,
                      0,
                      Chart.thinned(values.length, k -> new Chart.Point(k, values[k]))));
    };
  }

  private static Chart moments(Roughness.Result result) {
    Chart chart = new Chart("Scaling of the moments", "lag", "mean |increment|^q").logLog();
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

  private static Chart scaling(Roughness.Result result) {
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
