package dev.volterra.benchmarks.internal;

import dev.volterra.pricing.Asset;
import dev.volterra.pricing.OptionPrices;
import dev.volterra.pricing.internal.fourier.FourierPricer;
import dev.volterra.pricing.internal.fourier.Smile;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Initial;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.studies.Simulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Rough Heston at one year, with H = 0.1. */
@State(Scope.Thread)
public class HestonBenchmark {
  private static final VolterraHeston MODEL =
      VolterraHeston.of(Workloads.KERNEL, Initial.fixed(0.04), 0.012, 0.3, 0.4);
  private static final double CORRELATION = -0.7;
  private static final double RATE = 0.03;

  /** The time of 21 strikes from 75 to 130 at a spot of 100, with nothing kept between calls. */
  @Benchmark
  public double[] fourierSmile() {
    Smile smile = FourierPricer.of(MODEL, CORRELATION).smile(1);
    double[] prices = new double[21];
    for (int i = 0; i < prices.length; i++) {
      prices[i] = smile.price(Math.log(0.75 + 0.0275 * i) - RATE);
    }
    return prices;
  }

  /** One step of one path of a Monte Carlo price at 32 steps, with the plan included. */
  @Benchmark
  @OperationsPerInvocation(StepBenchmark.WORK)
  public Object iviPrice() {
    return price(32);
  }

  /** The same at 1,024 steps, where the filter has more terms. */
  @Benchmark
  @OperationsPerInvocation(StepBenchmark.WORK)
  public Object iviLongPrice() {
    return price(1024);
  }

  private static Object price(int steps) {
    Simulation simulation =
        Simulation.of(MODEL.equation(), Schemes.ivi())
            .withSteps(steps)
            .withPaths(StepBenchmark.WORK / steps);
    return OptionPrices.of(Asset.of(MODEL.volatility()).withCorrelation(CORRELATION))
        .withoutBiasCheck()
        .run(simulation, Workloads.ONE_CORE);
  }
}
