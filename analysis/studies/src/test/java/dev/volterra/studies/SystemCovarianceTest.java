package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import dev.volterra.sde.NormalGenerator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Components on correlated motions share their noise within cells too. */
class SystemCovarianceTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 64})
  void theSampleCovarianceIsTheClosedForm(int steps) {
    for (double correlation : new double[] {-1, 0.6, 1}) {
      Equation pair =
          pair(StandardKernels.fractional(0.1), StandardKernels.fractional(0.4), correlation);
      for (Moments moments : List.of(Moments.alongPath(), Moments.atEndpoint())) {
        Moments.Result result =
            moments
                .withCovariances()
                .run(Models.smart(pair).withHorizon(2).withSteps(steps).withPaths(8000));
        Models.assertWithinError(
            result.covariance(result.points() - 1, "b"), correlation * fractional(0.1, 0.4, 2));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 0.4, 1, 1",
    "0.1, 0.4, 0.6, 2",
    "0.1, 0.4, -1, 64",
    "0.001, 0.01, 0.6, 3",
    "0.1, 0.1001, 1, 5",
    "0.05, 0.9, -0.3, 16",
    "0.1, 0.5, 0.6, 4"
  })
  void theExactCovarianceOfTheSchemeIsTheClosedForm(
      double one, double other, double correlation, int steps) {
    double[] found =
        exactCovariances(
            pair(StandardKernels.fractional(one), StandardKernels.fractional(other), correlation),
            steps);
    assertThat(found[0]).isCloseTo(fractional(one, one, 1), withinPercentage(1e-2));
    assertThat(found[1]).isCloseTo(correlation * fractional(one, other, 1), withinPercentage(1e-2));
    assertThat(found[2]).isCloseTo(fractional(other, other, 1), withinPercentage(1e-2));
  }

  @Test
  void aKernelWithAKinkSharesItsNoiseToo() {
    Kernel cut = Kernel.of(-0.3, t -> Math.pow(t, -0.3) * Math.max(0, 1 - t / 0.7));
    double[] found = exactCovariances(pair(cut, Kernel.of(-0.4, t -> Math.pow(t, -0.4)), 0.5), 2);
    assertThat(found[1])
        .isCloseTo(0.5 * Math.pow(0.7, 0.3) * (1 / 0.3 - 1 / 1.3), withinPercentage(1e-2));
  }

  @Test
  @Tag("slow")
  void aCovariancesStandardErrorIsItsScatter() {
    Equation pair = pair(StandardKernels.fractional(0.1), StandardKernels.constant(1), 0.6);
    Models.assertHonest(
        LongStream.range(0, 60)
            .mapToObj(
                seed ->
                    Moments.atEndpoint()
                        .withCovariances()
                        .run(Models.smart(pair).withSteps(1).withPaths(1000).withSeed(seed))
                        .component("b")
                        .covariance(0, "a"))
            .toList());
  }

  private static Equation pair(Kernel one, Kernel other, double correlation) {
    return Equation.system("a", "b")
        .component("a", Equation.of(one))
        .component("b", Equation.of(other))
        .correlation("a", "b", correlation)
        .build();
  }

  private static double fractional(double one, double other, double horizon) {
    return Math.pow(horizon, one + other)
        / ((one + other) * Gamma.value(one + 0.5) * Gamma.value(other + 0.5));
  }

  /**
   * Var a, Cov(a, b) and Var b at the horizon, with no sampling error. The endpoints are linear in
   * the normals, so each path is given a single one that is 1.
   */
  private static double[] exactCovariances(Equation pair, int steps) {
    int draws = 16 * steps;
    Map<List<Long>, Integer> sources = new HashMap<>();
    NormalGenerator impulses =
        (seed, path, stream) -> {
          int source = sources.computeIfAbsent(List.of(seed, (long) stream), key -> sources.size());
          long[] next = {(long) source * draws};
          return () -> next[0]++ == path ? 1 : 0;
        };
    double[] sums = new double[3];
    SamplePaths.each(
            path -> {
              double a = path.process(steps);
              double b = path.component(1).process(steps);
              sums[0] += a * a;
              sums[1] += a * b;
              sums[2] += b * b;
            })
        .run(
            Models.smart(pair).withSteps(steps).withPaths(4L * draws),
            new MonteCarlo(BlockRunner.threads(1), impulses, Progress.silent()));
    return sums;
  }
}
