package dev.volterra.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.InvalidInputException;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.pricing.internal.Black;
import dev.volterra.pricing.internal.montecarlo.Derived;
import dev.volterra.pricing.internal.vix.VixModel;
import dev.volterra.pricing.internal.vix.VixPaths;
import dev.volterra.pricing.internal.vix.VixPilot;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.SystemBuilder;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.Expectation;
import dev.volterra.studies.Functional;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class VixTest {
  private static final double WINDOW = 30 / 365.0;
  private static final double MATURITY = 0.25;
  private static final Equation ROUGH = Equation.of(StandardKernels.fractional(0.1));
  private static final Equation QUADRATIC =
      ROUGH.withDrift("-1.2*y").withDiffusion("sqrt(0.384*(y - 0.2)^2 + 0.01)");
  private static final String LOGNORMAL = "exp(%1$s*sqrt(0.2)*gamma(0.6)*x - 0.5*%1$s^2*t^0.2)";

  /**
   * The future and then the calls, from an independent implementation in NumPy, with how good they
   * are.
   */
  record Reference(
      Equation equation, String volatility, double[] strikes, double[] values, double goodTo) {}

  static Stream<Reference> references() {
    double[] strikes = {0.18, 0.22, 0.3};
    String mixed =
        "0.235*sqrt(0.3*" + LOGNORMAL.formatted(3) + " + 0.7*" + LOGNORMAL.formatted(1) + ")";
    return Stream.of(
        new Reference(
            ROUGH,
            "0.235*sqrt(" + LOGNORMAL.formatted(1.9) + ")",
            strikes,
            new double[] {0.208350, 0.053174, 0.035746, 0.015994},
            1e-6),
        new Reference(
            ROUGH, mixed, strikes, new double[] {0.217065, 0.049198, 0.029794, 0.011714}, 1e-6),
        new Reference(
            Models.heston(0.1, 0.3, 0.4),
            "sqrt(x)",
            strikes,
            new double[] {0.174683, 0.034465, 0.023647, 0.010697},
            1e-6),
        new Reference(
            Models.heston(0.5, 0.3, 0.4),
            "sqrt(x)",
            strikes,
            new double[] {0.175040, 0.037234, 0.021297, 0.005036},
            1e-6),
        new Reference(
            QUADRATIC,
            "sqrt(0.384*(x - 0.2)^2 + 0.01)",
            new double[] {0.15, 0.2},
            new double[] {0.19589, 0.04790, 0.01823},
            3e-5));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("references")
  void meetsTheReference(Reference reference) {
    OptionPrices.Result result =
        study(reference.equation, reference.volatility)
            .withStrikes(reference.strikes)
            .run(Simulation.of(reference.equation));

    Quote first = result.quotes().get(0);
    assertWithin(first.forward(), first.forwardBias(), reference.values[0], reference.goodTo);
    for (int index = 0; index < reference.strikes.length; index++) {
      Quote quote = result.quotes().get(index);
      assertWithin(quote.price(), quote.bias(), reference.values[index + 1], reference.goodTo);
      assertThat(quote.reachedTarget()).isTrue();
    }
    assertThat(result.remarks().warnings()).isEmpty();
  }

  static Stream<Arguments> models() {
    SystemBuilder pair = Equation.system("a", "b");
    Equation gaussian =
        pair.component("a", ROUGH.withDrift(pair.formula("-y_a + x_b")))
            .component(
                "b", Equation.of(StandardKernels.exponential(3, 1)).withDiffusion("1 + (t > 0.28)"))
            .correlation("a", "b", -0.5)
            .build();
    Equation gamma = Equation.of(StandardKernels.gamma(0.8, 2, 1));
    return Stream.of(
        Arguments.of(gaussian, "0.1*exp(0.2*x_a + 0.5*x_b)"),
        Arguments.of(gaussian, "0.2 + 0.1*x_a - 0.2*y_b"),
        Arguments.of(
            ROUGH.withInitial(Initial.normal(0, 1)), "min(0.1 + 0.1*abs(x), 0.5)*(1 + (t > 0.3))"),
        Arguments.of(
            QUADRATIC.withHistory(0.05, new double[] {0, -0.5, 0.2}),
            "sqrt(0.384*(x - 0.2)^2 + 0.01)"),
        Arguments.of(
            gamma
                .withDrift("0.5 - 4*y - x")
                .withDiffusion("sqrt(2*y^2 + x*y + x^2 + 0.1)")
                .withInitial(Initial.curve(StateFunction.formula("0.2*cos(9*t)"))),
            "sqrt(0.02 + 0.3*x^2 + 0.2*(y - 0.3)^2)"),
        Arguments.of(
            Equation.of(StandardKernels.constant(1))
                .withDrift("3*(0.04 - x)")
                .withDiffusion("x")
                .withInitial(0.09),
            "sqrt(max(x, 0))"));
  }

  /** The mean of VIX² is that of v² over the window, which whole paths up to its end give. */
  @Tag("slow")
  @ParameterizedTest(name = "{index}")
  @MethodSource("models")
  void theMeanSquareIsTheForwardVariance(Equation equation, String volatility) {
    Simulation simulation =
        Simulation.of(equation, Schemes.smart()).withHorizon(MATURITY).withPaths(120_000);
    VixModel model =
        new VixModel(Asset.of(equation.formula(volatility)), equation, MATURITY, WINDOW);
    VixPaths vix =
        VixPaths.of(model, VixPilot.of(model, simulation, 0.005, MonteCarlo.local()), simulation);

    Estimator.Result square = Estimator.of(new Squared(vix)).run(simulation);
    Expectation.Result variance =
        Expectation.of(Functional.formula("average((%s)^2, %s, t)".formatted(volatility, MATURITY)))
            .run(simulation.withHorizon(MATURITY + WINDOW).withPaths(200_000));

    double error = Math.hypot(square.totalError(0), variance.value().standardError());
    assertThat(square.value(0).value()).isCloseTo(variance.value().value(), within(4 * error));
    assertThat(error).isLessThan(0.006 * variance.value().value());
  }

  /** Under v = exp(y) with y Brownian, the VIX is lognormal with the volatility 1. */
  @ParameterizedTest
  @EnumSource(OptionType.class)
  void aLognormalVixHasAFlatSmileAndItsGreeks(OptionType type) {
    Equation brownian = Equation.of(StandardKernels.constant(1));
    DoubleFunction<OptionPrices> study =
        level ->
            OptionPrices.of(Asset.of(StateFunction.formula(level + "*exp(y)")).withRate(0.1))
                .onVix(WINDOW)
                .withMaturities(MATURITY)
                .withLogStrikes(-0.4, 0, 0.5)
                .withType(type);
    Simulation simulation = Simulation.of(brownian).withSteps(4).withPaths(20_000);
    double future = 0.2 * Math.exp(MATURITY / 2) * Math.sqrt(Math.expm1(2 * WINDOW) / (2 * WINDOW));

    List<Quote> quotes =
        study
            .apply(0.2)
            .withDerivative("level", 0.2, study, level -> simulation)
            .run(simulation)
            .quotes();

    int sign = type == OptionType.CALL ? 1 : -1;
    for (Quote quote : quotes) {
      double discount = Math.exp(-0.1 * MATURITY);
      double delta = sign * Erfc.value(-sign * (0.25 - quote.logStrike() / 0.5) / Math.sqrt(2)) / 2;
      assertThat(quote.strike())
          .isCloseTo(quote.forward().value() * Math.exp(quote.logStrike()), within(1e-15));
      assertWithin(quote.forward(), quote.forwardBias(), future, 0);
      assertWithin(quote.impliedVolatility().orElseThrow(), Optional.empty(), 1, 0);
      assertWithin(
          quote.price(),
          quote.bias(),
          discount
              * Black.price(sign, future, quote.strike(), Math.log(future / quote.strike()), 0.5),
          0);
      assertWithin(
          quote.greeks().getOrDefault("d_level", quote.price()),
          Optional.ofNullable(quote.greekBiases().get("d_level")),
          discount * delta * future / 0.2,
          0);
    }
  }

  @Tag("slow")
  @Test
  void standardErrorsMatchTheScatterOverSeeds() {
    OptionPrices study =
        study(QUADRATIC, "sqrt(0.384*(x - 0.2)^2 + 0.01)").withStrikes(0.18).withoutBiasCheck();
    List<Quote> quotes =
        IntStream.rangeClosed(1, 40)
            .mapToObj(
                seed ->
                    study
                        .run(Simulation.of(QUADRATIC).withSteps(16).withPaths(4000).withSeed(seed))
                        .quotes()
                        .get(0))
            .toList();

    for (Function<Quote, Estimate> number :
        List.<Function<Quote, Estimate>>of(
            Quote::forward, Quote::price, quote -> quote.impliedVolatility().orElseThrow())) {
      double scatter =
          new DescriptiveStatistics(
                  quotes.stream().map(number).mapToDouble(Estimate::value).toArray())
              .getStandardDeviation();
      double stated =
          new DescriptiveStatistics(
                  quotes.stream().map(number).mapToDouble(Estimate::standardError).toArray())
              .getQuadraticMean();
      // The deviation of 40 normals has a standard error of 0.113 of itself.
      assertThat(scatter / stated).isCloseTo(1, within(3.5 * 0.113));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-y^3 | 1 | exp(x) | not a formula that is linear",
        "0 | 1 + 0.1*y | 0.2*exp(x) | the square of the volatility",
        "0 | cos(y) | 0.2 + x | the square of the diffusion",
        "0 | 1 + 0.1*y | sqrt(max(x, 0)) | paths reach the floor",
        "-5 | sqrt(max(1 + 2*y, 0)) | 0.2 + x | paths reach the floor"
      })
  void otherModelsAreRefusedWithTheReason(
      String drift, String diffusion, String volatility, String reason) {
    Equation equation = ROUGH.withDrift(drift).withDiffusion(diffusion);

    assertThatThrownBy(() -> study(equation, volatility).run(Simulation.of(equation)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("no closed form", reason);
  }

  private static OptionPrices study(Equation equation, String volatility) {
    return OptionPrices.of(Asset.of(equation.formula(volatility)))
        .onVix(WINDOW)
        .withMaturities(MATURITY);
  }

  private static void assertWithin(
      Estimate found, Optional<Estimate> bias, double exact, double goodTo) {
    double error =
        Math.hypot(
            found.standardError(),
            bias.map(each -> Math.hypot(each.value(), each.standardError())).orElse(0.0));
    assertThat(found.value()).isCloseTo(exact, within(4 * error + goodTo + 1e-9));
  }

  private record Squared(VixPaths source) implements Derived {
    @Override
    public int controls() {
      return 0;
    }

    @Override
    public Values read(PathBatch batch) {
      Values vix = source.read(batch);
      return (index, grid) -> Arrays.stream(vix.of(0, grid)).map(value -> value * value).toArray();
    }
  }
}
