package dev.volterra.cli.internal.command;

import static dev.volterra.io.internal.table.Dates.DAY;

import dev.volterra.cli.internal.output.Axis;
import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Figures;
import dev.volterra.internal.Words;
import dev.volterra.io.Series;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.model.HistoryReader;
import dev.volterra.sde.Equation;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Simulation;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * Shows the futures of a history in the series' own terms: its dates, its name and its units.
 *
 * @param ofLogarithm whether the process is the series' logarithm
 */
record Forecast(Series past, boolean ofLogarithm, Simulation simulation) {
  /** Enough of the past to compare with, and little enough to leave the futures room. */
  private static final int HORIZONS = 3;

  private static final int FEWEST_ROWS = 10;

  /** A year of trading days, over which weekends and holidays even out. */
  private static final int ROWS_OF_PACE = 252;

  private static final double LAST_SECOND = Instant.parse("9999-01-01T00:00:00Z").getEpochSecond();

  static Optional<Forecast> of(HistoryReader histories, Settings settings, Simulation simulation) {
    return histories
        .past(settings)
        .map(past -> new Forecast(past, settings.isOn(Flag.LOG), simulation));
  }

  /** Whether the memory plays no part in it. */
  boolean ignoresMemory() {
    Equation equation = simulation.equation();
    return !equation.drift().readsMemory() && !equation.diffusion().readsMemory();
  }

  /** What the mean of the process is to the series. */
  String mean() {
    return ofLogarithm ? "geometric mean" : "mean";
  }

  /** A mean or a quantile of the process, in the series' units. */
  Estimate inUnits(Estimate process) {
    double value = Math.exp(process.value());
    return ofLogarithm ? new Estimate(value, value * process.standardError()) : process;
  }

  /** Says where the mean ends. */
  String finding(Estimate mean) {
    return "The "
        + mean()
        + " of "
        + past.name()
        + " "
        + horizon()
        + " is "
        + Figures.withError(inUnits(mean));
  }

  /** Completes a chart of the process with the end of the past. */
  Chart ofProcess(Chart futures) {
    double[] values = past.values();
    int last = values.length - 1;
    int rows =
        (int)
            Math.min(
                last, Math.max(FEWEST_ROWS, HORIZONS * simulation.grid().horizon() / past.step()));
    IntToDoubleFunction place = new SeriesTime(past, isDated()).places();
    return inTime(futures)
        .add(
            "past",
            Chart.Style.LINE,
            -1,
            Chart.thinned(
                rows + 1,
                row ->
                    new Chart.Point(
                        place.applyAsDouble(last - rows + row), values[last - rows + row])))
        .up(Axis.linear(past.name()), value -> ofLogarithm ? Math.exp(value) : value)
        .titled("Forecast of " + past.name());
  }

  /** Moves a chart from the model's time to the series'. */
  Chart inTime(Chart chart) {
    SeriesTime rows = new SeriesTime(past, isDated());
    return chart.across(rows.axis(), rows.dated() ? calendar() : clock());
  }

  private DoubleUnaryOperator clock() {
    double end = past.time(past.values().length - 1);
    return time -> end + time;
  }

  /** The rows to come have no dates, so they go on at the mean pace of the last ones. */
  private DoubleUnaryOperator calendar() {
    IntToDoubleFunction seconds = new SeriesTime(past, true).places();
    int last = past.dates().size() - 1;
    int rows = Math.min(last, ROWS_OF_PACE);
    double end = seconds.applyAsDouble(last);
    double pace = (end - seconds.applyAsDouble(last - rows)) / rows / past.step();
    return time -> end + pace * time;
  }

  private boolean isDated() {
    return !past.dates().isEmpty()
        && calendar().applyAsDouble(simulation.grid().horizon()) < LAST_SECOND;
  }

  /** When the futures end, such as "around 2024-02-16". */
  String horizon() {
    double horizon = simulation.grid().horizon();
    if (!isDated()) {
      return (past.span().isPresent() ? "at t = " : "at observation ")
          + Words.rounded(clock().applyAsDouble(horizon), 6);
    }
    DoubleUnaryOperator calendar = calendar();
    double start = calendar.applyAsDouble(0);
    double end = calendar.applyAsDouble(horizon);
    if (Math.min(end, calendar.applyAsDouble(past.step())) - start >= DAY) {
      return "around "
          + LocalDate.ofEpochDay((long) Math.floor(start / DAY) + Math.round((end - start) / DAY));
    }
    return "around "
        + LocalDateTime.ofEpochSecond(Math.round(end), 0, ZoneOffset.UTC)
            .toString()
            .replace('T', ' ');
  }
}
