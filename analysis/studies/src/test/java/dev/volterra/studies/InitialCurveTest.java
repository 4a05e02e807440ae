package dev.volterra.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.StateFunction;
import java.util.List;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InitialCurveTest {
  private static final Initial SQUARE = Initial.curve(StateFunction.formula("1 + t^2"));

  @ParameterizedTest
  @ValueSource(ints = {1, 8, 300})
  void aCurveShiftsTheProcessAndItsTransformShiftsTheMemory(int steps) {
    Equation plain = Equation.of(StandardKernels.fractional(0.1));
    for (Moments moments : List.of(Moments.alongPath(), Moments.atEndpoint())) {
      Moments.Result without =
          moments.run(Models.smart(plain).withHorizon(2).withSteps(steps).withPaths(50));
      Moments.Result with =
          moments.run(
              Models.smart(plain.withInitial(SQUARE))
                  .withHorizon(2)
                  .withSteps(steps)
                  .withPaths(50));
      for (int point = 0; point < with.points(); point++) {
        double time = with.time(point);
        double memory =
            Math.pow(time, 0.4) / Gamma.value(1.4) + 2 * Math.pow(time, 2.4) / Gamma.value(3.4);
        assertThat(with.process(point).mean().value() - without.process(point).mean().value())
            .isCloseTo(1 + time * time, within(1e-12));
        assertThat(
                with.memory(point).orElseThrow().mean().value()
                    - without.memory(point).orElseThrow().mean().value())
            .isCloseTo(memory, within(1e-7));
      }
    }
  }

  /** X = 1 + t² − ∫X solves X' = 2t − X, so X(1) = 3/e. */
  @Test
  void coefficientsReadTheCurve() {
    Equation equation =
        Equation.of(StandardKernels.constant(1))
            .withDiffusion("0")
            .withInitial(Initial.curve(StateFunction.ofTime(t -> 1 + t * t)));
    for (String drift : List.of("-x", "-y")) {
      Moments.Result end =
          Moments.atEndpoint()
              .run(Models.smart(equation.withDrift(drift)).withSteps(10_000).withPaths(1));
      assertThat(end.process(0).mean().value()).isCloseTo(3 / Math.E, within(1e-4));
    }
  }

  @Test
  void aCurveThatTheStepsMissIsWarnedOf() {
    Equation equation =
        Equation.of(StandardKernels.constant(1))
            .withDrift("-y")
            .withDiffusion("0.01")
            .withInitial(Initial.curve(StateFunction.formula("cos(64*pi*t)")));
    assertThat(Moments.atEndpoint().run(Models.smart(equation).withSteps(32)).remarks().warnings())
        .singleElement()
        .asString()
        .contains("the initial curve changes quickly");
  }

  @Test
  void aCurveIsAFiniteFunctionOfTime() {
    assertThatThrownBy(() -> Initial.curve(StateFunction.formula("t*y")))
        .hasMessageContaining("of t alone");
    Equation pole =
        Equation.of(StandardKernels.constant(1))
            .withInitial(Initial.curve(StateFunction.formula("sqrt(0.5 - t)")));
    assertThatThrownBy(() -> Moments.atEndpoint().run(Models.smart(pole)))
        .hasMessageContaining("is NaN at t = 0.5");
  }
}
