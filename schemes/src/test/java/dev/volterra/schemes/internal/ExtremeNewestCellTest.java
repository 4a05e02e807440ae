package dev.volterra.schemes.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.standard.StandardKernels;
import org.junit.jupiter.api.Test;

class ExtremeNewestCellTest {
  /** Γ(0.5001). */
  private static final double GAMMA = 1.7721059056999202;

  /** The log-modulated kernel with H = 0.0001, ζ = 0.1 and p = 0.6, by its values alone. */
  private record Modulated() implements Kernel {
    @Override
    public double value(double time) {
      return Math.pow(time, exponent())
          * Math.pow(Math.max(-0.1 * Math.log(time), 1), -0.6)
          / GAMMA;
    }

    @Override
    public double exponent() {
      return -0.4999;
    }
  }

  /** The expected values are by mpmath's quadrature. */
  @Test
  void holdsForAKernelThatIsNoPurePower() {
    NewestCell cell = NewestCell.of(new Modulated(), 1);
    assertThat(cell.variance()).isCloseTo(12.49070333977415, withinPercentage(1e-6));
    assertThat(cell.normal()).isCloseTo(0.1876564736441674, withinPercentage(1e-4));
    assertThat(cell.mixed()).isCloseTo(0.9915309660555702, withinPercentage(1e-4));
    assertThat(cell.residual()).isCloseTo(-0.000748779353836809, withinPercentage(1e-3));
  }

  @Test
  void holdsForAKernelThatDiesAtOnce() {
    // As ρ grows, ∫ k² = 1/(2ρ) and ∫ k² ∫ k = 1/(6ρ²).
    NewestCell cell = NewestCell.of(StandardKernels.exponential(1e15, 1), 1);
    assertThat(cell.residual()).isCloseTo(-2.0 / 3, withinPercentage(1e-4));
  }
}
