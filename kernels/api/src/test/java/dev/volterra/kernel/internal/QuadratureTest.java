package dev.volterra.kernel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuadratureTest {
  /** The integral of t^(a−1) log(1/t)^n over [0, 1] is n! / a^(n+1). */
  @ParameterizedTest
  @CsvSource({"0x1p-20, 1, 1", "0x1p-10, 2, 2", "0x1p-7, 3, 6", "0x1p-30, 0, 1"})
  void integratesPowersOfALogarithmBelowFloatingPoint(double a, int n, double factorial) {
    double integral =
        Quadrature.integrate(t -> Math.pow(t, a - 1) * Math.pow(-Math.log(t), n), a - 1, 0, 1);
    assertThat(integral).isCloseTo(factorial / Math.pow(a, n + 1), withinPercentage(1e-6));
  }

  @Test
  void findsABendAfterManyDecadesOfAPurePower() {
    double integral = Quadrature.integrate(t -> t > 1e-60 ? Math.pow(t, -0.98) : 0, -0.98, 0, 1);
    assertThat(integral).isCloseTo(50 * (1 - Math.pow(1e-60, 0.02)), withinPercentage(1e-8));
  }

  @Test
  void findsAFastTermFarBelowTheUpperLimit() {
    assertThat(Quadrature.integrate(t -> Math.exp(-t), 0, 0, 1e40))
        .isCloseTo(1, withinPercentage(1e-10));
    assertThat(Quadrature.integrate(t -> 1 + 1e20 * Math.exp(-1e20 * t), 0, 0, 1))
        .isCloseTo(2, withinPercentage(1e-10));
  }
}
