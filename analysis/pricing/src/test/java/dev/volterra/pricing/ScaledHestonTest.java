package dev.volterra.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.pricing.internal.Route;
import dev.volterra.pricing.internal.fourier.FourierPricer;
import dev.volterra.pricing.internal.fourier.Smile;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Initial;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.studies.Simulation;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Volterra Heston with the curve of forward variance outside the equation. */
class ScaledHestonTest {
  private static final Curve XI =
      Curve.step("xi", new double[] {0.1, 0.25, 0.26, 1}, new double[] {0.02, 0.09, 0.01, 0.03});
  private static final double[] LOG_STRIKES = {-0.2, 0, 0.1};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.2*sqrt(x)",
        "sqrt((0.04 + 0*t)*max(x, 0))",
        "if(x > 0, x^0.5, 0)*(0.2 + t - t)"
      })
  void aFlatCurveIsTheUsualModel(String volatility) {
    List<Quote> scaled = smile(asset(volatility), unit(0.1, 0.3, 2));
    List<Quote> usual = smile(Models.ROOT, Simulation.of(Models.heston(0.1, 0.3, 0.4)));

    for (int index = 0; index < usual.size(); index++) {
      assertThat(scaled.get(index).method()).isEqualTo(PricingMethod.FOURIER);
      assertThat(scaled.get(index).price().value())
          .isCloseTo(usual.get(index).price().value(), within(1e-10));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqrt(x + t)", "x*t", "sqrt(x)*exp(t*x)", "sqrt(max(x, t))", "x^t"})
  void otherVolatilitiesAreNotTakenForIt(String volatility) {
    assertThat(Route.fourier(asset(volatility), unit(0.1, 0, 2).equation())).isEmpty();
  }

  @Test
  void withTheConstantKernelItMeetsTheOrdinaryRiccatiEquation() {
    List<Quote> quotes = smile(asset("sqrt(xi(t)*x)"), unit(0.5, 1, 2));

    for (Quote quote : quotes) {
      assertThat(quote.price().value())
          .isCloseTo(plainCall(quote.logStrike()), within(quote.price().standardError() + 2e-9));
      assertThat(quote.price().standardError()).isLessThan(1e-7);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.2, 0.1})
  void theErrorCoversWhatFinerCellsChange(double hurst) {
    FourierPricer pricer =
        Route.fourier(asset("sqrt(xi(t)*x)"), unit(hurst, 0, 2).equation()).orElseThrow();
    Smile usual = pricer.smile(0.5);
    Smile fine = pricer.withTolerance(2e-8).smile(0.5);

    assertThat(fine.cells()).isGreaterThan(usual.cells());
    for (double logStrike : LOG_STRIKES) {
      assertThat(usual.price(logStrike))
          .isCloseTo(fine.price(logStrike), within(usual.error(logStrike)));
    }
  }

  @Test
  void iviAgreesWithItsExactBias() {
    Asset asset = asset("sqrt(xi(t)*x)");
    List<Quote> exact = smile(asset, unit(0.1, 0, 2));
    List<Quote> drawn = smile(asset, unit(0.1, 0, 2).withSteps(8).withPaths(100_000));

    for (int index = 0; index < exact.size(); index++) {
      Quote quote = drawn.get(index);
      assertThat(quote.price().value() - quote.bias().orElseThrow().value())
          .isCloseTo(exact.get(index).price().value(), within(4 * quote.price().standardError()));
    }
  }

  private static Asset asset(String volatility) {
    return Asset.of(StateFunction.formula(volatility, Map.of(), XI)).withCorrelation(-0.7);
  }

  private static Simulation unit(double hurst, double lambda, double nu) {
    return Simulation.of(
        VolterraHeston.of(StandardKernels.fractional(hurst), Initial.fixed(1), lambda, lambda, nu)
            .equation());
  }

  private static List<Quote> smile(Asset asset, Simulation simulation) {
    return OptionPrices.of(asset)
        .withMaturities(0.5)
        .withLogStrikes(LOG_STRIKES)
        .run(simulation)
        .quotes();
  }

  /** Lewis's formula by the trapezoidal rule, for λ = a = 1 and ν = 2. */
  private static double plainCall(double logStrike) {
    double step = 0.1;
    double sum = 0;
    for (double u = 0; u < 400; u += step) {
      Complex wave = logTransform(new Complex(0.5, u)).add(new Complex(0, -u * logStrike)).exp();
      sum += (u == 0 ? 0.5 : 1) * step * wave.getReal() / (u * u + 0.25);
    }
    return 1 - Math.exp(logStrike / 2) * sum / Math.PI;
  }

  /** The closed form of ψ′ = c + bψ + 2ψ² on each step of the curve, back from the maturity. */
  private static Complex logTransform(Complex z) {
    double[] times = {0.5, 0.26, 0.25, 0.1, 0};
    Complex psi = Complex.ZERO;
    Complex integral = Complex.ZERO;
    for (int piece = 0; piece + 1 < times.length; piece++) {
      double xi = XI.value(times[piece]);
      double length = times[piece] - times[piece + 1];
      Complex b = z.multiply(-0.7 * 2 * Math.sqrt(xi)).subtract(1);
      Complex root = b.multiply(b).subtract(z.multiply(z.subtract(1)).multiply(4 * xi)).sqrt();
      Complex low = b.negate().subtract(root).divide(4);
      Complex high = b.negate().add(root).divide(4);
      Complex ratio = psi.subtract(low).divide(psi.subtract(high));
      Complex decayed = ratio.multiply(root.multiply(-length).exp());
      Complex growth = Complex.ONE.subtract(decayed).divide(Complex.ONE.subtract(ratio));
      integral = integral.add(low.multiply(length)).subtract(growth.log().divide(2));
      psi = low.subtract(high.multiply(decayed)).divide(Complex.ONE.subtract(decayed));
    }
    return psi.add(integral);
  }
}
