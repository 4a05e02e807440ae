package dev.volterra.benchmarks.internal;

import dev.volterra.pricing.internal.fourier.FourierPricer;
import dev.volterra.pricing.internal.fourier.Smile;
import dev.volterra.sde.Initial;
import dev.volterra.sde.VolterraHeston;
import org.openjdk.jmh.annotations.Benchmark;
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
}
