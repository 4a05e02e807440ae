package dev.volterra.benchmarks.internal;

import static dev.volterra.benchmarks.internal.Workloads.FORMULAS;
import static dev.volterra.benchmarks.internal.Workloads.ONE_CORE;

import dev.volterra.schemes.Schemes;
import dev.volterra.sde.StateFunction;
import dev.volterra.studies.Expectation;
import dev.volterra.studies.Functional;
import dev.volterra.studies.Moments;
import dev.volterra.studies.Multilevel;
import dev.volterra.studies.Simulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The time to a given accuracy. {@link Calibration} finds the sizes, and passes them in. */
@State(Scope.Thread)
public class AccuracyBenchmark {
  static final double STRONG_ERROR = 0.003;
  static final double WEAK_ERROR = 1e-3;
  static final Functional CALL = Functional.atEndpoint(StateFunction.formula("max(x - 1, 0)"));
  private static final int PATHS = 10_000;

  @Param("1")
  public int smartSteps;

  @Param("1")
  public int milsteinSteps;

  @Param("1")
  public int singleSteps;

  @Param("1")
  public long singlePaths;

  @Benchmark
  public Object smartToError() {
    return Moments.atEndpoint()
        .withoutBiasCheck()
        .run(Workloads.smart(FORMULAS, smartSteps, PATHS), ONE_CORE);
  }

  @Benchmark
  public Object milsteinToError() {
    return Moments.atEndpoint()
        .withoutBiasCheck()
        .run(
            Simulation.of(FORMULAS, Schemes.milstein()).withSteps(milsteinSteps).withPaths(PATHS),
            ONE_CORE);
  }

  @Benchmark
  public Object singleLevel() {
    return Expectation.of(CALL)
        .withoutBiasCheck()
        .run(Workloads.smart(FORMULAS, singleSteps, singlePaths), ONE_CORE);
  }

  @Benchmark
  public Object multilevelSmart() {
    return Multilevel.of(CALL, WEAK_ERROR).run(Simulation.of(FORMULAS, Schemes.smart()), ONE_CORE);
  }

  @Benchmark
  public Object multilevelMilstein() {
    return Multilevel.of(CALL, WEAK_ERROR)
        .run(Simulation.of(FORMULAS, Schemes.milstein()), ONE_CORE);
  }
}
