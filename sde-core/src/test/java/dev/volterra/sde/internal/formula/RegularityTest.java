package dev.volterra.sde.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volterra.sde.StateFunction;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegularityTest {
  private static final List<String> LEAVES = List.of("y", "y", "t", "1", "2", "0.5");
  private static final List<String> SHAPES =
      List.of(
          "(%s + %s)",
          "(%s - %s)",
          "(%s * %s)",
          "(%s / %s)",
          "(%s ^ %s)",
          "(%s^2)",
          "(1 + %s^2)",
          "max(%s, %s)",
          "min(%s, %s)",
          "abs(%s)",
          "sqrt(%s)",
          "log(%s)",
          "log1p(%s)",
          "exp(%s)",
          "sin(%s)",
          "tanh(%s)");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 - 1.2*y + x/3|LIPSCHITZ|LIPSCHITZ",
        "0.5*sqrt(0.384*(y - 0.095)^2 + 0.0025)|LIPSCHITZ|LIPSCHITZ",
        "sqrt(1.2 + tanh(y))|LIPSCHITZ|LIPSCHITZ",
        "sqrt(1 + x^2/2 + y*y + abs(y))|LIPSCHITZ|LIPSCHITZ",
        "sqrt(max(y, 0.01))|LIPSCHITZ|LIPSCHITZ",
        "exp(t)*y + t^2 - y/(1 + t)|LIPSCHITZ|LIPSCHITZ",
        "sin(y)*cos(t*x) + 1/(1 + y^2)|LIPSCHITZ|LIPSCHITZ",
        "exp(min(y, 3)) + 0*y^3 + 0*sign(y)|LIPSCHITZ|LIPSCHITZ",
        "sqrt(t)*y|LIPSCHITZ|UNKNOWN",
        "sqrt(1 + t*y^2)|LIPSCHITZ|UNKNOWN",
        "if(t < 1, y, 2*y) + (t > 2)*y|LIPSCHITZ|JUMPING",
        "y*sin(y)|UNKNOWN|LIPSCHITZ",
        "y/(2 + sin(y))|UNKNOWN|LIPSCHITZ",
        "sin(y^2)|UNKNOWN|LIPSCHITZ",
        "sqrt(abs(y))|UNKNOWN|LIPSCHITZ",
        "sqrt(1 + y^4)|UNKNOWN|LIPSCHITZ",
        "sqrt(0.9 + tanh(y))|UNKNOWN|LIPSCHITZ",
        "x*y|UNKNOWN|LIPSCHITZ",
        "exp(y)|UNKNOWN|LIPSCHITZ",
        "y/t|UNKNOWN|UNKNOWN",
        "1 + sign(y)|JUMPING|LIPSCHITZ",
        "if(x, 1, 2)|JUMPING|LIPSCHITZ",
        "y > t|JUMPING|JUMPING"
      })
  void readsTheStructure(String text, Regularity inState, Regularity inTime) {
    Formula formula = Formula.parse(text, Scope.ofState(Map.of()));
    assertThat(Regularity.inState(formula)).isEqualTo(inState);
    assertThat(Regularity.inTime(formula)).isEqualTo(inTime);
    assertThat(Regularity.jumps(StateFunction.formula(text)))
        .isEqualTo(inState == Regularity.JUMPING);
    assertThat(Regularity.isLipschitz(StateFunction.formula(text)))
        .isEqualTo(inState == Regularity.LIPSCHITZ && inTime == Regularity.LIPSCHITZ);
  }

  @Test
  void knowsNothingOfJava() {
    StateFunction java = StateFunction.ofMemory((t, y) -> y);
    assertThat(Regularity.isLipschitz(java)).isFalse();
    assertThat(Regularity.jumps(java)).isFalse();
  }

  /** Formulas this small cannot build a Lipschitz constant of 10,000 from their numbers. */
  @Test
  void whatIsProvedHasSmallSlopesNearZeroAndFarOut() {
    Random random = new Random(5);
    int proved = 0;
    for (int trial = 0; trial < 4000; trial++) {
      StateFunction function = StateFunction.formula(draw(random, 3));
      if (function.readsMemory() && Regularity.isLipschitz(function)) {
        proved++;
        for (double y : new double[] {-1e7, -30, -1, -1e-12, 0, 1, 30, 1e7}) {
          double step = 1e-11 * (1 + Math.abs(y));
          double rise = function.value(0.3, 0, y + step) - function.value(0.3, 0, y);
          assertThat(Math.abs(rise) / step).as("%s at %s", function, y).isLessThan(1e4);
        }
      }
    }
    assertThat(proved).isGreaterThan(200);
  }

  private static String draw(Random random, int depth) {
    return depth == 0 || random.nextInt(5) == 0
        ? LEAVES.get(random.nextInt(LEAVES.size()))
        : SHAPES
            .get(random.nextInt(SHAPES.size()))
            .formatted(draw(random, depth - 1), draw(random, depth - 1));
  }
}
