package dev.volterra.studies;

import static dev.volterra.studies.Models.assertWithinError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import dev.volterra.studies.Roughness.SpectralFit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WhittleTest {
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.7, 0.9})
  void isUnbiasedPreciseAndHonestOnFractionalMotion(double hurst) {
    Random random = new Random(1);
    List<SpectralFit> fits =
        Stream.generate(() -> Roughness.whittle(FractionalMotion.sample(hurst, 5000, random)))
            .limit(400)
            .toList();
    SummaryStatistics estimates = new SummaryStatistics();
    fits.forEach(fit -> estimates.addValue(fit.hurst().value()));
    assertThat(estimates.getMean()).isCloseTo(hurst, within(0.005));
    assertThat(estimates.getStandardDeviation()).isLessThan(0.012);
    assertThat(
            share(
                fits,
                fit -> Math.abs(fit.hurst().value() - hurst) < 1.96 * fit.hurst().standardError()))
        .isBetween(0.92, 0.98);
    assertThat(share(fits, fit -> !fit.remarks().warnings().isEmpty())).isLessThan(0.01);
    Models.assertHonest(fits.stream().map(fit -> fit.scale(0.004)).toList());
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.3, 0.9})
  void fittingTheNoiseRemovesItsBias(double hurst) {
    Random random = new Random(2);
    List<SpectralFit> fits =
        Stream.generate(
                () -> Roughness.whittleWithNoise(FractionalMotion.noisy(hurst, 5000, 1, random)))
            .limit(200)
            .toList();
    assertThat(fits.stream().mapToDouble(fit -> fit.hurst().value()).average().orElseThrow())
        .isCloseTo(hurst, within(0.02));
    if (hurst > 0.1) {
      Models.assertHonest(fits.stream().map(SpectralFit::hurst).toList());
      Models.assertHonest(fits.stream().map(fit -> fit.scale(1)).toList());
    }
    assertThat(
            share(
                fits,
                fit ->
                    Math.abs(fit.noise().orElseThrow().value() - 1)
                            > 1.96 * fit.noise().orElseThrow().standardError()
                        && fit.remarks().warnings().isEmpty()))
        .isLessThan(0.05 + 4 * Math.sqrt(0.05 * 0.95 / fits.size()));
  }

  @Test
  @Tag("slow")
  void theStandardErrorAllowsForBurstsOfVolatility() {
    Random random = new Random(3);
    Models.assertHonest(
        Stream.generate(() -> Roughness.whittle(FractionalMotion.withBursts(1025, random)).hurst())
            .limit(150)
            .toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 101})
  void thePeriodogramIsThePlainSum(int points) {
    double[] series = FractionalMotion.sample(0.3, points, new Random(4));
    int count = points - 1;
    double[] plain = new double[49];
    Arrays.setAll(
        plain,
        j -> {
          double real = 0;
          double imaginary = 0;
          for (int t = 0; t < count; t++) {
            real += (series[t + 1] - series[t]) * Math.cos(2 * Math.PI * (j + 1) * t / count);
            imaginary += (series[t + 1] - series[t]) * Math.sin(2 * Math.PI * (j + 1) * t / count);
          }
          return (real * real + imaginary * imaginary) / count;
        });
    assertThat(Roughness.whittle(series).periodogram()).containsExactly(plain, within(1e-11));
  }

  @Test
  void theSpectrumTransformsToTheCovariancesOfFractionalNoise() {
    SpectralFit fit = Roughness.whittle(FractionalMotion.sample(0.2, 500, new Random(5)));
    IntToDoubleFunction covariance =
        gap ->
            IntStream.range(0, 20_000)
                .mapToDouble(k -> Math.PI * (k + 0.5) / 20_000)
                .map(at -> fit.spectrum(at) * Math.cos(gap * at))
                .sum();
    for (int gap = 1; gap < 4; gap++) {
      assertThat(covariance.applyAsDouble(gap) / covariance.applyAsDouble(0))
          .isCloseTo(FractionalMotion.covariance(fit.hurst().value(), gap), within(1e-7));
    }
  }

  @Test
  void findsTheKernelOfASimulatedPathWhateverItsUnitAndDrift() {
    Equation equation = Equation.of(StandardKernels.fractional(0.15)).withDiffusion("3");
    SamplePath path =
        Models.paths(Models.smart(equation).withSteps(4096).withPaths(1), MonteCarlo.local())
            .get(0);
    SpectralFit fit =
        Roughness.whittle(IntStream.rangeClosed(0, 4096).mapToDouble(path::process).toArray());
    assertWithinError(fit.hurst(), 0.15);
    assertWithinError(fit.scale(1.0 / 4096), 3);
    assertThat(fit.remarks().warnings()).isEmpty();
    for (double unit : new double[] {1e-200, 1e200}) {
      SpectralFit other =
          Roughness.whittle(
              IntStream.rangeClosed(0, 4096)
                  .mapToDouble(k -> unit * (path.process(k) + k))
                  .toArray());
      assertThat(other.hurst().value()).isCloseTo(fit.hurst().value(), within(1e-6));
      assertThat(other.scale(1).value() / unit).isCloseTo(fit.scale(1).value(), within(1e-5));
    }
  }

  @Test
  void warnsOfWhatIsNoFractionalMotion() {
    Random random = new Random(6);
    double[] walk = FractionalMotion.sample(0.5, 40_000, random);
    double[] rough = FractionalMotion.sample(0.8, 2001, random);
    double[] integrated = rough.clone();
    Arrays.parallelPrefix(integrated, Double::sum);
    Map.of(
            "measurement noise", FractionalMotion.noisy(0.3, 5000, 1, random),
            "stationary noise",
                IntStream.range(0, 2000).mapToDouble(k -> rough[k + 1] - rough[k]).toArray(),
            "averages",
                IntStream.range(0, 4000)
                    .mapToDouble(k -> Arrays.stream(walk, 10 * k, 10 * k + 10).sum())
                    .toArray(),
            "smooth", integrated)
        .forEach(
            (warning, series) ->
                assertThat(Roughness.whittle(series).remarks().warnings())
                    .singleElement()
                    .asString()
                    .contains(warning));
    assertThatThrownBy(() -> Roughness.whittle(new double[15])).hasMessageContaining("too short");
    assertThatThrownBy(
            () -> Roughness.whittle(IntStream.range(0, 99).mapToDouble(k -> 0.1 * k).toArray()))
        .hasMessageContaining("straight line");
  }

  @Test
  void degenerateSeriesGiveFiniteNumbers() {
    for (IntToDoubleFunction odd :
        List.<IntToDoubleFunction>of(
            k -> k == 0 ? 1 : 0, k -> k == 30 ? 1 : 0, k -> k % 3, k -> k * k, k -> k / 32)) {
      double[] series = IntStream.range(0, 64).mapToDouble(odd).toArray();
      for (SpectralFit fit :
          List.of(Roughness.whittle(series), Roughness.whittleWithNoise(series))) {
        assertThat(fit.hurst().value()).isBetween(0.0, 1.0);
        assertThat(fit.hurst().standardError() + fit.scale(1).standardError()).isFinite();
      }
    }
  }

  private static double share(List<SpectralFit> fits, Predicate<SpectralFit> holds) {
    return fits.stream().filter(holds).count() / (double) fits.size();
  }
}
