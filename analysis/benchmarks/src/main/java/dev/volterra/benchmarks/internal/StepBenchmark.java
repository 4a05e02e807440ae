package dev.volterra.benchmarks.internal;

import static dev.volterra.benchmarks.internal.Workloads.FORMULAS;
import static dev.volterra.benchmarks.internal.Workloads.JAVA;
import static dev.volterra.benchmarks.internal.Workloads.ONE_CORE;
import static dev.volterra.benchmarks.internal.Workloads.smart;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.OptionPrices;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.StateFunction;
import dev.volterra.studies.BlockRunner;
import dev.volterra.studies.Moments;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time of one step of one path, through the public studies and with the plan included. */
@State(Scope.Thread)
@OperationsPerInvocation(StepBenchmark.WORK)
public class StepBenchmark {
  static final int WORK = 1 << 24;
  private static final int STEPS = 1024;
  private static final int PATHS = WORK / STEPS;
  private static final int DRAWS = 1 << 20;
  private static final int PRICE_STEPS = 312;
  private static final int PRICE_PATHS = 50_000;

  private final double[] normals = new double[STEPS];

  /** The unit: one normal from the library's ziggurat, on the fastest generator that it suits. */
  @Benchmark
  @OperationsPerInvocation(DRAWS)
  public double[] draw() {
    // Kept in a field, the sampler is slow in some runs, which would flatter every ratio.
    ZigguratSampler.NormalizedGaussian sampler =
        ZigguratSampler.NormalizedGaussian.of(new XoRoShiRo128PlusPlus(1, 2));
    for (int done = 0; done < DRAWS; done += STEPS) {
      for (int i = 0; i < normals.length; i++) {
        normals[i] = sampler.sample();
      }
    }
    return normals;
  }

  @Benchmark
  public Object endpoint() {
    return Moments.atEndpoint().withoutBiasCheck().run(smart(FORMULAS, STEPS, PATHS), ONE_CORE);
  }

  @Benchmark
  public Object endpointInJava() {
    return Moments.atEndpoint().withoutBiasCheck().run(smart(JAVA, STEPS, PATHS), ONE_CORE);
  }

  @Benchmark
  public Object endpointProjected() {
    return endpointUnder(Schemes.projected());
  }

  @Benchmark
  public Object endpointNaive() {
    return endpointUnder(Schemes.naive());
  }

  @Benchmark
  public Object endpointMilstein() {
    return endpointUnder(Schemes.milstein());
  }

  private static Object endpointUnder(Scheme scheme) {
    return Moments.atEndpoint()
        .withoutBiasCheck()
        .run(Simulation.of(FORMULAS, scheme).withSteps(STEPS).withPaths(PATHS), ONE_CORE);
  }

  @Benchmark
  public Object path() {
    return Moments.alongPath().withoutBiasCheck().run(smart(FORMULAS, STEPS, PATHS), ONE_CORE);
  }

  /** Leaves the JVM with loops that were compiled for a few paths. */
  @State(Scope.Thread)
  public static class AfterTinyRuns {
    @Setup
    public void runTiny() {
      for (int run = 0; run < 40; run++) {
        Moments.alongPath().withoutBiasCheck().run(smart(FORMULAS, STEPS, 3), ONE_CORE);
      }
    }
  }

  @Benchmark
  public Object pathAfterTinyRuns(AfterTinyRuns state) {
    return path();
  }

  @Benchmark
  public Object pathInJava() {
    return Moments.alongPath().withoutBiasCheck().run(smart(JAVA, STEPS, PATHS), ONE_CORE);
  }

  @Benchmark
  public Object pathWithQuantiles() {
    return Moments.alongPath()
        .withoutBiasCheck()
        .withQuantiles(0.05, 0.95)
        .run(smart(FORMULAS, STEPS, PATHS), ONE_CORE);
  }

  @Benchmark
  @OperationsPerInvocation(2 * WORK)
  public Object longPath() {
    return Moments.alongPath()
        .withoutBiasCheck()
        .run(smart(FORMULAS, 65_536, 2 * WORK / 65_536), ONE_CORE);
  }

  @Benchmark
  public Object pathOnTwoThreads() {
    return Moments.alongPath()
        .withoutBiasCheck()
        .run(smart(FORMULAS, STEPS, PATHS), MonteCarlo.on(BlockRunner.threads(2)));
  }

  @Benchmark
  @OperationsPerInvocation(PRICE_STEPS * PRICE_PATHS)
  public Object roughBergomi() {
    StateFunction volatility =
        StateFunction.formula("0.235*exp(0.5*1.9*sqrt(0.14)*gamma(0.57)*x - 0.25*1.9^2*t^0.14)");
    Simulation simulation =
        smart(Equation.of(StandardKernels.fractional(0.07)), PRICE_STEPS, PRICE_PATHS)
            .withHorizon(0.25);
    return OptionPrices.of(Asset.of(volatility).withCorrelation(-0.9))
        .withLogStrikes(-0.1787, 0, 0.1041)
        .withoutBiasCheck()
        .run(simulation, ONE_CORE);
  }
}
