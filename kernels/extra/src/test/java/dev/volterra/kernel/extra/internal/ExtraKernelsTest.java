package dev.volterra.kernel.extra.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.KernelRegistry;
import dev.volterra.kernel.extra.ExtraKernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtraKernelsTest {
  /** The first row is exp(28²) erfc(28); the others are series summed by mpmath at 600 digits. */
  @ParameterizedTest
  @CsvSource({
    "0.5, 1, 28, 0.020136801964214277",
    "0.6, 0.6, 0, 0.67150497244207334",
    "0.6, 0.6, 0.5, 0.31922307382676061",
    "0.6, 0.6, 3, 0.031693926561557027",
    "0.6, 0.6, 40, 0.00017214877410680154",
    "0.6, 0.6, 1000000.0, 2.7049472566121759e-13",
    "0.9, 0.9, 12, 0.00091508415994729314",
    "0.99, 0.99, 25, 1.9009602985442304e-5",
    "0.2, 0.2, 2, 0.021559364493095053",
    "0.75, 1, 5, 0.067923974332643942"
  })
  void mittagLefflerStaysAccurate(double alpha, double beta, double x, double expected) {
    assertThat(new MittagLeffler(alpha, beta).atMinus(x))
        .isCloseTo(expected, within(1e-10 * expected));
  }

  @Test
  void twoExponentialsHaveTheirPartialFractionCoKernel() {
    // 1/(ζ² L) with L = 1/ζ + 1/(ζ + 2) is 1/ζ − ½/(ζ + 1).
    Kernel kernel = ExtraKernels.exponentials(new double[] {1, 1}, new double[] {0, 2});
    CoKernel coKernel = CoKernel.of(kernel, 0, 5);
    for (double time : new double[] {0, 0.3, 5}) {
      assertThat(coKernel.mass(time)).isCloseTo(1 - Math.exp(-time) / 2, within(1e-10));
    }
  }

  @Test
  void shiftedKernelHasAnAtom() {
    Kernel kernel = ExtraKernels.shifted(0.5, 0.04);
    assertThat(CoKernel.of(kernel, 0, 1).atom()).isCloseTo(0.2 * Math.sqrt(Math.PI), within(1e-12));
  }

  @Test
  void logModulatedKernelIsSquareIntegrableAtZeroHurstOnlyIfDampedEnough() {
    Kernel kernel = ExtraKernels.logModulated(0, 0.1, 2);
    assertThat(kernel.squareIntegral(0, 1) - kernel.squareIntegral(0, 1e-9))
        .isCloseTo(kernel.squareIntegral(1e-9, 1), within(1e-9));
    assertThat(kernel.squareIntegral(0, 1)).isCloseTo((10.0 / 3 + 10) / Math.PI, within(1e-12));
    assertThat(ExtraKernels.logModulated(0, 0.1, 0.5).squareIntegral(0, 1)).isInfinite();
  }

  @Test
  void refusesTermsThatDoNotPairUp() {
    KernelRegistry registry = KernelRegistry.discover();
    assertThatThrownBy(() -> registry.parse("exponentials:c1=1,c2=2,rate1=1"))
        .hasMessageContaining("for each term");
    assertThatThrownBy(() -> registry.parse("exponentials:c1=1,rate1=1,c3=2"))
        .hasMessageContaining("unknown parameter 'c3'");
  }
}
