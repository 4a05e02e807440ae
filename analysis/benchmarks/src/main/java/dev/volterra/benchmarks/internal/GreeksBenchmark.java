package dev.volterra.benchmarks.internal;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.Greek;
import dev.volterra.pricing.OptionPrices;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.SchemeRegistry;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.studies.Simulation;
import java.util.Map;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** What Greeks add to a smile: of rough Bergomi by Monte Carlo, and of rough Heston by Fourier. */
@State(Scope.Thread)
public class GreeksBenchmark {
  private static final double HURST = 0.1;
  private static final SchemeRegistry SCHEMES = SchemeRegistry.discover();
  private static final OptionPrices HESTON =
      OptionPrices.of(Asset.of(StateFunction.formula("sqrt(x)")).withCorrelation(-0.7))
          .withLogStrikes(
              IntStream.rangeClosed(-10, 10).mapToDouble(index -> 0.025 * index).toArray());

  @Benchmark
  public Object bergomiSmile() {
    return bergomi(HURST).run(fractional(HURST), Workloads.ONE_CORE);
  }

  @Benchmark
  public Object bergomiDeltaGamma() {
    return bergomi(HURST)
        .withGreeks(Greek.DELTA, Greek.GAMMA)
        .run(fractional(HURST), Workloads.ONE_CORE);
  }

  @Benchmark
  public Object bergomiParameter() {
    return bergomi(HURST)
        .withDerivative("H", HURST, GreeksBenchmark::bergomi, GreeksBenchmark::fractional)
        .run(fractional(HURST), Workloads.ONE_CORE);
  }

  @Benchmark
  public Object hestonSmile() {
    return HESTON.run(heston(HURST), Workloads.ONE_CORE);
  }

  @Benchmark
  public Object hestonDeltaGamma() {
    return HESTON.withGreeks(Greek.DELTA, Greek.GAMMA).run(heston(HURST), Workloads.ONE_CORE);
  }

  @Benchmark
  public Object hestonParameter() {
    return HESTON
        .withDerivative("H", HURST, hurst -> HESTON, GreeksBenchmark::heston)
        .run(heston(HURST), Workloads.ONE_CORE);
  }

  private static OptionPrices bergomi(double hurst) {
    StateFunction volatility =
        StateFunction.formula(
            "0.235*exp(0.95*sqrt(2*H)*gamma(H + 0.5)*x - 0.9025*t^(2*H))", Map.of("H", hurst));
    return OptionPrices.of(Asset.of(volatility).withCorrelation(-0.9))
        .withLogStrikes(-0.1787, 0, 0.1041)
        .withAccuracy(0.0005);
  }

  private static Simulation fractional(double hurst) {
    return Simulation.of(Equation.of(StandardKernels.fractional(hurst)), Schemes.smart())
        .withHorizon(0.25);
  }

  private static Simulation heston(double hurst) {
    VolterraHeston model =
        VolterraHeston.of(StandardKernels.fractional(hurst), Initial.fixed(0.04), 0.012, 0.3, 0.4);
    return Simulation.of(model.equation(), SCHEMES);
  }
}
