package dev.volterra.studies;

import static dev.volterra.studies.Models.smart;
import static org.assertj.core.api.Assertions.assertThat;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An interval covers the truth about as often as it claims, or comes with a warning. */
class EffectivePathsTest {
  private static final Simulation BROWNIAN =
      smart(Equation.of(StandardKernels.constant(1))).withSteps(1);

  private static Expectation of(String formula) {
    return Expectation.of(Functional.atEndpoint(StateFunction.formula(formula))).withoutBiasCheck();
  }

  /** The means of max(Z − k, 0) are φ(k) − k Φ(−k), and that of exp(3Z) is exp(4.5). */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "max(x - 2.5, 0)|2.0041372e-3|1000",
        "max(x - 3, 0)|3.8215432e-4|1000",
        "1 - max(x - 3, 0)|0.99961784568|10000",
        "exp(3*x)|90.0171313|20000"
      })
  void anIntervalRarelyMissesInSilence(String formula, double exact, int paths) {
    int seeds = 200;
    long silent =
        IntStream.range(0, seeds)
            .mapToObj(seed -> of(formula).run(BROWNIAN.withPaths(paths).withSeed(seed)))
            .filter(result -> result.remarks().warnings().isEmpty())
            .filter(
                result ->
                    Math.abs(result.value().value() - exact)
                        >= 1.96 * result.value().standardError())
            .count();
    assertThat(silent / (double) seeds).isLessThan(0.05 + 3 * Math.sqrt(0.05 * 0.95 / seeds));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "x^2", "x^4", "exp(x)", "max(x - 1.5, 0)", "x > 2", "t"})
  void anOrdinaryPayoffDrawsNoWarning(String formula) {
    for (int seed = 0; seed < 20; seed++) {
      assertThat(of(formula).run(BROWNIAN.withSeed(seed)).remarks().warnings()).isEmpty();
    }
  }

  @Test
  void equalValuesProveNothingUnlessNothingIsRandom() {
    assertThat(of("x > 6").run(BROWNIAN).remarks().warnings())
        .singleElement()
        .asString()
        .contains("same value", "one in 3333");
    Equation still = BROWNIAN.equation().withDiffusion((t, y) -> 0.2 * y);
    assertThat(of("x > 6").run(smart(still)).remarks().warnings()).isEmpty();
    assertThat(of("x").run(BROWNIAN.withPaths(5)).remarks().warnings())
        .singleElement()
        .asString()
        .contains("5 paths are too few");
  }

  @Test
  void highPowersAndHeavyTailsAreWarnedOf() {
    Simulation paper = smart(Models.paper(0.1)).withPaths(2000);
    assertThat(StrongError.doubling(16, 64).withPower(6).run(paper).remarks().warnings())
        .anyMatch(warning -> warning.contains("p = 6 rests on about"));
    Simulation lognormal =
        smart(BROWNIAN.equation().withInitial(1).withDiffusion("y")).withHorizon(9).withPaths(2000);
    assertThat(Moments.atEndpoint().run(lognormal).remarks().warnings())
        .singleElement()
        .asString()
        .contains("a variance rests on");
    assertThat(HolderRatio.onGrids(256, 512).run(lognormal).remarks().warnings())
        .singleElement()
        .asString()
        .contains("a ratio rests on");
  }
}
