package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Chart;
import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.internal.Words;
import dev.volterra.io.DataFile;
import dev.volterra.io.Series;
import dev.volterra.io.internal.data.DataFlags;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.model.DataSource;
import dev.volterra.io.internal.model.KernelReader;
import dev.volterra.kernel.Kernel;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.transform.MemoryTransform;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** Turns a series from a file into its memory, or back. */
public final class TransformCommand implements Command {
  static final Description DESCRIPTION =
      Description.ofTool(
          TransformCommand.class,
          "transform",
          "Turn a series into its memory, or a memory back into its process.",
          "simulate --kernel fractional:hurst=0.1 --steps 8 --format csv | volterra transform -"
              + " --kernel fractional:hurst=0.1",
          Description.Operand.FILE,
          DataFlags.between(
              List.of(
                  Flag.KERNEL,
                  Flag.KERNEL_EXPONENT,
                  Flag.RHO,
                  Flag.CENTRE,
                  Flag.PARAM,
                  Flag.CURVE,
                  Flag.TO,
                  Flag.INITIAL),
              List.of()),
          Map.of(Flag.TO, "memory"));

  private static final double BYTES_PER_ROW = 200;

  private final KernelReader kernels;

  @Inject
  TransformCommand(KernelReader kernels) {
    this.kernels = kernels;
  }

  @Override
  public List<Column> columns(Settings settings) {
    return Column.all("t,x,y");
  }

  @Override
  public Job prepare(Settings settings) {
    Kernel kernel = kernels.kernel(settings);
    double rho = KernelReader.rho(kernel, settings);
    boolean toMemory = settings.read(Flag.TO, Flag.TO::toChoice).equals("memory");
    if (toMemory) {
      settings.refuse("is for --to process; a process starts at its own first value", Flag.INITIAL);
    }
    double centre = settings.find(Flag.CENTRE, settings::toNumber).orElse(0.0);
    Optional<Double> initial = settings.find(Flag.INITIAL, settings::toNumber);

    return results -> {
      DataFile file =
          new DataSource(
              settings.operand().orElseThrow(),
              results.standardInput(),
              settings,
              toMemory ? "x" : "y",
              BYTES_PER_ROW);
      Series series = file.series();
      results.remarks(series.remarks());
      double[] given = series.values();
      int steps = given.length - 1;
      if (series.span().isEmpty()) {
        results.note("the rows are taken as one unit of time apart; --dt sets their spacing");
      }
      TimeGrid grid = new TimeGrid(series.span().orElse(steps), steps);
      MemoryTransform transform = MemoryTransform.of(kernel, rho, grid);
      double[] process =
          toMemory
              ? given
              : shifted(
                  transform.toProcess(
                      given, start(transform, given, initial, centre, results) - centre),
                  centre);
      double[] memory = toMemory ? transform.toMemory(shifted(given, -centre)) : given;
      IntToDoubleFunction time = point -> series.time(0) + grid.time(point);
      results.expect(1, given.length);
      results.add(
          new Rows(
              given.length,
              (point, cells) ->
                  cells
                      .number(time.applyAsDouble(point))
                      .number(process[point])
                      .number(memory[point])));
      results.found(
          (toMemory ? "The memory of " : "The process behind ")
              + Words.quote(series.name())
              + ", at "
              + Words.count(given.length, "point"));
      results.chart(() -> chart("The process", toMemory ? series.name() : "X", time, process));
      results.chart(() -> chart("Its memory", toMemory ? "Y" : series.name(), time, memory));
    };
  }

  private static double[] shifted(double[] values, double by) {
    return Arrays.stream(values).map(value -> value + by).toArray();
  }

  private static double start(
      MemoryTransform transform,
      double[] memory,
      Optional<Double> given,
      double centre,
      Results results) {
    double initial = given.orElseGet(() -> centre + transform.extrapolateInitial(memory));
    if (given.isEmpty() && transform.atom() == 0) {
      results.note(
          "a sampled memory does not determine X at the start, so it was extrapolated as "
              + Words.rounded(initial, 6)
              + "; --initial sets it");
    }
    double expected = transform.atom() * (initial - centre);
    if (Math.abs(memory[0] - expected) > 1e-8 * (Math.abs(memory[0]) + Math.abs(memory[1]))) {
      results.warn(
          "with this kernel and X = "
              + Words.rounded(initial, 6)
              + " at the start, a memory starts at "
              + Words.rounded(expected, 6)
              + ", not "
              + Words.rounded(memory[0], 6)
              + "; its first value is ignored, and the jump shows in the process");
    }
    return initial;
  }

  private static Chart chart(String title, String name, IntToDoubleFunction time, double[] values) {
    return new Chart(title, "t", name)
        .add(
            name,
            Chart.Style.THIN,
            0,
            Chart.thinned(values.length, k -> new Chart.Point(time.applyAsDouble(k), values[k])));
  }
}
