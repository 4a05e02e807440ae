package dev.volterra.sde.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.standard.StandardKernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BalancedWeightsTest {
  @Test
  void beginWithTheReferenceValuesWhateverTheCount() {
    Kernel kernel = StandardKernels.fractional(0.1);
    double[] four = BalancedWeights.of(kernel, 1, 4).values();
    assertThat(four)
        .containsExactly(
            new double[] {0.7849620839, 0.6359935932, 0.5152960364, 0.4350286931}, within(1e-10));
    assertThat(BalancedWeights.of(kernel, 1, 1).values()).containsExactly(four[0]);
  }

  /** The values are from the kernel's second primitive in closed form, by mpmath with 50 digits. */
  @ParameterizedTest
  @CsvSource({
    "-0.2, 1, 0.125, 1, 0.452005216620323, 200, 6.10504806722245e-14",
    "0.3, 2, 0.03125, 5, 0.0483156227476099, 200, 6.93586167651e-8",
    "0.45, 0, 1.0, 19, 0.878902006387041, 20000, 0.590879500720817",
    "-0.45, 0, 0.01, 1, 0.777092723114534, 20000, 3.34698410466805e-6",
  })
  void matchSecondDifferencesInHighPrecision(
      double hurst, double rho, double step, int replaced, double first, int lag, double last) {
    Kernel gamma = StandardKernels.gamma(hurst + 0.5, rho, 1);
    Kernel valuesOnly = Kernel.of(gamma.exponent(), gamma::value);
    BalancedWeights weights = BalancedWeights.of(valuesOnly, step, lag + 1);
    assertThat(weights.replaced()).isEqualTo(replaced);
    assertThat(weights.values()[0]).isCloseTo(first, withinPercentage(1e-10));
    assertThat(weights.values()[lag]).isCloseTo(last, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.49, -0.2, 0, 0.1, 0.3, 0.47, 0.499})
  void arePositiveFallingAndLogConvex(double hurst) {
    double[] w = BalancedWeights.of(StandardKernels.fractional(hurst), 0.01, 100).values();
    for (int lag = 1; lag < w.length - 1; lag++) {
      assertThat(w[lag]).isStrictlyBetween(0.0, w[lag - 1]);
      assertThat(w[lag] * w[lag]).isLessThan(w[lag - 1] * w[lag + 1] * (1 + 1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 3, 100, 1e7})
  void areTheCellIntegralsOfAnExponentialKernel(double rho) {
    BalancedWeights weights = BalancedWeights.of(StandardKernels.exponential(rho, 1), 0.1, 3);
    assertThat(weights.replaced()).isZero();
    double first = -Math.expm1(-0.1 * rho) / rho;
    double decay = Math.exp(-0.1 * rho);
    assertThat(weights.values())
        .containsExactly(
            new double[] {first, first * decay, first * decay * decay}, within(1e-13 * first));
  }
}
