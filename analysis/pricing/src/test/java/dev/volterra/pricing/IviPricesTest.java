package dev.volterra.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.InvalidInputException;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.pricing.internal.Black;
import dev.volterra.pricing.internal.fourier.FourierPricer;
import dev.volterra.pricing.internal.fourier.Smile;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Initial;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.studies.Moments;
import dev.volterra.studies.SamplePaths;
import dev.volterra.studies.Simulation;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the ivi scheme's samples against its exact prices, which come by Fourier inversion. */
class IviPricesTest {
  private static final Kernel KERNEL = StandardKernels.fractional(0.1);
  private static final VolterraHeston ROUGH =
      VolterraHeston.of(KERNEL, Initial.fixed(0.04), 0.012, 0.3, 0.4);

  @ParameterizedTest
  @CsvSource({"2, 8.341189937", "8, 8.337479890"})
  void meetsItsReferencePrice(int steps, double call) {
    Asset asset = Asset.of(ROUGH.volatility()).withCorrelation(-0.7).withSpot(100).withRate(0.03);
    Quote quote =
        OptionPrices.of(asset)
            .withStrikes(100)
            .withoutBiasCheck()
            .run(simulation(ROUGH, steps, 400_000))
            .quotes()
            .get(0);
    assertThat(quote.price().standardError()).isLessThan(0.004);
    assertThat(quote.price().value()).isCloseTo(call, within(4 * quote.price().standardError()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.0 / 12, 0.25, 1})
  void isWithinFiveThousandthsOfAPointAt32Steps(double maturity) {
    FourierPricer pricer = FourierPricer.of(ROUGH, -0.7);
    Smile model = pricer.smile(maturity);
    Smile scheme = pricer.schemeSmile(maturity, 32);
    double root = Math.sqrt(maturity);
    for (int i = -6; i <= 4; i++) {
      double k = 0.05 * i * root;
      assertThat(Black.impliedDeviation(k, scheme.price(k)).orElseThrow())
          .isCloseTo(Black.impliedDeviation(k, model.price(k)).orElseThrow(), within(5e-5 * root));
    }
  }

  @ParameterizedTest
  @CsvSource({
    // H, the kernel's rate, v0, a, lambda, nu, correlation, steps
    "0.1, 0, 0.04, 0.012, 0.3, 0.4, -0.7, 1",
    "0.1, 0, 0.04, 0.012, 0.3, -0.4, 0.7, 5",
    "0.1, 0, 0, 0.05, -0.5, 0.3, -1, 6",
    "0.5, 0, 0.04, 0.06, 1.5, 0.6, -0.7, 16",
    "0.5, 3, 0.04, 0, 0, 0.6, -0.7, 16",
    "0.3, 2, 0.09, 0.05, 0.5, 0.8, 0.3, 16",
    "0, 0, 0.04, 0, 0, 0.4, -0.7, 16",
    "-0.2, 0, 0.02, 0.02, 0.3, 0.3, -0.7, 16",
    "-0.49, 0, 0.04, 0.02, 0.3, 0.3, -0.7, 8",
    "0.1, 0, 0.04, 40, 1000, 5, -0.7, 8",
  })
  void meetsItsExactPrices(
      double hurst,
      double rho,
      double v0,
      double a,
      double lambda,
      double nu,
      double correlation,
      int steps) {
    Kernel kernel = StandardKernels.gamma(hurst + 0.5, rho, 1);
    check(VolterraHeston.of(kernel, Initial.fixed(v0), a, lambda, nu), correlation, steps, 40_000);
  }

  @Test
  void meetsThemFromACurveThatJumpsInsideCells() {
    Curve curve = Curve.step("xi", new double[] {0.1, 0.6, 1}, new double[] {0.01, 0.04, 0.09});
    Initial initial = Initial.curve(StateFunction.formula("xi(t)", Map.of(), curve));
    check(VolterraHeston.of(KERNEL, initial, 0, 0, 0.3), -0.7, 3, 100_000);
  }

  @Test
  void meetsThemWithAKernelOfValuesAlone() {
    Kernel kernel = Kernel.of(-0.6, t -> Math.pow(t, -0.6) / (1 + t));
    check(VolterraHeston.of(kernel, Initial.fixed(0.04), 0.02, 0.3, 0.2), -0.7, 16, 40_000);
  }

  /** With a = 0 most paths come close to 0, where an error in the weights would show. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"0.1, 0.012", "0.1, 0", "0.45, 0", "-0.3, 0"})
  void meetsThemThroughTheExponentialFit(double hurst, double a) {
    VolterraHeston model =
        VolterraHeston.of(StandardKernels.fractional(hurst), Initial.fixed(0.04), a, 0.3, 0.4);
    assertThat(check(model, -0.7, 512, 100_000).remarks().accuracy().exponentials()).isPositive();
  }

  @Test
  void showsMeansOverCellsThatAreNeverNegative() {
    Initial rising = Initial.curve(StateFunction.formula("0.01 + 0.04*t"));
    Moments.Result still =
        Moments.alongPath().run(simulation(VolterraHeston.of(KERNEL, rising, 0, 0, 0), 4, 10));
    assertThat(still.process(2).mean().value()).isCloseTo(0.01 + 0.04 * 0.375, within(1e-15));
    assertThat(still.remarks().notes()).anyMatch(note -> note.contains("mean of the variance"));

    DoubleSummaryStatistics ends = new DoubleSummaryStatistics();
    VolterraHeston dying =
        VolterraHeston.of(StandardKernels.constant(1), Initial.fixed(0.01), 0, 1, 3);
    SamplePaths.each(path -> ends.accept(path.process(50))).run(simulation(dying, 50, 2000));
    assertThat(ends.getMin()).isBetween(0.0, 1e-12);
  }

  @Test
  void warnsOfACurveThatDrivesTheVarianceBelowZero() {
    Initial falling = Initial.curve(StateFunction.formula("if(t < 0.5, 0.09, 0.01)"));
    Simulation simulation = simulation(VolterraHeston.of(KERNEL, falling, 0, 0, 0.4), 16, 2000);
    assertThat(Moments.atEndpoint().run(simulation).remarks().warnings())
        .anyMatch(warning -> warning.contains("the initial curve falls"));
  }

  @Test
  void isTheOnlySchemeForAKernelWithNoSquareIntegral() {
    VolterraHeston model =
        VolterraHeston.of(StandardKernels.fractional(-0.2), Initial.fixed(0.04), 0, 0, 0.4);
    assertThatThrownBy(
            () -> Moments.atEndpoint().run(Simulation.of(model.equation(), Schemes.naive())))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("not square-integrable", "ivi");
  }

  private static OptionPrices.Result check(
      VolterraHeston model, double correlation, int steps, long paths) {
    Smile exact = FourierPricer.of(model, correlation).schemeSmile(1, steps);
    OptionPrices.Result result =
        OptionPrices.of(Asset.of(model.volatility()).withCorrelation(correlation).withSpot(1))
            .withLogStrikes(-0.3, 0, 0.05)
            .withoutBiasCheck()
            .run(simulation(model, steps, paths));
    for (Quote quote : result.quotes()) {
      double k = quote.logStrike();
      double call = exact.price(k) + Math.max(0, -Math.expm1(k));
      assertThat(quote.price().value()).isCloseTo(call, within(4 * quote.price().standardError()));
    }
    // On so few steps the bias, which is known exactly, may rightly draw a warning.
    assertThat(result.remarks().warnings())
        .allMatch(warning -> warning.startsWith("the discretisation bias"));
    return result;
  }

  private static Simulation simulation(VolterraHeston model, int steps, long paths) {
    return Simulation.of(model.equation(), Schemes.ivi()).withSteps(steps).withPaths(paths);
  }
}
