package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.model.HistoryReader;
import dev.volterra.io.internal.model.Model;
import dev.volterra.io.internal.model.ModelReader;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.AssetPaths;
import dev.volterra.sde.Equation;
import dev.volterra.sde.internal.SystemRules;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.SamplePath;
import dev.volterra.studies.SamplePaths;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.Study;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** Streams the paths themselves. */
public final class SimulateCommand implements Command {
  static final Description DESCRIPTION =
      Description.ofStudy(
          SimulateCommand.class,
          "simulate",
          "Write paths of the process x and its memory y.",
          "simulate --kernel fractional:hurst=0.1 --drift '2 - 1.2*y' --steps 8 --paths 2",
          Stream.concat(Stream.of(Flag.ENDPOINT, Flag.EVERY, Flag.WITH), Flag.ASSET.stream())
              .toList(),
          Map.of(
              Flag.PATHS,
              "1",
              Flag.CORRELATION,
              "0",
              Flag.SPOT,
              "1",
              Flag.RATE,
              "0",
              Flag.DIVIDEND,
              "0"));

  /** Enough values to keep every core formatting, and few enough to hold. */
  private static final int HELD_VALUES = 1 << 18;

  private final ModelReader reader;
  private final MonteCarlo monteCarlo;
  private final HistoryReader histories;

  @Inject
  SimulateCommand(ModelReader reader, MonteCarlo monteCarlo, HistoryReader histories) {
    this.reader = reader;
    this.monteCarlo = monteCarlo;
    this.histories = histories;
  }

  @Override
  public List<Column> columns(Settings settings) {
    return Stream.concat(
            Stream.of("path", "t"),
            pathColumns(settings, reader.model(settings)).stream()
                .map(column -> column.variable().name()))
        .map(Column::of)
        .toList();
  }

  @Override
  public Job prepare(Settings settings) {
    Model model = reader.model(settings);
    Simulation simulation = model.simulation();
    boolean endpoint = settings.isOn(Flag.ENDPOINT);
    int steps = simulation.grid().steps();
    int every =
        endpoint
            ? steps
            : settings
                .find(
                    Flag.EVERY,
                    text ->
                        (int)
                            Math.min(
                                steps,
                                Checks.count(
                                    "the value", settings.toLong(text), 1, Long.MAX_VALUE)))
                .orElse(1);
    int points = endpoint ? 1 : (steps + every - 1) / every + 1;
    List<PathColumn> columns = pathColumns(settings, model);
    Function<Consumer<SamplePath>, Study<Remarks>> study = study(settings, model, endpoint, every);
    return results -> {
      results.expect(simulation.paths(), points);
      Optional<Forecast> forecast = Forecast.of(histories, settings, simulation);
      results.found(
          Words.count(simulation.paths(), endpoint ? "endpoint" : "path")
              + forecast
                  .map(its -> " of " + its.past().name() + ", ending " + its.horizon())
                  .orElse(" up to t = " + Words.rounded(simulation.grid().horizon(), 6)));
      PathCharts drawing = new PathCharts(columns, endpoint, results);
      List<SamplePath> held = new ArrayList<>();
      Consumer<SamplePath> writer =
          path -> {
            held.add(path);
            drawing.add(path);
            if ((long) held.size() * points * columns.size() >= HELD_VALUES
                || path.index() == simulation.paths() - 1) {
              results.add(rows(held, columns, points));
              held.clear();
            }
          };
      StudyRemarks.pass(
          results, settings, simulation, study.apply(writer).run(simulation, monteCarlo));
      drawing.finish(forecast);
    };
  }

  /** The study that hands its paths to a writer. */
  private static Function<Consumer<SamplePath>, Study<Remarks>> study(
      Settings settings, Model model, boolean endpoint, int every) {
    boolean brownian = extras(settings).contains("w");
    if (extras(settings).contains("s")) {
      Asset asset = model.asset();
      return writer -> {
        AssetPaths paths = AssetPaths.each(asset, writer).keepingEvery(every);
        return brownian ? paths.withBrownianMotions() : paths;
      };
    }
    return writer -> {
      SamplePaths paths =
          endpoint
              ? SamplePaths.eachEndpoint(writer)
              : SamplePaths.each(writer).keepingEvery(every);
      return brownian ? paths.withBrownianMotions() : paths;
    };
  }

  private static List<String> extras(Settings settings) {
    return settings
        .find(
            Flag.WITH,
            text ->
                Settings.toList(text).stream()
                    .map(name -> Settings.toChoice(name, List.of("w", "s")))
                    .distinct()
                    .toList())
        .orElse(List.of());
  }

  private static List<PathColumn> pathColumns(Settings settings, Model model) {
    List<PathColumn> columns = PathColumn.ofState(settings);
    for (String extra : extras(settings)) {
      if (extra.equals("s")) {
        columns.add(PathColumn.ofAsset());
      } else {
        Simulation simulation = model.simulation();
        Equation equation = simulation.equation();
        List<String> motions =
            settings.read(
                Flag.WITH,
                text ->
                    SystemRules.followedMotions(simulation.scheme(), equation, simulation.grid()));
        for (String motion : motions) {
          columns.add(
              PathColumn.ofMotion(equation.isSystem() ? motion : "", motions.indexOf(motion)));
        }
      }
    }
    return columns;
  }

  /** So many of the last points of each path. */
  private static Rows rows(List<SamplePath> held, List<PathColumn> columns, int points) {
    SamplePath[] paths = held.toArray(SamplePath[]::new);
    IntToDoubleFunction[][] values =
        held.stream()
            .map(
                path ->
                    columns.stream()
                        .map(column -> column.values().apply(path))
                        .toArray(IntToDoubleFunction[]::new))
            .toArray(IntToDoubleFunction[][]::new);
    return new Rows(
        paths.length * points,
        (row, cells) -> {
          SamplePath path = paths[row / points];
          int point = path.points() - points + row % points;
          cells.integer(path.index()).repeated(path.time(point));
          for (IntToDoubleFunction column : values[row / points]) {
            cells.sampled(column.applyAsDouble(point));
          }
        });
  }
}
