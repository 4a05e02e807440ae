package dev.volterra.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.InvalidInputException;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateFunctionTest {
  private static final Map<String, Double> PARAMETERS = Map.of("λ", 1.5, "gamma", 4.0);

  /** A formula beside the same computation in Java. */
  record Twin(String text, StateFunction.OfState java) {}

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-y^2|-9",
        "2^3^2|512",
        "2**-1|0.5",
        "1 - 2 - 3|-4",
        "12/2/3|2",
        "λ*t + x|2.75",
        "gamma(gamma)|6",
        "min(x, y) + max(x, y)*pow(2, 3)|26",
        "cos(pi)|-1",
        "−.5e1|-5",
        "2*-y|-6",
        "y|3",
        "1 - 2*y|-5",
        "2*y - 1|5",
        "6/y|2",
        "y^5|243",
        "y > x|1",
        "y < x + 1|0",
        "y <= x + 1|1",
        "y ≥ 3|1",
        "2*(x >= y) - 1|-1",
        "1 < x < y <= 3|1",
        "3 > y > x|0",
        "-2 < -y < 5|0",
        "if(x < y, 7, sqrt(-y))|7",
        "if(y - 3, log(-x), t)|0.5",
        "if(t < 1, y, x) + if(λ > 2, 1/0, 1)|4",
        "sign(x - y) + sign(y - 3)|-1"
      })
  void readsTheGrammar(String text, double expected) {
    assertThat(StateFunction.formula(text, PARAMETERS).value(0.5, 2, 3))
        .isCloseTo(expected, within(1e-12));
  }

  @Provide
  Arbitrary<Twin> formulas() {
    Arbitrary<Twin> leaves =
        Arbitraries.of(
            new Twin("t", (t, x, y) -> t),
            new Twin("x", (t, x, y) -> x),
            new Twin("y", (t, x, y) -> y),
            new Twin("y", (t, x, y) -> y),
            new Twin("0.3", (t, x, y) -> 0.3),
            new Twin("λ", (t, x, y) -> 1.5));
    Map<String, DoubleBinaryOperator> shapes = new TreeMap<>();
    shapes.put("(%s + %s)", (a, b) -> a + b);
    shapes.put("(%s - %s)", (a, b) -> a - b);
    shapes.put("(%s * %s)", (a, b) -> a * b);
    shapes.put("(%s / (2 + sin(%s)))", (a, b) -> a / (2 + Math.sin(b)));
    shapes.put("max(%s, 0.1 - %s)", (a, b) -> Math.max(a, 0.1 - b));
    shapes.put("min(-%s, 0.7*%s)", (a, b) -> Math.min(-a, 0.7 * b));
    shapes.put("(sqrt(1 + %s^2) - tanh(%s))", (a, b) -> Math.sqrt(1 + a * a) - Math.tanh(b));
    shapes.put(
        "(log(1 + abs(%s)) * exp(cos(%s)))",
        (a, b) -> Math.log(1 + Math.abs(a)) * Math.exp(Math.cos(b)));
    shapes.put(
        "(gamma(3 + sin(%s))^cos(%s))",
        (a, b) -> Math.pow(Gamma.value(3 + Math.sin(a)), Math.cos(b)));
    shapes.put("if(%1$s > 0.11, log(%1$s + 1), %2$s)", (a, b) -> a > 0.11 ? Math.log(a + 1) : b);
    shapes.put("((%s <= 0.13) * %s)", (a, b) -> a <= 0.13 ? b : 0);
    shapes.put(
        "(erf(%s) + normcdf(%s))", (a, b) -> Erf.value(a) + (1 + Erf.value(b / Math.sqrt(2))) / 2);
    shapes.put(
        "(expm1(sin(%s)) - log1p(%s^2))",
        (a, b) -> Math.exp(Math.sin(a)) - 1 - Math.log(1 + b * b));
    return Arbitraries.recursive(
        () -> leaves,
        below ->
            Combinators.combine(
                    Arbitraries.of(shapes.keySet()), below, Arbitraries.oneOf(below, leaves))
                .as(
                    (shape, a, b) ->
                        new Twin(
                            shape.formatted(a.text, b.text),
                            (t, x, y) ->
                                shapes
                                    .get(shape)
                                    .applyAsDouble(a.java.apply(t, x, y), b.java.apply(t, x, y)))),
        0,
        4);
  }

  @Property(tries = 400, seed = "3")
  void batchesAndDerivativesAgreeWithJava(
      @ForAll("formulas") Twin twin, @ForAll @IntRange(min = 1, max = 37) int paths) {
    StateFunction formula = StateFunction.formula(twin.text, PARAMETERS);
    Random random = new Random(paths);
    double[] process = random.doubles(40, -1, 1).toArray();
    double[] memory = random.doubles(40, -1, 1).toArray();
    double[] values = new double[40];
    formula.evaluator(40).evaluate(0.4, process, memory, values, paths);
    for (int i = 0; i < 40; i++) {
      double expected = i < paths ? twin.java.apply(0.4, process[i], memory[i]) : 0;
      assertThat(values[i]).isCloseTo(expected, within(1e-12 * (1 + Math.abs(expected))));
    }
    StateFunction java = StateFunction.ofState(twin.java);
    assertThat(formula.memoryDerivative().value(0.4, process[0], memory[0]))
        .isCloseTo(java.memoryDerivative().value(0.4, process[0], memory[0]), within(1e-6));
    assertThat(formula.processDerivative().value(0.4, process[0], memory[0]))
        .isCloseTo(java.processDerivative().value(0.4, process[0], memory[0]), within(1e-6));
  }

  /** The values are mpmath's. */
  @ParameterizedTest
  @CsvSource({
    "normcdf(y), -37, 5.725571222524577e-300, 2.1200065515246056e-298",
    "normcdf(y), 6, 0.9999999990134123, 6.075882849823285e-09",
    "erf(y), 1e-200, 1.1283791670955125e-200, 1.1283791670955126",
    "erf(y), -5, -0.9999999999984626, 1.5670866531017336e-11",
    "expm1(y), 1e-12, 1.0000000000005e-12, 1.000000000001",
    "expm1(y), -50, -1.0, 1.9287498479639178e-22",
    "log1p(y), -1e-12, -1.0000000000005e-12, 1.000000000001"
  })
  void isAccurateInTheTails(String text, double at, double value, double slope) {
    StateFunction function = StateFunction.formula(text);
    assertThat(function.value(0, 0, at) / value).isCloseTo(1, within(1e-12));
    assertThat(function.memoryDerivative().value(0, 0, at) / slope).isCloseTo(1, within(1e-12));
  }

  @Test
  void comparesExactlyAndKeepsNaN() {
    double[] edges = {
      0,
      -0.0,
      Double.MIN_VALUE,
      -Double.MIN_VALUE,
      1,
      Math.nextUp(1.0),
      Double.MAX_VALUE,
      -Double.MAX_VALUE,
      Double.NaN
    };
    for (double x : edges) {
      for (double y : new double[] {0, 1, -Double.MAX_VALUE, Double.POSITIVE_INFINITY}) {
        Map.of("x < y", x < y, "x <= y", x <= y, "x > y", x > y, "if(x >= y, 1, 0)", x >= y)
            .forEach(
                (text, holds) ->
                    assertThat((Double) StateFunction.formula(text).value(0, x, y))
                        .as("%s at %s, %s", text, x, y)
                        .isEqualTo((Double) (Double.isNaN(x) ? x : holds ? 1 : 0)));
      }
    }
  }

  @Test
  void theBranchNotTakenSpoilsNoDerivative() {
    StateFunction slope = StateFunction.formula("if(y > 0, sqrt(y), y^2)").memoryDerivative();
    assertThat(slope.value(0, 0, -3)).isEqualTo(-6);
    assertThat(slope.value(0, 0, 4)).isEqualTo(0.25);
    assertThat(slope.memoryDerivative().value(0, 0, -3)).isEqualTo(2);
  }

  @Test
  void aParameterMayHaveTheNameOfAFunction() {
    Map<String, Double> parameters = Map.of("if", 2.0, "sign", 3.0, "erf", 5.0, "s", 7.0);
    assertThat(StateFunction.formula("if*sign*erf*s*sign(y)", parameters).value(0, 0, -4))
        .isEqualTo(-210);
  }

  @Test
  void takesParametersOfAnyNumberType() {
    Map<String, Long> counts = Map.of("a", 3L);
    assertThat(StateFunction.formula("1/a", Map.of("a", 2)).constantValue()).hasValue(0.5);
    assertThat(StateFunction.formula("a*b", Map.of("a", 2, "b", 0.25)).constantValue())
        .hasValue(0.5);
    assertThat(StateFunction.formula("a", counts).constantValue()).hasValue(3);
  }

  @Test
  void aFiniteDifferenceStaysInsideTheDomain() {
    StateFunction power = StateFunction.ofMemory((t, y) -> y + Math.pow(y, 2.5));
    assertThat(power.memoryDerivative().value(0, 0, 0)).isCloseTo(1, within(1e-6));
    assertThat(StateFunction.ofMemory((t, y) -> y, (t, y) -> 7).memoryDerivative().value(0, 0, 0))
        .isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "2 - 1.2*z|column 9 of '2 - 1.2*z': unknown variable 'z'",
        "sqr(y)|did you mean 'sqrt'",
        "2y|column 2 of '2y': expected an operator",
        "(y|expected ) but found the end",
        "max(y)|max takes 2 arguments",
        "1e999|too large",
        "y +|found the end",
        "y = 1|column 3 of 'y = 1': a formula neither assigns nor tests for equality",
        "if(y == 1, 1, 0)|abs(x - 1) < 1e-9",
        "y != 1|tests for equality",
        "y => 1|with the = last",
        "0 < y > x|column 7 of '0 < y > x': a chain of comparisons must run one way",
        "y > 0 && x > 0|for 'and'",
        "if(y > 0, 1)|if takes 3 arguments, not 2",
        "Y|did you mean 'y'",
        "System.exit(1)|unknown variable 'System'"
      })
  void namesTheColumnOfAMistake(String text, String message) {
    assertThatThrownBy(() -> StateFunction.formula(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void takesFormulasUpToTheLimitsAndNoFurther() {
    assertThat(StateFunction.formula("y" + "+y".repeat(4999)).memoryDerivative().constantValue())
        .hasValue(5000);
    assertThat(StateFunction.formula("(".repeat(200) + "y" + ")".repeat(200)).readsMemory())
        .isTrue();
    assertThatThrownBy(() -> StateFunction.formula("y" + "+y".repeat(5000)))
        .hasMessageContaining("limit is 10000");
    assertThatThrownBy(() -> StateFunction.formula("(".repeat(201) + "y" + ")".repeat(201)))
        .hasMessageContaining("200 levels");
    assertThatThrownBy(() -> StateFunction.formula("1", Map.of("y", 1.0)))
        .hasMessageContaining("cannot be called 'y'");
  }
}
