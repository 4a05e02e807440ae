package dev.volterra.studies;

import static dev.volterra.studies.Models.assertWithinError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.StateFunction;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Drifts, initial curves and aggregates that jump in time, on paths without noise. */
class JumpsInTimeTest {
  private static final Equation FLAT = Equation.of(StandardKernels.constant(1)).withDiffusion("0");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 + (t > 0.33)|1.67",
        "(t > 0.31) + 2*(t > 0.32) - 3*(t >= 0.35)|0.1",
        "t < 0.3|0.3",
        "t <= 0.3|0.3",
        "t > 0.1*3|0.7",
        "(t > 0) + (t <= 0) + 5*(t >= 1)|1",
        "if(t < 0.25, 4, -1)|0.25",
        "if(max(t - 0.25, 0), 1, 0)|0.75",
        "sign(t - 0.37)|0.26",
        "t^2 > 0.3025|0.45",
        "sin(20*t) > 0|0.5287611020",
        "5e5*(abs(t - 0.55) < 1e-6)|1",
        "5e4*((t - 0.5)^2 < 1e-10)|1"
      })
  void aDriftTakesEachPieceByItsLength(String drift, double integral) {
    Moments.Result end = Moments.atEndpoint().run(silent(FLAT.withDrift(drift), 10));

    assertThat(end.process(0).mean().value()).isCloseTo(integral, within(1e-9));
    assertThat(end.remarks().warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 365})
  void aDailyCurveHoldsItsValueInsideEachDay(int steps) {
    double[] days = IntStream.rangeClosed(1, 365).mapToDouble(day -> day / 365.0).toArray();
    double[] values = IntStream.rangeClosed(1, 365).mapToDouble(day -> day % 5 * day).toArray();
    StateFunction drift = StateFunction.formula("b(t)", Map.of(), Curve.step("b", days, values));

    Moments.Result end = Moments.atEndpoint().run(silent(FLAT.withDrift(drift), steps));

    double integral = IntStream.rangeClosed(1, 365).map(day -> day % 5 * day).sum() / 365.0;
    assertThat(end.process(0).mean().value()).isCloseTo(integral, within(1e-9));
    assertThat(end.remarks().warnings()).isEmpty();
  }

  @Test
  void aRoughKernelWeighsAPulseByWhereItLiesInItsCell() {
    Kernel kernel = StandardKernels.fractional(0.1);
    Equation equation =
        Equation.of(kernel).withDiffusion("0").withDrift("1000*(0.498 < t < 0.499)");

    Moments.Result path = Moments.alongPath().run(silent(equation, 16));
    Moments.Result end = Moments.atEndpoint().run(silent(equation, 16));

    for (int point = 8; point <= 16; point++) {
      double exact = 1000 * kernel.integral(point / 16.0 - 0.499, point / 16.0 - 0.498);
      assertThat(path.process(point).mean().value()).isCloseTo(exact, within(1e-5));
    }
    assertThat(end.process(0).mean().value())
        .isCloseTo(1000 * kernel.integral(0.501, 0.502), within(1e-9));
  }

  /** Every cell keeps exp(−ρh/2) too little, which extrapolation then removes. */
  @ParameterizedTest
  @ValueSource(doubles = {0.501, 0.53, 0.561})
  void theMemoryForgetsAPulseFromItsOwnTime(double time) {
    Equation equation =
        Equation.of(StandardKernels.exponential(2, 1))
            .withDiffusion("0")
            .withDrift("5000*(abs(t - " + time + ") < 1e-4)");

    Moments.Result end = Moments.atEndpoint().run(silent(equation, 16));

    double exact = Math.exp(-2 * (1 - time));
    assertThat(end.process(0).mean().value()).isCloseTo(exact, within(1e-7));
    // What is left is of the order (ρh)²/24.
    assertThat(end.memory(0).orElseThrow().mean().value())
        .isCloseTo(exact * Math.exp(-1.0 / 16), within(exact / 64 / 12));
  }

  @Test
  void aJumpTimesTheStateActsOnItsShareOfTheCell() {
    Equation equation = FLAT.withInitial(1).withDrift("y*(t > 0.3)");

    Moments.Result end = Moments.atEndpoint().run(silent(equation, 4));

    assertThat(end.process(0).mean().value()).isCloseTo(1.2 * 1.25 * 1.25, within(1e-12));
  }

  @Test
  void theBranchOfAnIfIsNotReadBeforeItsTime() {
    Equation equation = FLAT.withInitial(1).withDrift("if(t > 0.3, sqrt(y*(t - 0.3)), 0)");

    Moments.Result end = Moments.atEndpoint().run(silent(equation, 1));

    assertThat(end.process(0).mean().value()).isCloseTo(1 + 0.7 * Math.sqrt(0.35), within(1e-12));
  }

  @Test
  void theSmoothPartOfAFormulaStaysAtTheTimeOfTheState() {
    // x is t on every path, so the two cancel only if they are read together.
    Equation equation = FLAT.withDrift("1 + (t > 0.3)*(x - t)");

    assertThat(Moments.atEndpoint().run(silent(equation, 4)).process(0).mean().value())
        .isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"x_a, 0.3", "x_a, 0.5", "y_a, 0.3", "y_a, 0.5"})
  void aCoefficientSeesTheJumpOfAnInitialCurve(String drift, double time) {
    var builder = Equation.system("a", "b");
    builder
        .component("a", FLAT.withInitial(Initial.curve(StateFunction.formula("t > " + time))))
        .component("b", FLAT.withDrift(builder.formula(drift)));

    Moments.Result end = Moments.atEndpoint().run(silent(builder.build(), 4));

    assertThat(end.component("b").process(0).mean().value()).isCloseTo(1 - time, within(1e-9));
    assertThat(end.remarks().warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "average(x*(t > 0.99))*100|0.995",
        "average(x*(t < 0.5))|0.125",
        "average(x*(t <= 0.5))|0.125",
        "average(x*(0.3 < t < 0.301))*1000|0.3005",
        "average((t > 0) + 7*(t >= 1))|1",
        "highest(x*(0.3 < t < 0.301))|0.301",
        "highest(x*(t < 0.5))|0.5",
        "lowest(if(0.3 < t < 0.301, x, 9))|0.3",
        "lowest(if(t < 0.3, 9, x - 2*t))|-1"
      })
  void anAggregateReadsItsTrueWindow(String formula, double exact) {
    Expectation.Result result =
        Expectation.of(Functional.formula(formula)).run(silent(FLAT.withDrift("1"), 8));

    assertThat(result.value().value()).isCloseTo(exact, within(1e-8));
  }

  @Test
  void theAverageOfASquareOverAWindowKeepsItsVariance() {
    Simulation motion = Models.smart(FLAT.withDiffusion("1")).withSteps(4).withPaths(20_000);
    Functional window = Functional.formula("average(x^2*(0.1 < t < 0.11))*100");

    assertWithinError(Expectation.of(window).withoutBiasCheck().run(motion).value(), 0.105);
  }

  @Test
  @Tag("slow")
  void aWindowCostsNoSteps() {
    Equation equation = FLAT.withDrift("1000*(0.3 < t < 0.301) - y/2");

    Remarks remarks = Moments.atEndpoint().run(Models.smart(equation.withDiffusion("1"))).remarks();

    assertThat(remarks.substeps()).isOne();
    assertThat(remarks.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"-1e4*y*(0.3 < t < 0.3001), 0", "0, 100*y*(0.3 < t < 0.3001)"})
  void aSteepSlopeInAShortWindowIsStillNoticed(String drift, String diffusion) {
    Equation equation = FLAT.withInitial(1).withDrift(drift).withDiffusion(diffusion);

    assertThat(Moments.atEndpoint().run(silent(equation, 256)).remarks().warnings())
        .anyMatch(warning -> warning.contains("cannot follow the model"));
  }

  @Test
  @Tag("slow")
  void jumpsThatAreTooManyToFindAreStillNoticed() {
    Equation equation = FLAT.withDrift("sin(1e6*t) > 0");

    assertThat(Moments.atEndpoint().run(silent(equation, 256)).remarks().warnings())
        .anyMatch(warning -> warning.contains("cannot follow the model"));
  }

  private static Simulation silent(Equation equation, int steps) {
    return Simulation.of(equation, Schemes.smart()).withSteps(steps).withPaths(2);
  }
}
