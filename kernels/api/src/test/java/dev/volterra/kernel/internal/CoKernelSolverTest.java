package dev.volterra.kernel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class CoKernelSolverTest {
  @Test
  void startsBelowTheKernelsFastestScale() {
    // The kernel exp(−rt) has φ = 1 + rt.
    CoKernel coKernel = CoKernel.of(new Plain(0, t -> Math.exp(-1e12 * t)), 0, 1e8);
    for (double time : new double[] {0, 1e-12, 1e8}) {
      assertThat(coKernel.mass(time)).isCloseTo(1 + 1e12 * time, withinPercentage(1e-6));
    }
  }

  @Test
  void aLogarithmicSingularityHasNoAtom() {
    assertThat(CoKernel.of(new Plain(0, t -> Math.log1p(1 / t)), 0, 1).atom()).isZero();
    assertThatThrownBy(() -> CoKernel.of(new Plain(0, t -> 1 / Math.log(2 + 1 / t)), 0, 1))
        .hasMessageContaining("keeps falling");
  }

  @Test
  void noiseAtAllTimesIsNotChased() {
    AtomicLong calls = new AtomicLong();
    Kernel singlePrecision =
        new Plain(
            -0.5,
            t -> {
              calls.incrementAndGet();
              return (float) (1 / Math.sqrt(t));
            });
    assertThat(CoKernel.of(singlePrecision, 0, 1).mass(1))
        .isCloseTo(2 / Math.PI, withinPercentage(1e-3));
    assertThat(calls.get()).isLessThan(3_000_000);
  }
}
