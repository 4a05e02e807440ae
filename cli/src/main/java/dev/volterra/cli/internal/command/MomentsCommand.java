package dev.volterra.cli.internal.command;

import com.google.common.primitives.Doubles;
import dev.volterra.cli.internal.output.Cells;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.model.HistoryReader;
import dev.volterra.io.internal.model.ModelReader;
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
import java.util.function.Function;
import java.util.stream.Stream;

/** Means, variances and quantile bands over time. */
public final class MomentsCommand implements Command {
  static final Description DESCRIPTION =
      Description.ofStudy(
          MomentsCommand.class,
          "moments",
          "Estimate means, variances and quantile bands over time.",
          "moments --kernel fractional:hurst=0.1 --drift '2 - 1.2*y' --endpoint",
          List.of(Flag.ENDPOINT, Flag.QUANTILES, Flag.NO_BIAS),
          Map.of(Flag.QUANTILES, "0.05,0.25,0.5,0.75,0.95"));

  private static final Estimate NONE = new Estimate(Double.NaN, Double.NaN);

  private final ModelReader reader;
  private final MonteCarlo monteCarlo;
  private final HistoryReader histories;

  @Inject
  MomentsCommand(ModelReader reader, MonteCarlo monteCarlo, HistoryReader histories) {
    this.reader = reader;
    this.monteCarlo = monteCarlo;
    this.histories = histories;
  }

  @Override
  public List<Column> columns(Settings settings) {
    List<Column> columns = new ArrayList<>(Column.all("t"));
    double[] levels = levels(settings);
    List<Variables.Variable> processes = Variables.all("x", settings);
    // A terminal has room for the outer band of one process, and for less of several.
    Function<String, Column> ofOne = processes.size() == 1 ? Column::of : Column::detail;
    boolean ignoresMemory =
        settings.has(Flag.HISTORY)
            && Forecast.of(histories, settings, reader.model(settings).simulation())
                .filter(Forecast::ignoresMemory)
                .isPresent();
    for (Variables.Variable process : processes) {
      String x = process.name();
      String y = new Variables.Variable("y", process.component()).name();
      Stream.of("mean_" + x, "se_mean_" + x, "var_" + x).map(Column::of).forEach(columns::add);
      Stream.of("mean_" + y, "var_" + y)
          .map(ignoresMemory ? Column::detail : ofOne)
          .forEach(columns::add);
      columns.add(ofOne.apply("exact_mean_" + x));
      Stream.of("exact_mean_" + y, "se_var_" + x, "se_mean_" + y, "se_var_" + y)
          .map(Column::detail)
          .forEach(columns::add);
      for (int index = 0; index < levels.length; index++) {
        String name = "q" + percent(levels[index]) + "_" + x;
        columns.add(
            index == 0 || index == levels.length - 1 ? ofOne.apply(name) : Column.detail(name));
        columns.add(Column.detail("se_" + name));
      }
    }
    for (int one = 0; one < processes.size(); one++) {
      for (int other = one + 1; other < processes.size(); other++) {
        String name = "cov_" + processes.get(one).name() + "_" + processes.get(other).name();
        Stream.of(name, "se_" + name)
            .map(other < Variables.MOST_DRAWN ? Column::of : Column::detail)
            .forEach(columns::add);
      }
    }
    for (Variables.Variable process : processes) {
      String x = process.name();
      String y = new Variables.Variable("y", process.component()).name();
      for (String bias :
          List.of("bias_mean_" + x, "bias_var_" + x, "bias_mean_" + y, "bias_var_" + y)) {
        columns.add(bias.endsWith(x) ? ofOne.apply(bias) : Column.detail(bias));
        columns.add(Column.detail("se_" + bias));
      }
    }
    return columns;
  }

  @Override
  public Job prepare(Settings settings) {
    Simulation simulation = reader.model(settings).simulation();
    double[] levels = levels(settings);
    Moments where = settings.isOn(Flag.ENDPOINT) ? Moments.atEndpoint() : Moments.alongPath();
    Moments plain = settings.isOn(Flag.NO_BIAS) ? where.withoutBiasCheck() : where;
    Moments study =
        settings.read(Flag.QUANTILES, text -> plain.withQuantiles(levels).withCovariances());
    List<String> names = simulation.equation().componentNames();
    return results -> {
      Moments.Result result = study.run(simulation, monteCarlo);
      StudyRemarks.passWithErrors(results, settings, simulation, result.remarks());
      List<Moments.Result> parts =
          names.isEmpty() ? List.of(result) : names.stream().map(result::component).toList();
      noteMissingMeans(results, simulation, parts);
      results.add(
          new Rows(
              result.points(),
              (point, cells) -> {
                cells.number(result.time(point));
                parts.forEach(part -> fill(part, point, levels.length, cells));
                for (int one = 0; one < names.size(); one++) {
                  for (String other : names.subList(one + 1, names.size())) {
                    cells.estimate(parts.get(one).covariance(point, other));
                  }
                }
                parts.forEach(part -> fillBiases(part, point, cells));
              }));
      new MomentCharts(result, Doubles.asList(levels), Forecast.of(histories, settings, simulation))
          .addTo(results, Variables.all("x", settings));
    };
  }

  private static void noteMissingMeans(
      Results results, Simulation simulation, List<Moments.Result> parts) {
    if (simulation.equation().components().stream().anyMatch(each -> each.initial().isCurve())
        && parts.stream()
            .flatMap(part -> Stream.concat(Stream.of(part.process(0)), part.memory(0).stream()))
            .anyMatch(law -> law.exactMean().isEmpty())) {
      results.note(
          "an exact mean needs a drift that is linear in its own x or y alone, and an initial curve"
              + " that is smooth enough to integrate closely, so some or all are left empty");
    } else if (parts.stream().anyMatch(part -> part.process(0).exactMean().isEmpty())) {
      results.note(
          parts.size() == 1
              ? "the mean has no closed form for this drift and kernel, so the exact means are left"
                  + " empty"
              : "an exact mean needs a drift that is linear in the component's own x or y alone, so"
                  + " some or all are left empty");
    }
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

  private static void fillBiases(Moments.Result result, int point, Cells cells) {
    for (Optional<Moments.Marginal> law :
        List.of(Optional.of(result.process(point)), result.memory(point))) {
      cells
          .estimate(law.flatMap(Moments.Marginal::meanBias))
          .estimate(law.flatMap(Moments.Marginal::varianceBias));
    }
  }

  private static void fill(Moments.Result result, int point, int levels, Cells cells) {
    Moments.Marginal process = result.process(point);
    Optional<Moments.Marginal> memory = result.memory(point);
    Estimate memoryMean = memory.map(Moments.Marginal::mean).orElse(NONE);
    Estimate memoryVariance = memory.map(Moments.Marginal::variance).orElse(NONE);
    cells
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
}
