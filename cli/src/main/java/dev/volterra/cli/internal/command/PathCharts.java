package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.studies.SamplePath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** The charts of the first few simulated paths, which are thinned as they pass. */
final class PathCharts {
  private static final int DRAWN_PATHS = 10;
  private static final int DRAWN_ENDPOINTS = 2000;

  private final List<PathColumn> columns;
  private final boolean endpoint;
  private final Results results;

  /** By column, and then by path. */
  private final List<List<List<Chart.Point>>> lines = new ArrayList<>();

  PathCharts(List<PathColumn> all, boolean endpoint, Results results) {
    List<String> drawn =
        Variables.drawn(
            all.stream()
                .map(PathColumn::variable)
                .filter(variable -> variable.letter().equals("x"))
                .toList(),
            results);
    Stream<PathColumn> state =
        all.stream()
            .filter(column -> column.isState() && drawn.contains(column.variable().component()));
    Stream<PathColumn> added = all.stream().filter(column -> !column.isState());
    // The asset, which has no name, comes before any number of motions.
    columns =
        Stream.concat(
                state,
                added
                    .sorted(
                        Comparator.comparing(column -> !column.variable().component().isEmpty()))
                    .limit(Variables.MOST_DRAWN))
            .toList();
    columns.forEach(column -> lines.add(new ArrayList<>()));
    this.endpoint = endpoint;
    this.results = results;
  }

  void add(SamplePath path) {
    if (!results.wantsCharts() || path.index() >= (endpoint ? DRAWN_ENDPOINTS : DRAWN_PATHS)) {
      return;
    }
    for (int column = 0; column < columns.size(); column++) {
      IntToDoubleFunction values = columns.get(column).values().apply(path);
      int last = path.points() - 1;
      lines
          .get(column)
          .add(
              endpoint
                  ? List.of(new Chart.Point((double) path.index(), values.applyAsDouble(last)))
                  : Chart.thinned(
                      last + 1,
                      point -> new Chart.Point(path.time(point), values.applyAsDouble(point))));
    }
  }

  /** Hands the charts to the results. */
  void finish(Optional<Forecast> forecast) {
    boolean hasAsset = columns.stream().anyMatch(column -> column.variable().letter().equals("s"));
    boolean ignoresMemory = !hasAsset && forecast.filter(Forecast::ignoresMemory).isPresent();
    for (int index = 0; index < columns.size() && results.wantsCharts(); index++) {
      int column = index;
      boolean memory = columns.get(column).variable().letter().equals("y");
      if (endpoint && !memory) {
        results.chart(() -> endpoints(column));
      } else if (!endpoint && exists(column) && !(memory && ignoresMemory)) {
        Chart chart = paths(column);
        results.chart(
            () ->
                forecast
                    .map(its -> column == 0 ? its.ofProcess(chart) : its.inTime(chart))
                    .orElse(chart));
      }
    }
  }

  private boolean exists(int column) {
    return !Double.isNaN(lines.get(column).get(0).get(0).y());
  }

  private Chart paths(int column) {
    Chart chart =
        new Chart(columns.get(column).title(), "t", columns.get(column).variable().symbol());
    for (int path = 0; path < lines.get(column).size(); path++) {
      chart.add("path " + path, Chart.Style.THIN, path, lines.get(column).get(path));
    }
    return chart;
  }

  /**
   * A process against its memory, or else against the path's index; anything else against the first
   * process.
   */
  private Chart endpoints(int column) {
    Variables.Variable variable = columns.get(column).variable();
    int other = variable.letter().equals("x") ? column + 1 : 0;
    List<Chart.Point> dots = new ArrayList<>();
    for (int path = 0; path < lines.get(column).size(); path++) {
      double across = exists(other) ? lines.get(other).get(path).get(0).y() : path;
      dots.add(new Chart.Point(across, lines.get(column).get(path).get(0).y()));
    }
    return new Chart(
            "The first " + dots.size() + " endpoints",
            exists(other) ? columns.get(other).variable().symbol() : "path",
            variable.symbol())
        .add("endpoints", Chart.Style.DOTS, 0, dots);
  }
}
