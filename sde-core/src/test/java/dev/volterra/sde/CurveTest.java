package dev.volterra.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.InvalidInputException;
import dev.volterra.sde.internal.formula.Regularity;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurveTest {
  private final double[] times = {-1, 0, 4};
  private final double[] values = {2, 5, 3};
  private final Curve line = Curve.linear("line", times, values);
  private final Curve stair = Curve.step("stair", times, values);

  @ParameterizedTest
  @CsvSource({
    "-Infinity, 2, 2, 0", "-1, 2, 2, 0", "-0.5, 3.5, 5, 3", "-0.0, 5, 5, 3", "0, 5, 5, 3",
    "1e-300, 5, 3, -0.5", "1, 4.5, 3, -0.5", "4, 3, 3, -0.5", "9, 3, 3, 0", "NaN, NaN, NaN, NaN"
  })
  void takesAnyArgument(double at, double linear, double step, double slope) {
    for (String argument : new String[] {"(t)", "(y)"}) {
      assertThat(formula("line" + argument).value(at, 0, at)).isCloseTo(linear, within(0.0));
      assertThat(formula("stair" + argument).value(at, 0, at)).isCloseTo(step, within(0.0));
    }
    assertThat(formula("line(2*y) + stair(y)").memoryDerivative().value(0, 0, at / 2))
        .isCloseTo(2 * slope, within(0.0));
  }

  @Test
  void aFormulaKnowsHowRegularItsCurvesAre() {
    assertThat(formula("line(1)").constantValue()).hasValue(4.5);
    assertThat(Regularity.isLipschitz(formula("sqrt(line(t))*y + line(y)"))).isTrue();
    assertThat(Regularity.isLipschitz(formula("stair(t)*y"))).isFalse();
    assertThat(Regularity.jumps(formula("stair(t)*y"))).isFalse();
    assertThat(Regularity.jumps(formula("stair(y)"))).isTrue();
  }

  @Test
  void standsInTheManual() {
    Curve xi = Curve.step("xi", new double[] {0.5, 1}, new double[] {0.04, 0.05});
    StateFunction volatility = StateFunction.formula("sqrt(xi(t))*exp(a*x)", Map.of("a", 2), xi);

    assertThat(volatility.value(0.5, 1, 0)).isCloseTo(0.2 * Math.exp(2), within(1e-15));
  }

  @Test
  void sharesNoArrayAndSurvivesSerialisation() throws IOException, ClassNotFoundException {
    values[1] = 0;
    line.values()[1] = 0;
    line.times()[1] = 3;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(formula("line(y)"));
    }
    Object copy = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(((StateFunction) copy).value(0, 0, 0)).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|''|at least one",
        "1 2|1|the number of times is 2 and of values 1",
        "1 3 2|1 1 1|2 follows 3",
        "1 2 2|1 1 1|the time 2 is repeated",
        "1 NaN|1 1|times[1] must be a finite number",
        "1 2|Infinity 1|values[0] must be a finite number",
        "0 1e-300|0 1e300|too steep"
      })
  void refusesBadPoints(String at, String heights, String message) {
    assertThatThrownBy(() -> Curve.linear("xi", numbers(at), numbers(heights)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void explainsAMisusedName() {
    assertThatThrownBy(() -> formula("2*line")).hasMessageContaining("as in line(t)");
    assertThatThrownBy(() -> formula("lime(t)")).hasMessageContaining("did you mean 'line'");
    assertThatThrownBy(() -> formula("line(t, y)")).hasMessageContaining("takes 1 argument");
    assertThatThrownBy(() -> Curve.step("y", times, values))
        .hasMessageContaining("curve cannot be called 'y'");
    assertThatThrownBy(() -> StateFunction.formula("1", Map.of(), line, line))
        .hasMessageContaining("two curves");
  }

  private StateFunction formula(String text) {
    return StateFunction.formula(text, Map.of(), line, stair);
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" "))
        .filter(word -> !word.isEmpty())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
