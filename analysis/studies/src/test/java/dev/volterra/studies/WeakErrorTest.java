package dev.volterra.studies;

import static dev.volterra.studies.Models.assertWithinError;
import static dev.volterra.studies.Models.smart;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeakErrorTest {
  private static final Functional PROCESS = Functional.formula("x");

  @ParameterizedTest
  @ValueSource(strings = {"smart", "projected", "naive"})
  void errorsAreTheDifferencesOfTheSchemesExactMoments(String scheme) throws IOException {
    Simulation simulation =
        Simulation.of(Models.paper(0.1), Models.scheme(scheme)).withPaths(20_000);
    double[] coarse = exact(scheme, 8);
    double[] fine = exact("smart", 256);
    List<String> formulas = List.of("x", "x^2", "x*y");

    for (int index = 0; index < formulas.size(); index++) {
      WeakError study =
          WeakError.of(Functional.formula(formulas.get(index)), 8).against(256, Schemes.smart());
      assertWithinError(study.run(simulation).errors().get(0).error(), coarse[index] - fine[index]);
    }
  }

  @Test
  @Tag("slow")
  void theOrdersStandardErrorIsItsScatterOverSeeds() {
    WeakError study = WeakError.of(PROCESS, 8, 16, 32);
    Simulation simulation = smart(Models.paper(0.1)).withPaths(20_000);
    // With a linear drift, a scheme's mean is its path without noise.
    double exact =
        study
            .run(smart(Models.paper(0.1).withDiffusion("0")).withPaths(1))
            .order()
            .orElseThrow()
            .value();

    List<Estimate> orders =
        IntStream.range(0, 80)
            .mapToObj(seed -> study.run(simulation.withSeed(seed)).order().orElseThrow())
            .toList();

    Models.assertHonest(orders);

    assertThat(orders.stream().mapToDouble(Estimate::value).average().orElseThrow())
        .isCloseTo(exact, within(4 * orders.get(0).standardError() / Math.sqrt(orders.size())));
  }

  @Test
  void aRoughMaximumFallsAtAboutTheOrderH() {
    WeakError.Result result =
        WeakError.of(Functional.formula("highest(x)"), 32, 64, 128)
            .run(smart(Equation.of(StandardKernels.fractional(0.3))).withPaths(4000));

    assertThat(result.expectedOrder()).isEqualTo(0.3);
    assertThat(result.order().orElseThrow().value()).isCloseTo(0.3, within(0.08));
    assertThat(result.errors()).allMatch(grid -> grid.error().value() < 0);
    assertThat(result.remarks().warnings()).isEmpty();
  }

  @Test
  void noiseIsNotFitted() {
    Equation brownian = Equation.of(StandardKernels.constant(1));
    WeakError study = WeakError.of(PROCESS, 8, 16, 32, 64, 128, 256, 512);

    WeakError.Result exact = study.run(smart(brownian).withPaths(500));
    WeakError.Result unbiased =
        study.run(smart(brownian.withDiffusion("sqrt(1 + y^2)")).withPaths(500));
    WeakError.Result fading = study.run(smart(Models.paper(0.1)).withPaths(5000));

    assertThat(exact.order()).isEmpty();
    assertThat(exact.remarks().notes()).singleElement().asString().contains("errors are zero");
    assertThat(unbiased.order()).isEmpty();
    assertThat(unbiased.remarks().notes()).singleElement().asString().contains("more paths");
    assertWithinError(fading.order().orElseThrow(), 1);
    assertThat(fading.remarks().notes()).singleElement().asString().contains("fitted from");
  }

  @Test
  void refusesGridsThatMissADate() {
    assertThatThrownBy(
            () ->
                WeakError.of(Functional.formula("average(x)").onDates(3), 8, 16)
                    .run(smart(Models.paper(0.1))))
        .hasMessageContaining("a multiple of 3");
  }

  /** E X, E X² and E XY at the horizon, for the paper's model at H = 0.1. */
  private static double[] exact(String scheme, int steps) throws IOException {
    String start = scheme + ",0.6,0,1,0,1,1," + steps + ",";
    String row =
        Files.readAllLines(Path.of("src/test/resources/reference/scheme-moments.csv")).stream()
            .filter(line -> line.startsWith(start))
            .findFirst()
            .orElseThrow();
    double[] moments =
        Arrays.stream(row.substring(start.length()).split(",", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    return new double[] {
      moments[0], moments[1] + moments[0] * moments[0], moments[6] + moments[0] * moments[4]
    };
  }
}
