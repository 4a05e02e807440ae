package dev.volterra.studies;

import static dev.volterra.studies.Models.assertWithinError;
import static dev.volterra.studies.Models.smart;
import static org.assertj.core.api.Assertions.assertThat;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.NormalGenerator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Quantiles of awkward laws, against the sorted values of the same paths. */
class QuantilesTest {
  private static final double[] LEVELS = {0.001, 0.05, 0.25, 0.5, 0.95, 0.999};
  private static final Equation ORDINARY = Equation.of(StandardKernels.constant(1));

  private static Stream<Arguments> laws() {
    Equation drawn = ORDINARY.withInitial(Initial.normal(0, 1)).withDiffusion("0");
    // One step of length 1 turns the normal initial value into the formula of it.
    return Stream.of(
            "y",
            "exp(3*y)",
            "1000 - exp(3*y)",
            "exp(12*y)",
            "1/y^3",
            "y^7",
            "max(y, 0)",
            "y > 1.6",
            "if(abs(y - 0.003) < 0.004, 0, y)",
            "if(y > -0.5, 1e9, 1e-6*y)",
            "min(y, 1.7)")
        .flatMap(
            law ->
                Stream.of(300, 3000, 100_000)
                    .map(paths -> Arguments.of(law, drawn.withDrift("(" + law + ") - y"), paths)));
  }

  @ParameterizedTest(name = "{0}, {2} paths")
  @MethodSource("laws")
  @Tag("slow")
  void eachLiesWithinTheSamplingErrorOfItsRank(String law, Equation equation, int paths) {
    Simulation simulation = smart(equation).withSteps(1).withPaths(paths);
    double[] sorted = new double[paths];
    SamplePaths.eachEndpoint(path -> sorted[(int) path.index()] = path.process(0)).run(simulation);
    Arrays.sort(sorted);
    List<Estimate> quantiles =
        Moments.atEndpoint().withQuantiles(LEVELS).run(simulation).quantiles(0);
    // The outermost levels lie beyond 300 paths, which draws a warning instead.
    int skipped = paths < 1000 ? 1 : 0;
    for (int index = skipped; index < LEVELS.length - skipped; index++) {
      double rank = LEVELS[index] * paths;
      double deviation = Math.sqrt(rank * (1 - LEVELS[index])) + 1;
      assertThat(quantiles.get(index).value())
          .as("level %s of %s", LEVELS[index], law)
          .isBetween(
              sorted[(int) Math.max(0, rank - deviation)],
              sorted[(int) Math.min(paths - 1, rank + deviation)]);
    }
  }

  @Test
  void aLognormalProcessHasItsQuantilesOnAnyThreads() {
    Simulation simulation =
        smart(ORDINARY.withInitial(1).withDiffusion("y")).withHorizon(9).withSteps(2048);
    Moments study = Moments.atEndpoint().withQuantiles(0.05, 0.5);
    List<Estimate> quantiles = study.run(simulation).quantiles(0);
    assertWithinError(quantiles.get(0), Math.exp(-4.5 - 3 * 1.6448536));
    assertWithinError(quantiles.get(1), Math.exp(-4.5));
    assertThat(study.run(simulation, MonteCarlo.on(BlockRunner.threads(1))).quantiles(0))
        .isEqualTo(quantiles);
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 5000})
  @Tag("slow")
  void aSkewedLawsQuantileHasAnHonestError(int paths) {
    Simulation simulation =
        smart(ORDINARY.withInitial(Initial.lognormal(0, 2)).withDiffusion("0"))
            .withSteps(1)
            .withPaths(paths);
    Models.assertHonest(
        IntStream.range(0, 200)
            .mapToObj(
                seed ->
                    Moments.atEndpoint()
                        .withQuantiles(0.25)
                        .run(simulation.withSeed(seed))
                        .quantiles(0)
                        .get(0))
            .toList());
  }

  @Test
  void anOrdinaryLawTakesOnePassAfterItsPilot() {
    List<Long> passes = new ArrayList<>();
    Progress starts =
        (done, total) -> {
          if (done == 0) {
            passes.add(total);
          }
        };
    Moments.alongPath()
        .withQuantiles(0.05, 0.25, 0.5, 0.75, 0.95)
        .run(
            smart(Models.paper(0.1)),
            new MonteCarlo(BlockRunner.allCores(), NormalGenerator.ziggurat(), starts));
    assertThat(passes).containsExactly(256L, 10_000L);
  }

  @Test
  void aLevelBeyondThePathsIsWarnedOf() {
    assertThat(
            Moments.atEndpoint()
                .withQuantiles(0.999)
                .run(smart(ORDINARY).withPaths(500))
                .remarks()
                .warnings())
        .singleElement()
        .asString()
        .contains("at least 10000 paths");
  }
}
