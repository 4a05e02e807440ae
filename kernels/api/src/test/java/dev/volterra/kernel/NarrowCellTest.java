package dev.volterra.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class NarrowCellTest {
  @Test
  void aFarCellOfAFineGridCostsOnePanel() {
    int[] calls = {0};
    Kernel kernel =
        Kernel.of(
            0,
            time -> {
              calls[0]++;
              return Math.exp(-time);
            });
    double step = 1e-5;
    calls[0] = 0;

    for (int lag = 99_000; lag < 99_100; lag++) {
      double from = lag * step;
      double to = (lag + 1) * step;
      assertThat(kernel.integral(from, to) / (-Math.exp(-from) * Math.expm1(from - to)))
          .isCloseTo(1, within(1e-10));
    }

    assertThat(calls[0]).isLessThan(100 * 60);
  }
}
