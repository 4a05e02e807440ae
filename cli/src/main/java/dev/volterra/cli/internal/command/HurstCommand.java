package dev.volterra.cli.internal.command;

import dev.volterra.InvalidInputException;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Figures;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.io.DataFile;
import dev.volterra.io.Series;
import dev.volterra.io.internal.data.DataFlags;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.model.DataSource;
import dev.volterra.studies.Roughness;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The roughness of a series from a file. */
public final class HurstCommand implements Command {
  static final Description DESCRIPTION =
      Description.ofTool(
          HurstCommand.class,
          "hurst",
          "Estimate the Hurst exponent of a series, from its moments or its spectrum.",
          "simulate --kernel fractional:hurst=0.2 --steps 5000 --format csv | volterra hurst -"
              + " --column x --lags 20",
          Description.Operand.FILE,
          DataFlags.between(
              List.of(),
              List.of(Flag.LOG, Flag.METHOD, Flag.NOISE, Flag.AVERAGES, Flag.LAGS, Flag.Q)),
          Map.of(Flag.METHOD, "moments", Flag.LAGS, "100", Flag.Q, "0.5,1,1.5,2,3"));

  /** The series, twice while it is read, and the estimator's three arrays. */
  private static final double BYTES_PER_ROW = 5 * Double.BYTES;

  /** A larger share of interpolated values moves H by more than a long series' standard error. */
  private static final double MOST_INTERPOLATED = 0.005;

  @Inject
  HurstCommand() {}

  @Override
  public List<Column> columns(Settings settings) {
    String noise = settings.isOn(Flag.NOISE) ? ",noise,noise_standard_error" : "";
    List<Column> columns =
        new ArrayList<>(
            Column.all("hurst,standard_error,points,scale,scale_standard_error" + noise));
    columns.set(0, new Column("hurst", 7));
    return columns;
  }

  @Override
  public Job prepare(Settings settings) {
    BiConsumer<Series, Results> method =
        isWhittle(settings) ? whittle(settings) : moments(settings);

    return results -> {
      DataFile file =
          new DataSource(
              settings.operand().orElseThrow(),
              results.standardInput(),
              settings,
              "x",
              BYTES_PER_ROW);
      Series series = file.series();
      results.remarks(series.remarks());
      warnOfInterpolation(series, results);
      method.accept(series, results);
      results.chart(
          () ->
              HurstCharts.series(series, (settings.isOn(Flag.LOG) ? "log " : "") + series.name()));
    };
  }

  static void warnOfInterpolation(Series series, Results results) {
    if (series.interpolated() > MOST_INTERPOLATED * series.values().length) {
      results.warn(
          "interpolated values are smooth, which makes H too high; compare with --missing drop");
    }
  }

  /** Only Whittle's method fits noise or averages, so their flags alone choose it. */
  private static boolean isWhittle(Settings settings) {
    boolean named =
        settings
            .read(Flag.METHOD, text -> Settings.toChoice(text, List.of("moments", "whittle")))
            .equals("whittle");
    Optional<Flag> own = Stream.of(Flag.NOISE, Flag.AVERAGES).filter(settings::isOn).findFirst();
    if (named || own.isEmpty()) {
      return named;
    }
    if (settings.isGiven(Flag.METHOD)) {
      throw new InvalidInputException(own.get().option() + " needs --method whittle");
    }
    settings.chose(Flag.METHOD, "whittle");
    return true;
  }

  private static BiConsumer<Series, Results> moments(Settings settings) {
    Roughness lags = settings.read(Flag.LAGS, text -> Roughness.upToLag(settings.toInt(text)));
    Roughness estimator = settings.read(Flag.Q, text -> lags.withPowers(settings.toNumbers(text)));
    return (series, results) -> {
      Roughness.Result result = estimator.estimate(series.values());
      results.remarks(result.remarks());
      results.add(
          new Rows(
              1,
              (row, cells) ->
                  cells
                      .estimate(result.hurst())
                      .integer(result.points())
                      .estimate(result.scale(series.step()))));
      results.found("H is " + Figures.withError(result.hurst()) + ", by the scaling of moments");
      results.chart(() -> HurstCharts.moments(result));
      results.chart(() -> HurstCharts.scaling(result));
    };
  }

  private static BiConsumer<Series, Results> whittle(Settings settings) {
    boolean noise = settings.isOn(Flag.NOISE);
    boolean averages = settings.isOn(Flag.AVERAGES);
    return (series, results) -> {
      if (settings.isGiven(Flag.LAGS) || settings.isGiven(Flag.Q)) {
        results.note("--lags and --q are for --method moments, and have no effect here");
      }
      Roughness.SpectralFit fit =
          averages
              ? Roughness.whittleOfAverages(series.values(), noise)
              : noise
                  ? Roughness.whittleWithNoise(series.values())
                  : Roughness.whittle(series.values());
      results.remarks(fit.remarks());
      results.add(
          new Rows(
              1,
              (row, cells) -> {
                cells
                    .estimate(fit.hurst())
                    .integer(fit.points())
                    .estimate(fit.scale(series.step()));
                fit.noise().ifPresent(cells::estimate);
              }));
      results.found("H is " + Figures.withError(fit.hurst()) + ", by Whittle's fit");
      results.chart(() -> HurstCharts.periodogram(fit));
    };
  }
}
