package dev.volterra.studies;

import static dev.volterra.studies.Models.assertWithinError;
import static dev.volterra.studies.Models.smart;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class RoughnessTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/reference/holder-ratios.csv")
  @Tag("slow")
  void meetsEveryHolderRatio(String scheme, double hurst, int steps, double ratio) {
    Simulation simulation =
        Simulation.of(Models.paper(hurst), Models.scheme(scheme))
            .withPaths(steps > 1000 ? 2000 : 8000);
    assertWithinError(HolderRatio.onGrids(steps).run(simulation).ratio(steps, hurst), ratio);
  }

  @Test
  void theRatiosScalingImpliesH() {
    HolderRatio.Result result = HolderRatio.onGrids(2000, 125, 500).run(smart(Models.paper(0.2)));
    assertWithinError(result.impliedExponent().orElseThrow(), 0.2);
    assertThat(result.ratio(500, 0.4).value())
        .isCloseTo(result.ratio(500, 0.2).value() * Math.pow(500, 0.4), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"0.1, 20, 2048", "0.3, 100, 4096", "0.5, 10, 1024"})
  @Tag("slow")
  void theStandardErrorCoversAboutRight(double hurst, int lags, int points) {
    Random random = new Random(1);
    int runs = 300;
    List<Estimate> estimates =
        Stream.generate(
                () ->
                    Roughness.upToLag(lags)
                        .estimate(FractionalMotion.sample(hurst, points, random))
                        .hurst())
            .limit(runs)
            .toList();
    Models.assertHonest(estimates);
    double covered =
        estimates.stream()
                .filter(each -> Math.abs(each.value() - hurst) < 1.96 * each.standardError())
                .count()
            / (double) runs;
    assertThat(covered).isCloseTo(0.95, within(4 * Math.sqrt(0.95 * 0.05 / runs)));
  }

  @Test
  void equalsThePlainRegressions() {
    double[] series = FractionalMotion.sample(0.2, 1024, new Random(2));
    double[] powers = {0.5, 0.7, 2, 2.5};
    double products = 0;
    for (double power : powers) {
      SimpleRegression line = new SimpleRegression();
      IntStream.rangeClosed(1, 30)
          .forEach(
              lag ->
                  line.addData(
                      Math.log(lag),
                      Math.log(
                          IntStream.range(lag, series.length)
                              .mapToDouble(
                                  i -> Math.pow(Math.abs(series[i] - series[i - lag]), power))
                              .average()
                              .orElseThrow())));
      products += power * line.getSlope();
    }
    Roughness.Result result = Roughness.upToLag(30).withPowers(powers).estimate(series);
    assertThat(result.hurst().value())
        .isCloseTo(products / Arrays.stream(powers).map(q -> q * q).sum(), within(1e-12));
    assertThat(result.remarks().warnings()).isEmpty();
  }

  @Test
  @Tag("slow")
  void simulatedPathsHaveTheKernelsRoughness() {
    Simulation simulation =
        smart(Equation.of(StandardKernels.fractional(0.15))).withSteps(4096).withPaths(100);
    assertWithinError(Roughness.upToLag(10).run(simulation).hurst(), 0.15);
    assertWithinError(Roughness.upToLag(10).run(simulation.withPaths(1)).hurst(), 0.15);
    Models.assertHonest(
        IntStream.range(0, 100)
            .mapToObj(
                seed ->
                    Roughness.upToLag(5)
                        .run(simulation.withSteps(64).withPaths(128).withSeed(seed))
                        .hurst())
            .toList());
  }

  @Test
  @Tag("slow")
  void theScaleIsTheKernelsFactor() {
    // The increments near the start are a little smaller, which 4096 steps make negligible.
    Simulation simulation =
        smart(Equation.of(StandardKernels.fractional(0.15))).withSteps(4096).withPaths(100);
    assertWithinError(Roughness.upToLag(10).run(simulation).scale(1.0 / 4096).orElseThrow(), 1);
    Roughness.Result ofSizes = Roughness.upToLag(10).withPowers(1).run(simulation.withPaths(1));
    assertWithinError(ofSizes.scale(1.0 / 4096).orElseThrow(), 1);
    Random random = new Random(4);
    for (double step : new double[] {1, 0.01}) {
      Models.assertHonest(
          Stream.generate(
                  () ->
                      Roughness.upToLag(5)
                          .estimate(FractionalMotion.sample(0.2, 512, random))
                          .scale(step)
                          .orElseThrow())
              .limit(100)
              .toList());
    }
  }

  @Test
  void warnsWhereTheMomentsMislead() {
    Random random = new Random(5);
    double[] walk = FractionalMotion.sample(0.5, 4096, random);
    Map.of(
            "standard error is too small", FractionalMotion.sample(0.7, 4096, random),
            "measurement noise", FractionalMotion.noisy(0.3, 16_384, 1, random),
            "A trend", IntStream.range(0, 4096).mapToDouble(i -> walk[i] + 0.3 * i).toArray(),
            "bursts", FractionalMotion.withBursts(16_384, random))
        .forEach(
            (warning, series) ->
                assertThat(Roughness.upToLag(100).estimate(series).remarks().warnings())
                    .singleElement()
                    .asString()
                    .contains(warning));
    for (double hurst : new double[] {0.05, 0.3, 0.5}) {
      assertThat(
              Roughness.upToLag(100)
                  .estimate(FractionalMotion.sample(hurst, 4096, random))
                  .remarks()
                  .warnings())
          .isEmpty();
    }
  }

  @Test
  void onePathKeepsTheRemarksOfItsSimulation() {
    Remarks remarks = Roughness.upToLag(5).run(smart(Models.classical(0.2)).withPaths(1)).remarks();
    assertThat(remarks.notes()).anyMatch(note -> note.contains("classical"));
    assertThat(remarks.accuracy().noiseRank()).isPositive();
  }

  @Test
  void warnsOfWhatIsNoRoughPathAndRefusesWhatHasNoRoughness() {
    Roughness estimator = Roughness.upToLag(20);
    assertThat(estimator.estimate(new Random(3).doubles(1000).toArray()).remarks().warnings())
        .singleElement()
        .asString()
        .contains("noise");
    assertThat(
            estimator
                .estimate(IntStream.range(0, 1000).mapToDouble(i -> Math.sin(i / 200.0)).toArray())
                .remarks()
                .warnings())
        .singleElement()
        .asString()
        .contains("smooth");
    assertThatThrownBy(() -> estimator.estimate(new double[1000])).hasMessageContaining("constant");
    assertThatThrownBy(() -> estimator.estimate(new double[40])).hasMessageContaining("too short");
    assertThatThrownBy(
            () -> estimator.estimate(IntStream.range(0, 99).mapToDouble(i -> i % 3).toArray()))
        .hasMessageContaining("every 3 points");
  }
}
