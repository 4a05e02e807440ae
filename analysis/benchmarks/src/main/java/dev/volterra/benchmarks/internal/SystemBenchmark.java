package dev.volterra.benchmarks.internal;

import static dev.volterra.benchmarks.internal.Workloads.FORMULAS;
import static dev.volterra.benchmarks.internal.Workloads.ONE_CORE;
import static dev.volterra.benchmarks.internal.Workloads.smart;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import dev.volterra.sde.SystemBuilder;
import dev.volterra.studies.Moments;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/**
 * The time of one step of one component, for whole paths with their moments and with the plan
 * included.
 */
public class SystemBenchmark {
  private static final int STEPS = 256;
  private static final int PATHS = 1 << 14;
  private static final int WORK = STEPS * PATHS;

  @Benchmark
  @OperationsPerInvocation(WORK)
  public Object oneComponent() {
    return moments(FORMULAS);
  }

  @Benchmark
  @OperationsPerInvocation(2 * WORK)
  public Object eachOfTwo() {
    return moments(independent(2));
  }

  @Benchmark
  @OperationsPerInvocation(8 * WORK)
  public Object eachOfEight() {
    return moments(independent(8));
  }

  @Benchmark
  @OperationsPerInvocation(32 * WORK)
  public Object eachOfThirtyTwo() {
    return moments(independent(32));
  }

  /** Both components together. */
  @Benchmark
  @OperationsPerInvocation(WORK)
  public Object correlatedPair() {
    Equation smoother =
        Equation.of(StandardKernels.fractional(0.4))
            .withDrift(FORMULAS.drift())
            .withDiffusion(FORMULAS.diffusion());
    return moments(
        Equation.system("a", "b")
            .component("a", FORMULAS)
            .component("b", smoother)
            .correlation("a", "b", 0.6)
            .build());
  }

  private static Equation independent(int components) {
    String[] names =
        IntStream.range(0, components).mapToObj(index -> "c" + index).toArray(String[]::new);
    SystemBuilder system = Equation.system(names);
    Arrays.stream(names).forEach(name -> system.component(name, FORMULAS));
    return system.build();
  }

  private static Object moments(Equation equation) {
    return Moments.alongPath().withoutBiasCheck().run(smart(equation, STEPS, PATHS), ONE_CORE);
  }
}
