package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.input.Flag;
import dev.volterra.cli.internal.input.Settings;
import dev.volterra.cli.internal.model.SimulationReader;
import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.SamplePath;
import dev.volterra.studies.SamplePaths;
import dev.volterra.studies.Simulation;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Streams the paths themselves. */
public final class SimulateCommand implements Command {
  static final Description DESCRIPTION =
      Description.ofStudy(
          SimulateCommand.class,
          "simulate",
          "Write paths of the process x and its memory y.",
          "simulate --kernel fractional:hurst=0.1 --drift '2 - 1.2*y' --steps 8 --paths 2",
          List.of(Flag.ENDPOINT),
          Map.of(Flag.PATHS, "1"));

  /** Enough rows to keep every core formatting, and few enough to hold. */
  private static final int HELD_ROWS = 1 << 17;

  private static final int DRAWN_PATHS = 10;
  private static final int DRAWN_ENDPOINTS = 2000;

  private final SimulationReader reader;
  private final MonteCarlo monteCarlo;
  private final PastChart past;

  @Inject
  SimulateCommand(SimulationReader reader, MonteCarlo monteCarlo, PastChart past) {
    this.reader = reader;
    this.monteCarlo = monteCarlo;
    this.past = past;
  }

  @Override
  public List<Column> columns(Settings settings) {
    return Column.all("path,t,x,y");
  }

  @Override
  public Job prepare(Settings settings) {
    Simulation simulation = reader.simulation(settings);
    boolean endpoint = settings.isOn(Flag.ENDPOINT);
    int points = endpoint ? 1 : simulation.grid().steps() + 1;
    return results -> {
      results.expect(simulation.paths(), points);
      Drawing drawing =
          new Drawing(results.wantsCharts() ? (endpoint ? DRAWN_ENDPOINTS : DRAWN_PATHS) : 0);
      List<SamplePath> held = new ArrayList<>();
      Consumer<SamplePath> writer =
          path -> {
            held.add(path);
            drawing.add(path);
            if ((long) held.size() * points >= HELD_ROWS
                || path.index() == simulation.paths() - 1) {
              results.add(rows(held.toArray(SamplePath[]::new), points));
              held.clear();
            }
          };
      SamplePaths study = endpoint ? SamplePaths.eachEndpoint(writer) : SamplePaths.each(writer);
      StudyRemarks.pass(results, settings, simulation, study.run(simulation, monteCarlo));
      past.before(drawing.process, settings, simulation);
      drawing.finish(results, endpoint, simulation.equation().hasMemory());
    };
  }

  private static Rows rows(SamplePath[] paths, int points) {
    return new Rows(
        paths.length * points,
        (row, cells) -> {
          SamplePath path = paths[row / points];
          int point = row % points;
          cells
              .integer(path.index())
              .repeated(path.time(point))
              .sampled(path.process(point))
              .sampled(path.memory(point));
        });
  }

  /** The first few paths, thinned as they pass. */
  private static final class Drawing {
    private final int most;
    private final Chart process = new Chart("Paths of the process", "t", "X");
    private final Chart memory = new Chart("Their memory", "t", "Y");
    private final List<Chart.Point> ends = new ArrayList<>();

    Drawing(int most) {
      this.most = most;
    }

    void add(SamplePath path) {
      if (path.index() >= most) {
        return;
      }
      if (path.points() == 1) {
        boolean hasMemory = !Double.isNaN(path.memory(0));
        ends.add(
            new Chart.Point(hasMemory ? path.memory(0) : (double) path.index(), path.process(0)));
        return;
      }
      int colour = (int) path.index();
      process.add(
          "path " + colour,
          Chart.Style.THIN,
          colour,
          Chart.thinned(path.points(), k -> new Chart.Point(path.time(k), path.process(k))));
      memory.add(
          "path " + colour,
          Chart.Style.THIN,
          colour,
          Chart.thinned(path.points(), k -> new Chart.Point(path.time(k), path.memory(k))));
    }

    void finish(Results results, boolean endpoint, boolean hasMemory) {
      if (endpoint) {
        results.chart(
            () ->
                new Chart("The first " + ends.size() + " endpoints", hasMemory ? "Y" : "path", "X")
                    .add("endpoints", Chart.Style.DOTS, 0, ends));
        return;
      }
      results.chart(() -> process);
      if (hasMemory) {
        results.chart(() -> memory);
      }
    }
  }
}
