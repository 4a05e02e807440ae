package dev.volterra.pricing.internal.fourier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.InvalidInputException;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.pricing.internal.Black;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Initial;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.VolterraHeston;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class FourierPricerTest {
  private static final FourierPricer ROUGH =
      pricer(StandardKernels.fractional(0.1), 0.04, 0.012, 0.3, 0.4, -0.7);

  @ParameterizedTest
  @CsvFileSource(resources = "/rough-heston.csv")
  void meetsTheReferenceCalls(
      double hurst,
      double rho,
      double v0,
      double a,
      double lambda,
      double nu,
      double correlation,
      double rate,
      double maturity,
      double strike,
      double call) {
    Kernel kernel = StandardKernels.gamma(hurst + 0.5, rho, 1);
    Smile smile = pricer(kernel, v0, a, lambda, nu, correlation).smile(maturity);
    double logStrike = Math.log(strike / 100) - rate * maturity;
    assertThat(smile.meetsTolerance()).isTrue();
    assertThat(100 * call(smile, logStrike)).isCloseTo(call, within(1e-6));
    assertThat(100 * call(smile, logStrike))
        .isCloseTo(call, within(100 * smile.error(logStrike) + 1e-8));
  }

  @ParameterizedTest
  @CsvSource({"2, 8.341189937", "8, 8.337479890", "32, 8.336829436"})
  void givesTheExactPriceOfTheScheme(int steps, double call) {
    assertThat(100 * call(ROUGH.schemeSmile(1, steps), -0.03)).isCloseTo(call, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "0.04, 0.06, 1.5, 0.6, -0.7, 0.00274",
    "0.04, 0.06, 1.5, 0.6, -0.7, 30",
    "0, 0.06, 1.5, 0.6, -0.7, 0.25",
    "0.04, 0.06, 1.5, 0.3, -1, 1",
    "0.04, 0.06, 1.5, 0.3, 1, 1",
    "0.09, 0.2, 2, 8, -0.5, 2",
    "0.04, 0.01, -1, 0.5, 0.5, 3",
    "0.09, 8, 200, 2, -0.7, 10",
  })
  void isWithinItsErrorOfHestonsFormula(
      double v0, double a, double lambda, double nu, double correlation, double maturity) {
    FourierPricer pricer = pricer(StandardKernels.constant(1), v0, a, lambda, nu, correlation);
    Smile smile = pricer.smile(maturity);
    Smile loose = pricer.withCells(40).withTolerance(1e-3).smile(maturity);
    assertThat(smile.meetsTolerance()).isTrue();
    for (double deviations : new double[] {-6, -1, 0, 0.5, 3}) {
      double k = deviations * Math.min(smile.deviation(), 0.5);
      double exact = heston(v0, a, lambda, nu, correlation, maturity, k);
      assertThat(call(smile, k)).isCloseTo(exact, within(smile.error(k)));
      assertThat(call(loose, k)).isCloseTo(exact, within(loose.error(k)));
    }
  }

  /** With no noise, ∫V is a Mittag-Leffler series in the maturity. */
  @ParameterizedTest
  @CsvSource({"-0.49, 0.5, 2", "-0.2, -0.5, 3", "0.1, 1, 0.00274", "0.3, 0.1, 30"})
  void isBlacksPriceWithNoNoise(double hurst, double lambda, double maturity) {
    double alpha = hurst + 0.5;
    double variance = 0;
    for (int n = 0; n < 100; n++) {
      double term = Math.pow(-lambda * Math.pow(maturity, alpha), n) * maturity;
      variance +=
          0.04 * term / Gamma.value(n * alpha + 2)
              + 0.02 * term * Math.pow(maturity, alpha) / Gamma.value((n + 1) * alpha + 2);
    }
    Smile smile =
        pricer(StandardKernels.fractional(hurst), 0.04, 0.02, lambda, 0, -0.7).smile(maturity);
    assertThat(smile.meetsTolerance()).isTrue();
    for (double k : new double[] {0, Math.sqrt(variance)}) {
      assertThat(smile.price(k))
          .isCloseTo(
              Black.price(1, 1, Math.exp(k), -k, Math.sqrt(variance)), within(smile.error(k)));
    }
  }

  @ParameterizedTest
  @CsvSource({"-0.499, 0.4, -0.7", "-0.3, 5, -1", "0.05, 20, 1"})
  void agreesWithManyStepsOfTheSchemeAtTheEdges(double hurst, double nu, double correlation) {
    FourierPricer pricer =
        pricer(StandardKernels.fractional(hurst), 0.04, 0.5, 15, nu, correlation);
    Smile smile = pricer.smile(1);
    Smile scheme = pricer.schemeSmile(1, 300);
    assertThat(smile.meetsTolerance()).isTrue();
    for (double k : new double[] {-0.3, 0, 0.1}) {
      assertThat(smile.price(k)).isCloseTo(scheme.price(k), within(1e-6));
    }
  }

  @Test
  void takesAKernelThatGivesOnlyItsValues() {
    Kernel kinked = Kernel.of(-0.4, t -> Math.pow(t, -0.4) * Math.max(1, 1.3 - t));
    FourierPricer pricer = pricer(kinked, 0.04, 0.012, 0.3, 0.3, -0.7);
    assertThat(pricer.smile(1).price(0))
        .isCloseTo(pricer.schemeSmile(1, 400).price(0), within(1e-7));
  }

  /** The curve v0 + a K₁(t), which is not smooth at 0, is the drift a under another name. */
  @Test
  void takesTheDriftAsACurve() {
    StateFunction curve = StateFunction.formula("0.04 + 0.012*t^0.6/gamma(1.6)");
    Smile smile = pricer(curve, 0.3, 0.4).smile(1);
    assertThat(100 * call(smile, -0.03)).isCloseTo(8.336636129, within(2e-7));
    assertThat(smile.meetsTolerance()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"true, 0.04415", "false, 0.03665"})
  void followsTheJumpsAndKinksOfACurve(boolean step, double variance) {
    double[] times = {0.13, 0.55, 0.99};
    double[] values = {0.02, 0.04, 0.055};
    Curve curve = step ? Curve.step("xi", times, values) : Curve.linear("xi", times, values);
    StateFunction formula = StateFunction.formula("xi(t)", Map.of(), curve);
    Smile scheme = pricer(formula, 0, 0.4).schemeSmile(1, 800);
    // A Java function does not tell where it jumps.
    for (StateFunction function : List.of(formula, StateFunction.ofTime(curve::value))) {
      assertThat(pricer(function, 0, 0).smile(1).deviation())
          .isCloseTo(Math.sqrt(variance), within(1e-10));
      Smile smile = pricer(function, 0, 0.4).smile(1);
      assertThat(smile.meetsTolerance()).isTrue();
      for (double k : new double[] {-0.4, 0, 0.2}) {
        assertThat(smile.price(k)).isCloseTo(scheme.price(k), within(1e-7));
      }
    }
  }

  @Test
  void refusesACurveOnlyWhereItIsNegative() {
    FourierPricer pricer = pricer(StateFunction.formula("0.04 - 0.02*t"), 0, 0);
    assertThat(pricer.smile(1).deviation()).isCloseTo(Math.sqrt(0.03), within(1e-12));
    assertThatThrownBy(() -> pricer.smile(3))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("initial variance must be finite and at least 0");
  }

  @Test
  void showsByItsErrorWhereAPriceIsNoise() {
    Smile smile = ROUGH.smile(0.02);
    assertThat(smile.price(-0.1)).isGreaterThan(1e3 * smile.error(-0.1));
    for (double k : new double[] {-700, -5, 0.3, 2, 50, 700}) {
      assertThat(smile.price(k)).isBetween(0.0, smile.error(k));
    }
  }

  @Test
  void isWorthNothingWithNoVariance() {
    Smile smile = pricer(StandardKernels.fractional(0.1), 0, 0, 1, 0.4, 0).smile(1);
    assertThat(new double[] {smile.price(0), smile.price(-1), smile.error(0)}).containsOnly(0);
  }

  @Test
  void refinesUntilItMeetsATighterTolerance() {
    FourierPricer tight = ROUGH.withTolerance(2e-9);
    assertThat(tight.smile(1).error(0)).isLessThan(2e-9 * 0.2);
    assertThat(tight.withCells(64).smile(1).meetsTolerance()).isFalse();
  }

  @Test
  void refusesWithTheCause() {
    assertThatThrownBy(
            () -> pricer(StandardKernels.fractional(-0.45), 0.04, 0, -2, 0.3, 0).smile(1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("negative lambda");
    assertThatThrownBy(
            () -> pricer(StandardKernels.constant(1), 0.04, 0, 0, 3, 1).schemeSmile(1, 2))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("martingale", "more steps");
    assertThatThrownBy(() -> ROUGH.smile(0)).hasMessageContaining("maturity");
    assertThatThrownBy(() -> ROUGH.withCells(50)).hasMessageContaining("multiple of 8");
  }

  private static FourierPricer pricer(
      Kernel kernel, double v0, double a, double lambda, double nu, double correlation) {
    return FourierPricer.of(
        VolterraHeston.of(kernel, Initial.fixed(v0), a, lambda, nu), correlation);
  }

  private static FourierPricer pricer(StateFunction curve, double lambda, double nu) {
    return FourierPricer.of(
        VolterraHeston.of(StandardKernels.fractional(0.1), Initial.curve(curve), 0, lambda, nu),
        -0.7);
  }

  private static double call(Smile smile, double logStrike) {
    return smile.price(logStrike) + Math.max(0, -Math.expm1(logStrike));
  }

  /** Lewis's integral of Heston's closed form, by plain midpoints, which are good to 1e-13. */
  private static double heston(
      double v0,
      double a,
      double lambda,
      double nu,
      double correlation,
      double maturity,
      double k) {
    double sum = 0;
    double size = 1;
    for (double u = 0.05; size > 1e-13; u += 0.1) {
      double y = u * u + 0.25;
      Complex b = new Complex(lambda - correlation * nu / 2, -correlation * nu * u);
      Complex d = b.multiply(b).add(nu * nu * y).sqrt();
      Complex decay = d.multiply(-maturity).exp();
      Complex mix = b.add(d).subtract(b.subtract(d).multiply(decay));
      Complex psi = decay.subtract(1).multiply(y).divide(mix);
      Complex integral =
          b.subtract(d).multiply(maturity).subtract(mix.divide(d).divide(2).log().multiply(2));
      Complex log = psi.multiply(v0).add(integral.multiply(a / (nu * nu)));
      size = Math.exp(log.getReal()) / y;
      sum += 0.1 * size * Math.cos(log.getImaginary() - u * k);
    }
    return 1 - Math.exp(k / 2) * sum / Math.PI;
  }
}
