package dev.volterra.schemes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.volterra.InvalidInputException;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.Step;
import dev.volterra.sde.TimeGrid;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IviTest {
  private static final TimeGrid GRID = new TimeGrid(1, 4);

  @ParameterizedTest
  @CsvSource({
    "0.1, 1 - x^2, sqrt(x), 1, the drift '1 - x^2'",
    "0.1, 1 - x, x^0.6, 1, the diffusion 'x^0.6'",
    "0.1, 1 - x, sqrt(x), -1, the initial value -1",
    "0.7, 1 - x, sqrt(x), 1, lets the variance turn negative",
  })
  void namesWhatMakesAnEquationAnotherModel(
      double hurst, String drift, String diffusion, double initial, String reason) {
    Equation equation =
        Equation.of(StandardKernels.fractional(hurst))
            .withDrift(drift)
            .withDiffusion(diffusion)
            .withInitial(initial);
    assertThatThrownBy(() -> Schemes.ivi().rule(equation, GRID))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("Volterra Heston", reason);
  }

  /** A cluster gets the step by serialisation. */
  @Test
  void survivesSerialisation() throws IOException, ClassNotFoundException {
    Equation equation =
        Equation.of(StandardKernels.fractional(0.1))
            .withDiffusion("sqrt(x)")
            .withInitial(Initial.curve(StateFunction.formula("1 + t")));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(Schemes.ivi().rule(equation, GRID).step());
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(((Step) in.readObject()).warning(0.5))
          .get()
          .asString()
          .contains("50%", "initial curve");
    }
  }

  /** The constant kernel's first weight is the step, so 1 + λw₀ is 0 at four steps. */
  @Test
  void refusesAStepInWhichTheVarianceExplodes() {
    Equation equation =
        Equation.of(StandardKernels.constant(1)).withDrift("4*x").withDiffusion("sqrt(x)");
    assertThatThrownBy(() -> Schemes.ivi().rule(equation, GRID))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("-lambda must be below 4", "more steps");
    Step step = Schemes.ivi().rule(equation, new TimeGrid(1, 5)).step();
    assertThat(step.givesIntegralsOf(StateFunction.formula("x^0.5"))).isTrue();
    assertThat(step.givesIntegralsOf(StateFunction.formula("2*x^0.5"))).isFalse();
  }
}
