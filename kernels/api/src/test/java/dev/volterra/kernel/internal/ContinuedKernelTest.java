package dev.volterra.kernel.internal;

import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.expm1;
import static java.lang.Math.log;
import static java.lang.Math.log1p;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class ContinuedKernelTest {
  private static final Kernel SINGULAR = new Plain(-0.4, t -> pow(t, -1.4) * (1 - exp(-t)));
  private static final Kernel BOUNDED = new Plain(0, t -> (1 - exp(-t)) / t);

  @Test
  void valuesThatCancelAreThoseOfTheStableForm() {
    assertContinues(-0.4, SINGULAR::value, t -> pow(t, -0.4) * (-expm1(-t) / t));
    assertContinues(0, t -> (1 - exp(-t / 1e6)) / t, t -> -expm1(-t / 1e6) / t);
    assertContinues(0, t -> (1 - exp(-t * 1e6)) / t, t -> -expm1(-t * 1e6) / t);
    assertContinues(0, t -> (1 - cos(t)) / t / t, t -> 2 * pow(sin(t / 2) / t, 2));
    assertContinues(0, t -> log(1 + t) / t, t -> log1p(t) / t);
    assertContinues(-0.4, t -> (1 - exp(-pow(t, 0.6))) / t, t -> -expm1(-pow(t, 0.6)) / t);
    assertContinues(-0.4, t -> pow(t, -0.4) + BOUNDED.value(t), t -> pow(t, -0.4) - expm1(-t) / t);
    assertContinues(1, t -> exp(-t) - exp(-2 * t), t -> -exp(-t) * expm1(-t));
  }

  @Test
  void valuesThatUnderflowOrOverflowFollowThePower() {
    assertContinues(-0.4, t -> pow(t, -0.4) * (1 + 1 / t - 1 / t), t -> pow(t, -0.4));
    assertContinues(-0.4, t -> t * t / pow(t, 2.4), t -> pow(t, -0.4));
    assertContinues(-0.4, t -> t * t * pow(t, -2.4), t -> pow(t, -0.4));
    assertContinues(-0.4, t -> pow(t * t * t * t, 0.15) / t, t -> pow(t, -0.4));
  }

  /** By mpmath: quadrature, and Talbot inversion of the closed-form Laplace transforms. */
  @Test
  void integralsAndCoKernelsAreRight() {
    assertThat(SINGULAR.squareIntegral(0, 1)).isCloseTo(4.370238511029087, withinPercentage(1e-9));
    assertThat(BOUNDED.squareIntegral(0, 1)).isCloseTo(0.6457511128512443, withinPercentage(1e-9));
    assertThat(CoKernel.of(SINGULAR, 0, 1).mass(1))
        .isCloseTo(0.9052629738789746, withinPercentage(1e-8));
    CoKernel bounded = CoKernel.of(BOUNDED, 0, 1);
    assertThat(bounded.mass(1)).isCloseTo(1.464316715831674, withinPercentage(1e-8));
    assertThat(bounded.atom()).isCloseTo(1, withinPercentage(1e-9));
  }

  @Test
  void soundKernelsAreLeftAlone() {
    for (Kernel kernel :
        new Kernel[] {
          new Plain(-0.4, t -> pow(t, -0.4) * exp(-1e9 * t)),
          new Plain(19, t -> pow(t, 19)),
          new Plain(0, t -> cos(1e5 * t)),
          new Plain(0, t -> t > 0.01 ? 1 : 0),
          new Plain(0, t -> Math.sqrt(0.1 - t))
        }) {
      assertThat(KernelChecks.requireIntegrable(kernel)).isSameAs(kernel);
    }
  }

  @Test
  void whatCannotBeContinuedIsRefusedWithItsCause() {
    assertThatThrownBy(() -> CoKernel.of(new Plain(-0.3, SINGULAR::value), 0, 1))
        .hasMessageContainingAll("noise", "behaves like t^-0.4", "t^-0.3", "expm1");
    Kernel logarithmic = new Plain(-0.4, t -> SINGULAR.value(t) / log(2 + 1 / t));
    assertThatThrownBy(() -> logarithmic.integral(0, 1)).hasMessageContainingAll("noise", "expm1");
    Kernel doublyLogarithmic = new Plain(-0.4999, t -> pow(t, -0.4999) / log(3 + log1p(1 / t)));
    assertThatThrownBy(() -> doublyLogarithmic.squareIntegral(0, 1))
        .hasMessageContainingAll("below 1e-279", "override squareIntegral");
  }

  private static void assertContinues(
      double exponent, DoubleUnaryOperator typed, DoubleUnaryOperator stable) {
    Kernel kernel = KernelChecks.requireIntegrable(new Plain(exponent, typed));
    for (double time = 1; time > 1e-280; time /= 3) {
      assertThat(kernel.value(time))
          .as("at %s", time)
          .isCloseTo(stable.applyAsDouble(time), withinPercentage(1e-8));
    }
  }
}
