package dev.volterra.studies;

import static dev.volterra.studies.Models.assertWithinError;
import static dev.volterra.studies.Models.smart;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MomentsTest {
  @ParameterizedTest
  @CsvSource({
    "0.001, 1, 64",
    "0.1, 1, 1",
    "0.1, 0.019178082191780823, 50",
    "0.3, 1000, 37",
    "0.4999, 1, 64",
    "0.5, 2, 64",
    "0.8, 1, 100"
  })
  void riemannLiouvilleMotionHasItsVarianceAtEveryTime(double hurst, double horizon, int steps) {
    Simulation simulation =
        smart(Equation.of(StandardKernels.fractional(hurst)))
            .withHorizon(horizon)
            .withSteps(steps)
            .withPaths(40_000);
    DoubleUnaryOperator variance =
        time -> Math.pow(time, 2 * hurst) / (2 * hurst * Math.pow(Gamma.value(hurst + 0.5), 2));
    Moments.Result result = Moments.alongPath().withQuantiles(0.05, 0.5, 0.99).run(simulation);
    assertThat(result.time(steps)).isEqualTo(horizon);
    assertThat(result.quantiles(0)).extracting(Estimate::value).containsOnly(0.0);
    for (int point : new int[] {1, (steps + 1) / 2, steps}) {
      double exact = variance.applyAsDouble(result.time(point));
      assertWithinError(result.process(point).variance(), exact);
      assertWithinError(result.quantiles(point).get(0), -1.6448536 * Math.sqrt(exact));
      assertWithinError(result.quantiles(point).get(1), 0);
      assertWithinError(result.quantiles(point).get(2), 2.3263479 * Math.sqrt(exact));
    }
    assertWithinError(
        Moments.atEndpoint().run(simulation).process(0).variance(),
        variance.applyAsDouble(horizon));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 2000})
  @Tag("slow")
  void aFastDecayNeitherOverflowsNorLosesVariance(int steps) {
    Simulation simulation =
        smart(Equation.of(StandardKernels.gamma(0.7, 1000, 1)).withInitial(1)).withSteps(steps);
    Moments.Result result = Moments.alongPath().run(simulation);
    assertWithinError(
        result.process(steps).variance(),
        Gamma.value(0.4) / Math.pow(2000, 0.4) / Math.pow(Gamma.value(0.7), 2));
    assertWithinError(result.memory(steps).orElseThrow().mean(), Math.pow(1000, -0.3));
  }

  @Test
  void withoutDiffusionThePathIsTheIntegralOfTheKernel() {
    Equation equation =
        Equation.of(StandardKernels.fractional(0.1)).withDrift("2").withDiffusion("0");
    Moments.Result result = Moments.alongPath().run(smart(equation).withSteps(5000).withPaths(300));
    for (int point = 0; point <= 5000; point += 125) {
      assertThat(result.process(point).mean().value())
          .isCloseTo(2 * Math.pow(result.time(point), 0.6) / Gamma.value(1.6), within(1e-8));
      assertThat(result.process(point).variance().value()).isZero();
    }
  }

  @Test
  void equalsThePlainStatisticsOfThePaths() {
    Simulation simulation =
        smart(Models.paper(0.2).withInitial(Initial.normal(1e6, 1))).withSteps(3).withPaths(3000);
    double[] values =
        Models.paths(simulation, MonteCarlo.local()).stream()
            .mapToDouble(path -> path.process(0))
            .toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    IntToDoubleFunction central =
        power -> Arrays.stream(values).map(value -> Math.pow(value - mean, power)).sum();
    Moments.Marginal found = Moments.alongPath().run(simulation).process(0);
    double variance = central.applyAsDouble(2) / 2999;
    assertThat(found.mean().value()).isCloseTo(mean, within(1e-8));
    assertThat(found.variance().value()).isCloseTo(variance, within(1e-9));
    assertThat(found.variance().standardError())
        .isCloseTo(
            Math.sqrt((central.applyAsDouble(4) / 3000 - variance * variance * 2997 / 2999) / 3000),
            within(1e-9));
  }

  @Test
  void onePathHasAMeanAndNoSpread() {
    Simulation simulation = smart(Models.paper(0.1)).withSteps(5).withPaths(1);
    Moments.Result result = Moments.alongPath().withQuantiles(0.5).run(simulation);
    double value = Models.paths(simulation, MonteCarlo.local()).get(0).process(5);
    assertThat(result.process(5).mean()).isEqualTo(new Estimate(value, Double.NaN));
    assertThat(result.quantiles(5).get(0).value()).isEqualTo(value);
  }

  @Test
  @Tag("slow")
  void quantilesHaveHonestErrors() {
    Simulation simulation = smart(Models.paper(0.1)).withSteps(4).withPaths(3000);
    Models.assertHonest(
        IntStream.range(0, 200)
            .mapToObj(
                seed ->
                    Moments.atEndpoint()
                        .withQuantiles(0.95)
                        .run(simulation.withSeed(seed))
                        .quantiles(0)
                        .get(0))
            .toList());
  }

  @Test
  void aRandomInitialValueHasItsLawAndIsIndependentOfTheNoise() {
    Equation equation = Equation.of(StandardKernels.constant(2)).withDiffusion("0.5");
    Map<Initial, Double> variances =
        Map.of(
            Initial.normal(1, 2),
            4.0,
            Initial.uniform(-1, 5),
            3.0,
            Initial.lognormal(0.1, 0.5),
            Math.expm1(0.25) * Math.exp(0.45));
    variances.forEach(
        (law, variance) -> {
          Moments.Result result =
              Moments.alongPath()
                  .run(smart(equation.withInitial(law)).withSteps(1).withPaths(100_000));
          assertWithinError(result.process(0).mean(), law.mean());
          assertWithinError(result.memory(0).orElseThrow().variance(), variance / 4);
          assertWithinError(result.process(1).variance(), variance + 1);
        });
  }

  @Test
  void onALongHorizonTheProcessForgetsAndTheMemorySettles() {
    Simulation simulation =
        smart(Models.paper(StandardKernels.fractional(0.1), 0.1).withInitial(1))
            .withHorizon(1000)
            .withSteps(50_000)
            .withPaths(400);
    Moments.Result result = Moments.alongPath().run(simulation);
    for (int point : new int[] {500, 5000, 50_000}) {
      assertWithinError(
          result.process(point).mean(), result.process(point).exactMean().orElseThrow());
      Moments.Marginal memory = result.memory(point).orElseThrow();
      assertWithinError(memory.mean(), memory.exactMean().orElseThrow());
    }
    // K ⋆ exp(−λ·) tends to K/λ, and the initial value's trace to K̃/λ.
    assertThat(result.process(50_000).exactMean().orElseThrow())
        .isCloseTo(2 / 1.2 * Math.pow(1000, -0.4) / Gamma.value(0.6), within(1e-4));
    assertThat(result.memory(50_000).orElseThrow().exactMean().orElseThrow())
        .isCloseTo((2 + Math.pow(1000, -0.6) / Gamma.value(0.4)) / 1.2, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"2 - 1.2*y, 1.5", "1 + 0.5*y, 0.5", "3, 0", "2 - 1.2*x, 1.5"})
  void theExactMeanIsTheLimitOfTheScheme(String drift, double rho) {
    Equation equation =
        Equation.of(StandardKernels.gamma(0.7, 1.5, 1.3))
            .withRho(rho)
            .withDrift(drift)
            .withDiffusion("0")
            .withInitial(0.8);
    Moments.Result coarse =
        Moments.atEndpoint().run(smart(equation).withHorizon(2).withSteps(3).withPaths(1));
    Moments.Result fine =
        Moments.atEndpoint().run(smart(equation).withHorizon(2).withSteps(200_000).withPaths(1));
    assertThat(coarse.process(0).exactMean().orElseThrow())
        .isCloseTo(fine.process(0).mean().value(), within(1e-4));
    assertThat(coarse.memory(0).orElseThrow().exactMean().orElseThrow())
        .isCloseTo(fine.memory(0).orElseThrow().mean().value(), within(1e-4));
  }

  @Test
  void aClassicalLinearDriftHasTheMittagLefflerMean() {
    double series =
        IntStream.range(0, 60).mapToDouble(k -> Math.pow(-1.2, k) / Gamma.value(0.8 * k + 1)).sum();
    double exact = 2 / 1.2 + (1 - 2 / 1.2) * series;
    Moments.Result result =
        Moments.atEndpoint().run(smart(Models.classical(0.3).withInitial(1)).withSteps(1024));
    assertThat(result.process(0).exactMean().orElseThrow()).isCloseTo(exact, within(1e-10));
    assertWithinError(result.process(0).mean(), exact);
    assertThat(result.remarks().notes())
        .anyMatch(note -> note.contains("classical") && note.contains("0.3"));
  }

  @Test
  void aSmoothKernelHasNoMemoryUnlessItStartsFromZero() {
    Equation smooth = Equation.of(StandardKernels.fractional(0.7)).withInitial(1);
    assertThat(Moments.atEndpoint().run(smart(smooth)).memory(0)).isEmpty();
    assertThatThrownBy(() -> Moments.atEndpoint().run(smart(smooth.withDrift("-y"))))
        .hasMessageContaining("H > 1/2");
    assertThat(
            Moments.atEndpoint()
                .run(smart(smooth.withInitial(0).withDrift("-y*y*y")))
                .process(0)
                .exactMean())
        .isEmpty();
  }

  @Test
  void standardErrorsThatUnderflowAreWarnedOf() {
    Equation tiny = Equation.of(StandardKernels.constant(1)).withDiffusion("1e-100");
    assertThat(Moments.atEndpoint().run(Models.smart(tiny).withSteps(1)).remarks().warnings())
        .anyMatch(warning -> warning.contains("rescale the model"));
  }
}
