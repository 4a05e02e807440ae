package dev.volterra.benchmarks.internal;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.OptionPrices;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.studies.Simulation;
import java.util.Map;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * The time to a rough Bergomi smile within 0.05 volatility points: by asking for that accuracy, and
 * on the plain grid that reaches it, which has 8,192 steps and 400,000 paths. Both are given as a
 * twentieth of a smile, so that the grid need only draw a twentieth of its paths.
 */
@State(Scope.Thread)
public class SmileBenchmark {
  private static final int PARTS = 20;

  /** The chosen steps and paths vary with the seed. */
  private static final int SEEDS = 4;

  private static final Simulation SIMULATION =
      Simulation.of(Equation.of(StandardKernels.fractional(0.07)), Schemes.smart())
          .withHorizon(0.25);
  private static final OptionPrices SMILE =
      OptionPrices.of(
              Asset.of(
                      StateFunction.formula(
                          "0.235*exp(0.5*eta*sqrt(2*H)*gamma(H + 0.5)*x - 0.25*eta^2*t^(2*H))",
                          Map.of("eta", 1.9, "H", 0.07)))
                  .withCorrelation(-0.9))
          .withLogStrikes(-0.1787, 0, 0.1041);

  @Benchmark
  @OperationsPerInvocation(PARTS * SEEDS)
  public Object smileToAccuracy() {
    return IntStream.rangeClosed(1, SEEDS)
        .mapToObj(
            seed -> SMILE.withAccuracy(0.0005).run(SIMULATION.withSeed(seed), Workloads.ONE_CORE))
        .toList();
  }

  @Benchmark
  public Object smileOnFineGrid() {
    return SMILE.run(SIMULATION.withSteps(8192).withPaths(400_000 / PARTS), Workloads.ONE_CORE);
  }
}
