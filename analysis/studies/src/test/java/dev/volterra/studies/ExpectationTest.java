package dev.volterra.studies;

import static dev.volterra.studies.Models.assertWithinError;
import static dev.volterra.studies.Models.smart;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volterra.InvalidInputException;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.Quadrature;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.StateFunction;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpectationTest {
  private static final Functional PROCESS = Functional.atEndpoint(StateFunction.formula("x"));

  /** μ (K ⋆ exp(−λ·))(1) on the paper's model at H = 0.1, as its power series. */
  private static final double MEAN =
      IntStream.range(0, 40).mapToDouble(k -> 2 * Math.pow(-1.2, k) / Gamma.value(k + 1.6)).sum();

  @ParameterizedTest
  @ValueSource(ints = {32, 30})
  void theValueLessItsBiasIsTheTruthAndTheUserIsWarned(int steps) {
    Expectation.Result result =
        Expectation.of(PROCESS).run(smart(Models.paper(0.1)).withSteps(steps).withPaths(1_000_000));
    Estimate bias = result.bias().orElseThrow();
    assertWithinError(result.value(), MEAN + bias.value(), bias.standardError());
    assertThat(result.value().value() - MEAN).isGreaterThan(6 * result.value().standardError());
    assertThat(result.remarks().warnings()).singleElement().asString().contains("bias");
  }

  @Test
  void aFunctionOfThePathHasItsBiasToo() {
    // The maximum of Brownian motion has the mean √(2/π), and a grid misses it by order √h.
    Functional maximum =
        Functional.ofPath(path -> Arrays.stream(Models.process(path)).max().orElseThrow());
    Expectation.Result result =
        Expectation.of(maximum)
            .run(smart(Equation.of(StandardKernels.constant(1))).withSteps(256).withPaths(40_000));
    Estimate bias = result.bias().orElseThrow();
    assertWithinError(result.value(), Math.sqrt(2 / Math.PI) + bias.value(), bias.standardError());
    assertThat(bias.value()).isCloseTo(-0.5826 / 16, withinPercentage(20));
  }

  @ParameterizedTest
  @ValueSource(strings = {"smart", "milstein"})
  @Tag("slow")
  void overManySeedsMultilevelRespectsItsTarget(String scheme) {
    double target = 0.004;
    Simulation simulation = Simulation.of(Models.paper(0.1), Models.scheme(scheme));
    List<Multilevel.Result> results =
        IntStream.range(0, 100)
            .mapToObj(seed -> Multilevel.of(PROCESS, target).run(simulation.withSeed(seed)))
            .toList();
    assertThat(results)
        .allMatch(Multilevel.Result::reachedTarget)
        .anyMatch(result -> result.terms().size() > 3);
    double realised =
        Math.sqrt(
            results.stream()
                .mapToDouble(result -> Math.pow(result.value().value() - MEAN, 2))
                .average()
                .orElseThrow());
    // Over 100 seeds a root mean square has a relative standard error of 7%.
    assertThat(realised).isBetween(target / 3, target * (1 + 2 * 0.07));
  }

  @Test
  void multilevelSaysWhenTheTargetIsOutOfReach() {
    Multilevel.Result result = Multilevel.of(PROCESS, 1e-9).run(smart(Models.paper(0.1)));
    assertThat(result.reachedTarget()).isFalse();
    assertThat(result.remarks().warnings())
        .singleElement()
        .asString()
        .contains("cannot be reached", "limit on work");
    assertThatThrownBy(
            () -> Multilevel.of(PROCESS, 0.1).withMostWork(100).run(smart(Models.paper(0.1))))
        .hasMessageContaining("less than the 240 steps");
  }

  @Test
  void aPathIsReadByTimeOnEveryGrid() {
    Simulation brownian =
        smart(Equation.of(StandardKernels.constant(1)).withDrift("1")).withHorizon(3).withSteps(32);
    Expectation.Result result =
        Expectation.of(Functional.ofPath(path -> path.processAt(1.1) + path.memoryAt(3)))
            .run(brownian);
    assertWithinError(result.value(), 4.1);
    assertThat(result.remarks().warnings()).isEmpty();
    assertThatThrownBy(
            () -> Expectation.of(Functional.ofPath(path -> path.processAt(4))).run(brownian))
        .hasMessageContaining("no value at t = 4: it runs from 0 to 3");
  }

  @Test
  void aFixedPointOfThePathIsExplained() {
    Simulation simulation = smart(Models.paper(0.1)).withPaths(500);
    Expectation study = Expectation.of(Functional.ofPath(path -> path.process(32)));
    assertThat(study.run(simulation).remarks().warnings())
        .anyMatch(warning -> warning.contains("reads point 32"));
    assertThat(study.withoutBiasCheck().run(simulation.withSteps(32)).remarks().warnings())
        .isEmpty();
    assertThatThrownBy(() -> study.run(simulation.withSteps(32)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("a grid of 16 steps", "processAt");
    assertThat(
            Multilevel.of(Functional.ofPath(path -> path.process(2)), 0.1)
                .run(simulation)
                .remarks()
                .warnings())
        .anyMatch(warning -> warning.contains("reads point 2"));
  }

  @Test
  void multilevelLooksForARarePayoff() {
    // X(1) is normal with the variance 1/(0.2 Γ(0.6)²), which gives the call's value.
    double deviation = Math.sqrt(5) / Gamma.value(0.6);
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double exact =
        deviation * normal.density(5.5 / deviation)
            - 5.5 * normal.cumulativeProbability(-5.5 / deviation);
    Simulation simulation = smart(Equation.of(StandardKernels.fractional(0.1))).withSeed(2);
    Multilevel.Result rare =
        Multilevel.of(Functional.atEndpoint(StateFunction.formula("max(x - 5.5, 0)")), 1e-5)
            .run(simulation);
    assertThat(rare.reachedTarget()).isTrue();
    assertWithinError(rare.value(), exact);
    assertThat(rare.value().standardError())
        .as("the scheme is exact, so only the first term has noise")
        .isCloseTo(rare.terms().get(0).mean().standardError(), withinPercentage(1));

    Multilevel.Result unseen =
        Multilevel.of(Functional.atEndpoint(StateFunction.formula("x > 50")), 1e-5)
            .withMostWork(1e6)
            .run(simulation);
    assertThat(unseen.reachedTarget()).isFalse();
    assertThat(unseen.remarks().warnings()).singleElement().asString().contains("same value");
  }

  @Test
  @Tag("slow")
  void aSlowlyFallingBiasIsNotMistakenForNone() {
    // Projected Euler misses a share of the variance that falls like h^0.2.
    Simulation simulation =
        Simulation.of(Equation.of(StandardKernels.fractional(0.1)), Schemes.projected());
    Multilevel study =
        Multilevel.of(Functional.atEndpoint(StateFunction.formula("x^2")), 0.1).withMostWork(1e8);
    double exact = 5 / Math.pow(Gamma.value(0.6), 2);
    for (int seed = 0; seed < 40; seed++) {
      Multilevel.Result result = study.run(simulation.withSeed(seed));
      assertThat(result.reachedTarget()).isFalse();
      Estimate bias = result.bias().orElseThrow();
      assertWithinError(result.value(), exact + bias.value(), bias.standardError());
    }
  }

  @Test
  void aStoredPathWhoseBiasFallsFasterThanAssumedNeedsFewLevels() {
    // A function of the whole path is assumed to have the order H, and this one has the order 1.
    Functional last = Functional.ofPath(path -> path.processAt(1));
    Multilevel.Result result =
        Multilevel.of(last, 0.02).withMostWork(1e8).run(smart(Models.paper(0.1)));
    assertThat(result.reachedTarget()).isTrue();
    assertThat(result.terms()).hasSizeLessThan(10);
    assertThat(result.value().value()).isCloseTo(MEAN, within(4 * 0.02));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1000, 20_000, 100_000, 3e6})
  void multilevelKeepsToItsLimitOnWork(double limit) {
    Multilevel.Result result =
        Multilevel.of(PROCESS, 0.002).withMostWork(limit).run(smart(Models.paper(0.1)));
    assertThat(result.reachedTarget()).isFalse();
    // Above the first level, a path is also run on half the steps.
    assertThat(
            result.terms().stream()
                .mapToDouble(term -> (term.steps() > 8 ? 1.5 : 1) * term.steps() * term.paths())
                .sum())
        .isBetween(0.02 * limit, limit);
  }

  /**
   * A kernel that starts flat at zero has no co-kernel. Here X(1) has the variance ∫ exp(−2/t) dt.
   */
  @Test
  void aMemoryThatNothingReadsNeedsNoCoKernel() {
    Simulation simulation =
        smart(Equation.of(Kernel.of(0, t -> Math.exp(-1 / t))).withInitial(1)).withPaths(2000);
    assertThatThrownBy(() -> Expectation.of(Functional.formula("y")).run(simulation))
        .isInstanceOf(InvalidInputException.class);
    double variance = Quadrature.integrate(t -> Math.exp(-2 / t), 0, 1e-3, 1);
    assertWithinError(
        Expectation.of(Functional.formula("x^2")).run(simulation).value(), 1 + variance);
  }

  @Test
  void aValueThatIsNotFiniteFailsTheRun() {
    assertThatThrownBy(
            () ->
                Expectation.of(Functional.atEndpoint(StateFunction.formula("log(x)")))
                    .run(smart(Models.paper(0.1))))
        .isInstanceOf(SimulationException.class)
        .hasMessageContainingAll("'log(x)' is NaN on path", "t = 1 with x = -");
  }
}
