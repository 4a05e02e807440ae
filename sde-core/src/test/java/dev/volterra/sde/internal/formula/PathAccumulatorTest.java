package dev.volterra.sde.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.volterra.sde.TimeGrid;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathAccumulatorTest {
  private static final double[] PATH = {9, 1, 2, -5, 4};

  @ParameterizedTest
  @CsvSource({
    "average(x), 0, 1.125", "average(x), 4, 0.5", "average(x), 2, 3", "average(t), 2, 1.5",
    "highest(x), 0, 9", "highest(x), 4, 4", "lowest(x), 0, -5", "lowest(x), 2, 2",
    "x*t - lowest(x), 1, 4", "highest(sqrt(x)), 0, NaN", "lowest(sqrt(x)), 0, NaN"
  })
  void readsEachOfItsPointsOnce(String text, int dates, double expected) {
    PathAccumulator accumulator = accumulator(text, dates);

    for (int point = 0; point < PATH.length; point++) {
      accumulator.observe(point, new double[][] {{PATH[point]}, {}});
      accumulator.observe(point, new double[][] {{100}, {}});
    }

    assertThat(accumulator.value(new double[][] {{4}, {}})).containsExactly(expected);
  }

  @Test
  void refusesDatesBetweenPoints() {
    assertThatThrownBy(() -> accumulator("average(x)", 3))
        .hasMessageContaining("a multiple of 3, such as 6, but are 4");
  }

  private static PathAccumulator accumulator(String text, int dates) {
    return new PathAccumulator(
        PathSchedule.of(PathFormula.parse(text, Scope.ofState(Map.of())), 2, dates),
        new TimeGrid(2, 4),
        1,
        passed -> new double[] {passed},
        null);
  }
}
