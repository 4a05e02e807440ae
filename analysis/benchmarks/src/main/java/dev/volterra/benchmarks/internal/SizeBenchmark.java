package dev.volterra.benchmarks.internal;

import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.InitialTables;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.engine.Batch;
import dev.volterra.sde.internal.engine.Cursor;
import dev.volterra.sde.internal.engine.Level;
import dev.volterra.sde.internal.engine.Output;
import dev.volterra.sde.internal.engine.Plan;
import dev.volterra.sde.transform.MemoryTransform;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Whole jobs on a million points. */
@State(Scope.Thread)
public class SizeBenchmark {
  private static final int MILLION = 1_000_000;

  private final double[] series = new SplittableRandom(1).doubles(MILLION).toArray();
  private final double[] tenth = Arrays.copyOf(series, MILLION / 10);
  private final Plan plan = plan();

  @Benchmark
  public final Plan plan() {
    return Plan.of(
        Workloads.FORMULAS,
        1,
        List.of(new Level(Schemes.smart(), MILLION)),
        Output.PATH,
        Limits.DEFAULT_TOLERANCE);
  }

  /** On a plan that is already built, and keeping nothing. */
  @Benchmark
  public double[] hundredPaths() {
    Cursor batch = new Cursor(new Batch(plan, NormalGenerator.ziggurat(), 1, 100, false), 0);
    batch.start(0, 100);
    batch.advance();
    return batch.process(0);
  }

  @Benchmark
  public double[] roundTripOfMillion() {
    return roundTrip(series);
  }

  @Benchmark
  public double[] roundTripOfTenth() {
    return roundTrip(tenth);
  }

  /** All that a history adds to a run: its curve and its memory, on the default grid. */
  @Benchmark
  public List<double[]> historyOfMillion() {
    Equation equation = Equation.of(Workloads.KERNEL).withHistory(1.0 / MILLION, series);
    TimeGrid grid = new TimeGrid(1, 256);
    return List.of(InitialTables.curve(equation, grid), InitialTables.trace(equation, grid));
  }

  @Benchmark
  public double[] transformOfMillion() {
    return MemoryTransform.of(Workloads.KERNEL, new TimeGrid(1, MILLION - 1)).toMemory(series);
  }

  private static double[] roundTrip(double[] process) {
    MemoryTransform transform =
        MemoryTransform.of(Workloads.KERNEL, new TimeGrid(1, process.length - 1));
    return transform.toProcess(transform.toMemory(process), process[0]);
  }
}
