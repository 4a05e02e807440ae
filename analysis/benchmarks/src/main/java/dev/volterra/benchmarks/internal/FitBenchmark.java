package dev.volterra.benchmarks.internal;

import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.studies.SamplePaths;
import dev.volterra.studies.SeriesFit;
import dev.volterra.studies.Simulation;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A fit of the paper's five parameters, whose cost should grow no faster than the rows. */
@State(Scope.Thread)
public class FitBenchmark {
  private static final double SPACING = 0.02;
  private static final Map<String, Double> TRUTH =
      Map.of("mu", 2.0, "lambda", 1.2, "A", 0.384, "B", 1.0, "C", 0.25);

  @Param({"5000", "50000"})
  public int rows;

  private double[] series = {};

  @Setup
  public void simulate() {
    SamplePaths.each(
            path -> series = IntStream.rangeClosed(0, rows).mapToDouble(path::process).toArray())
        .keepingEvery(4)
        .run(
            Simulation.of(equation(TRUTH), Schemes.smart())
                .withHorizon(SPACING * rows)
                .withSteps(4 * rows)
                .withPaths(1));
  }

  @Benchmark
  public Object corrected() {
    return fit().run();
  }

  @Benchmark
  public Object uncorrected() {
    return fit().withoutBiasCorrection().run();
  }

  private SeriesFit fit() {
    SeriesFit fit = SeriesFit.of(SPACING, series, FitBenchmark::equation);
    for (String name : new TreeMap<>(TRUTH).keySet()) {
      fit = fit.withParameter(name, 0.5);
    }
    return fit;
  }

  private static Equation equation(Map<String, Double> values) {
    return Equation.of(Workloads.KERNEL)
        .withDrift(StateFunction.formula("mu - lambda*y", values))
        .withDiffusion(StateFunction.formula("sqrt(A*(y - B)^2 + C)", values));
  }
}
