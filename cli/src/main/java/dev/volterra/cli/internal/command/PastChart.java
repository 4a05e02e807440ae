package dev.volterra.cli.internal.command;

import com.google.common.collect.Lists;
import dev.volterra.cli.internal.output.Chart;
import dev.volterra.io.Series;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.model.HistoryReader;
import dev.volterra.studies.Simulation;
import jakarta.inject.Inject;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Draws the end of a history before the futures that start from it. */
final class PastChart {
  /** Enough of the past to compare with, and little enough to leave the futures room. */
  private static final int HORIZONS = 3;

  private static final int FEWEST_ROWS = 10;

  private final HistoryReader histories;

  @Inject
  PastChart(HistoryReader histories) {
    this.histories = histories;
  }

  /** The chart of the process, with the past if there is one. */
  Chart before(Chart futures, Settings settings, Simulation simulation) {
    return histories
        .past(settings)
        .map(
            past ->
                futures.add(
                    name(past, settings),
                    Chart.Style.LINE,
                    -1,
                    points(past, simulation.grid().horizon())))
        .orElse(futures);
  }

  private static String name(Series past, Settings settings) {
    return (settings.isOn(Flag.LOG) ? "past of log " : "past of ")
        + past.name()
        + Lists.reverse(past.dates()).stream()
            .findFirst()
            .map(last -> last.truncatedTo(ChronoUnit.SECONDS))
            .map(
                last ->
                    ", to " + last.toString().replaceFirst("(T00:00:00)?Z", "").replace('T', ' '))
            .orElse("");
  }

  private static List<Chart.Point> points(Series past, double horizon) {
    double[] values = past.values();
    int last = values.length - 1;
    int rows = (int) Math.min(last, Math.max(FEWEST_ROWS, HORIZONS * horizon / past.step()));
    return Chart.thinned(
        rows + 1, row -> new Chart.Point((row - rows) * past.step(), values[last - rows + row]));
  }
}
