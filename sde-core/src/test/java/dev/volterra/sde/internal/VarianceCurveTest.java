package dev.volterra.sde.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.sde.Initial;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class VarianceCurveTest {
  @Test
  void averagesARootOverManyCellsWithFewValuesEach() {
    AtomicInteger calls = new AtomicInteger();
    StateFunction root =
        StateFunction.ofTime(
            time -> {
              calls.incrementAndGet();
              return Math.sqrt(time);
            });
    double[] means = new VarianceCurve(Initial.curve(root)).means(new TimeGrid(1, 10_000));
    assertThat(means[0]).isCloseTo(0.02 / 3, within(1e-13));
    assertThat(Arrays.stream(means).average().orElseThrow()).isCloseTo(2.0 / 3, within(1e-13));
    assertThat(calls).hasValueLessThan(60 * means.length);
  }
}
