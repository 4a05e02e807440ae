package dev.volterra.studies;

import static dev.volterra.studies.Models.assertWithinError;
import static dev.volterra.studies.Models.smart;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.api.Test;

class PathFunctionalTest {
  private static final Equation BROWNIAN = Equation.of(StandardKernels.constant(1));

  /** A grid misses the maximum by −ζ(½)/√(2π) √h = 0.5826 √h. */
  @Test
  void theBrownianMaximumComesWithItsBias() {
    Expectation.Result result =
        Expectation.of(Functional.formula("-lowest(-x)"))
            .run(smart(BROWNIAN).withHorizon(4).withSteps(64).withPaths(40_000));
    Estimate bias = result.bias().orElseThrow();

    assertWithinError(result.value(), Math.sqrt(8 / Math.PI) + bias.value(), bias.standardError());
    assertThat(bias.value()).isCloseTo(-0.5826 / 4, withinPercentage(15));
    assertThat(result.remarks().warnings()).singleElement().asString().contains("too low");
  }

  /**
   * By Spitzer's identity, the mean of the largest of N dates is the sum of E W(kT/N)⁺/k below N.
   */
  @Test
  void datesAreOnEveryGridAndLeaveNoBias() {
    double exact =
        IntStream.range(1, 12).mapToDouble(k -> 1 / Math.sqrt(2 * Math.PI * 12 * k)).sum();
    Functional highest = Functional.formula("highest(x)").onDates(12);

    Expectation.Result single = Expectation.of(highest).run(smart(BROWNIAN));
    Multilevel.Result multilevel = Multilevel.of(highest, 0.003).run(smart(BROWNIAN));

    assertWithinError(single.value(), exact);
    assertThat(single.bias().orElseThrow().value()).isCloseTo(0, within(1e-12));
    assertThat(single.remarks().notes()).singleElement().asString().contains("288 steps");
    assertThat(single.remarks().warnings()).isEmpty();
    assertWithinError(multilevel.value(), exact);
    assertThat(multilevel.terms()).map(Multilevel.Term::steps).containsExactly(12, 24, 48);
    assertThatThrownBy(() -> Expectation.of(highest).run(smart(BROWNIAN).withSteps(256)))
        .hasMessageContaining("a multiple of 12, such as 264");
    assertThatThrownBy(() -> Multilevel.of(highest, 0.1).fromSteps(8).run(smart(BROWNIAN)))
        .hasMessageContaining("a multiple of 12");
  }

  /** The integral of X is a fractional process with α + 1, so its variance is known. */
  @Test
  void aRoughAverageMeetsItsClosedForm() {
    Multilevel.Result result =
        Multilevel.of(Functional.formula("average(x)^2"), 0.004)
            .run(smart(Equation.of(StandardKernels.fractional(0.1))));

    assertThat(result.reachedTarget()).isTrue();
    assertThat(result.value().value())
        .isCloseTo(1 / (2.2 * Math.pow(Gamma.value(1.6), 2)), within(3 * 0.004));
  }

  @Test
  void aFormulaAgreesWithItsJavaTwinOnASystem() {
    Equation system =
        Equation.system("a", "b")
            .component("a", Models.paper(0.1))
            .component("b", Models.paper(0.3))
            .build();
    Simulation simulation = smart(system).withSteps(16).withPaths(200);
    Functional java =
        Functional.ofPath(
            path ->
                2 * Arrays.stream(path.component(1).memories()).max().orElseThrow()
                    - path.process(path.points() - 1));

    Expectation.Result expected = Expectation.of(java).run(simulation);
    Expectation.Result result =
        Expectation.of(Functional.formula("k*highest(y_b) - x_a", Map.of("k", 2))).run(simulation);

    assertThat(result.value().value()).isCloseTo(expected.value().value(), within(1e-12));
  }

  @Test
  void datesStayWhereTheyAreWhenAFastModelCutsTheSteps() {
    Equation fast = BROWNIAN.withDrift("100*(t - y)").withDiffusion("0");

    Expectation.Result result =
        Expectation.of(Functional.formula("average(x)").onDates(5)).run(smart(fast).withPaths(2));

    assertThat(result.remarks().substeps()).isGreaterThan(1);
    assertThat(result.value().value()).isCloseTo(0.6 - 0.01, within(1e-6));
  }

  @Test
  void refusesWhatItCannotRead() {
    Simulation smooth = smart(Equation.of(StandardKernels.fractional(0.7)).withInitial(1));

    assertThatThrownBy(() -> Expectation.of(Functional.formula("average(y)")).run(smooth))
        .hasMessageContaining("cannot read y");
    assertThatThrownBy(() -> Expectation.of(Functional.formula("x").onDates(4)).run(smooth))
        .hasMessageContaining("dates are for");
    assertThatThrownBy(() -> Expectation.of(Functional.formula("highest(log(x))")).run(smooth))
        .hasMessageContainingAll("'highest(log(x))'", "NaN");
  }
}
