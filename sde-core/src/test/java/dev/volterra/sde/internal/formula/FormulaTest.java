package dev.volterra.sde.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volterra.sde.StateFunction;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  @Test
  void touchesOnlyTheSlotsThatItReads() {
    List<String> names = IntStream.range(0, 128).mapToObj(slot -> "y_" + slot).toList();
    Formula formula =
        Formula.parse("y_100*y_7^2 + t - y_7", Scope.ofState(Map.of()).withVariables(names));
    double[][] state = new double[128][];
    state[7] = new double[] {2, 3};
    state[100] = new double[] {5, 7};
    double[] values = new double[2];

    assertThat(formula.slots()).containsExactly(7, 100);
    formula.program(2).evaluate(0.5, state, values, 2);
    assertThat(values).containsExactly(18.5, 60.5);
    formula.derivative(7).program(2).evaluate(0.5, state, values, 2);
    assertThat(values).containsExactly(19, 41);
    assertThat(formula.derivative(8).constantValue()).hasValue(0);
    assertThat(state[7]).containsExactly(2, 3);
    assertThat(state[100]).containsExactly(5, 7);
  }

  @Test
  void aParameterHidesAVariable() {
    Scope scope = Scope.ofState(Map.of("s", 3)).withVariables(List.of("x", "y", "s"));
    assertThat(Formula.parse("2*s", scope).constantValue()).hasValue(6);
  }

  @Test
  void standsBehindAFunctionUnlessThatIsJava() {
    assertThat(Formula.behind(StateFunction.formula("2*y")).orElseThrow().slots())
        .containsExactly(Body.MEMORY);
    assertThat(Formula.behind(StateFunction.ofMemory((t, y) -> y))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 - (y + x)/3|true|true",
        "sin(t)*y + (t > 1)|true|true",
        "if(t < 1, y, 2*x)|true|true",
        "y + 0*(y > 0) + 0*y^2|true|true",
        "x*y|true|false",
        "y*(x > 0)|true|false",
        "y > 0|false|false",
        "1 - y + sign(y)|false|false",
        "if(y, 1, 2)|false|false",
        "exp(y > 0)|false|false",
        "abs(y)|false|false",
        "y^2|false|false"
      })
  void knowsWhatIsAffine(String text, boolean inMemory, boolean inBoth) {
    Formula formula = Formula.parse(text, Scope.ofState(Map.of()));
    assertThat(formula.isAffine(Body.MEMORY)).isEqualTo(inMemory);
    assertThat(formula.isAffine(Body.PROCESS, Body.MEMORY)).isEqualTo(inBoth);
  }
}
