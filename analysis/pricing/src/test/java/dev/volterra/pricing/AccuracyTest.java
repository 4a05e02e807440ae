package dev.volterra.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.pricing.internal.Driver;
import dev.volterra.pricing.internal.montecarlo.Controls;
import dev.volterra.pricing.internal.montecarlo.Europeans;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.studies.BlockRunner;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Estimator;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccuracyTest {
  private static final double ACCURACY = 0.0005;
  private static final Simulation MILD = Models.fractional(0.2);
  private static final OptionPrices SMILE =
      OptionPrices.of(Models.bergomi(0.2, 1.5, 0.2, -0.7))
          .withLogStrikes(-0.3, 0, 0.2)
          .withAccuracy(0.002);

  /**
   * The limits are from the exact law on 1,024 or 2,048 steps by dense Cholesky in NumPy, with two
   * million paths, extrapolated. Each is good to 0.02 points.
   */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "0.07, 1.9, 0.235, 0.25, -0.9, -0.1787, 0.1041, 29.658, 20.630, 15.487",
    "0.07, 1.9, 0.235, 0.25, 0, -0.1475, 0.1656, 24.175, 21.749, 24.673",
    "0.2, 1.5, 0.2, 1, -0.7, -0.3, 0.2, 24.659, 17.119, 13.606"
  })
  void reachesTheLimitsOfRoughBergomi(ArgumentsAccessor row) {
    double hurst = row.getDouble(0);
    OptionPrices study =
        OptionPrices.of(Models.bergomi(hurst, row.getDouble(1), row.getDouble(2), row.getDouble(4)))
            .withMaturities(row.getDouble(3))
            .withLogStrikes(row.getDouble(5), 0, row.getDouble(6))
            .withAccuracy(ACCURACY);
    int seeds = 20;
    double[] squares = new double[3];
    for (int seed = 1; seed <= seeds; seed++) {
      OptionPrices.Result result = study.run(Models.fractional(hurst).withSeed(seed));
      assertThat(result.remarks().warnings()).isEmpty();
      assertThat(result.quotes()).allMatch(Quote::reachedTarget);
      for (int strike = 0; strike < 3; strike++) {
        squares[strike] +=
            Math.pow(
                Models.implied(result.quotes().get(strike)) - row.getDouble(7 + strike) / 100, 2);
      }
    }
    assertThat(Arrays.stream(squares).map(sum -> Math.sqrt(sum / seeds)).max().orElseThrow())
        .isLessThan(ACCURACY);
  }

  @Tag("slow")
  @Test
  void pricesScatterOverSeedsAsTheirStandardErrorsSay() {
    int seeds = 100;
    List<List<Quote>> smiles =
        IntStream.range(0, seeds)
            .mapToObj(seed -> SMILE.run(MILD.withSeed(seed)).quotes())
            .toList();
    for (int strike = 0; strike < 3; strike++) {
      Covariances sums = new Covariances(2);
      for (List<Quote> smile : smiles) {
        Estimate price = smile.get(strike).price();
        sums.add(new double[] {price.value()}, new double[] {Math.pow(price.standardError(), 2)});
      }
      assertThat(Math.sqrt(sums.covariance(0, 0) / sums.mean(1)))
          .isCloseTo(1, within(4 / Math.sqrt(2.0 * seeds)));
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"2, 0.3", "1.5, 0.6", "0.5, 1"})
  void hestonByTheGeneralMethodMeetsItsFourierPrice(double lambda, double nu) {
    OptionPrices study =
        OptionPrices.of(Models.ROOT).withLogStrikes(-0.3, 0, 0.2).withAccuracy(ACCURACY);
    Simulation simulation = Simulation.of(Models.heston(0.5, lambda, nu), Schemes.smart());
    List<Quote> exact = study.run(simulation).quotes();
    assertThat(exact)
        .allMatch(quote -> quote.method() == PricingMethod.FOURIER && quote.reachedTarget());
    assertWithin(
        study.withMethod(PricingMethod.MONTE_CARLO).run(simulation),
        exact.stream().mapToDouble(Models::implied).toArray());
  }

  /**
   * The reference is by Fourier inversion in SciPy, with the model's Riccati equations solved by
   * RK45.
   */
  @Test
  void steinSteinMeetsItsFourierPrice() {
    Equation volatility =
        Equation.of(StandardKernels.constant(1))
            .withDrift("4*(0.2 - x)")
            .withDiffusion("0.3")
            .withInitial(0.2);
    assertWithin(
        OptionPrices.of(Asset.of(StateFunction.formula("x")).withCorrelation(-0.7))
            .withLogStrikes(-0.3, 0, 0.2)
            .withAccuracy(ACCURACY)
            .run(Simulation.of(volatility, Schemes.smart())),
        new double[] {0.2579689, 0.2118640, 0.1801555});
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, -0.2})
  void iviChoosesItsStepsFromItsExactBias(double hurst) {
    OptionPrices study =
        OptionPrices.of(Models.ROOT).withLogStrikes(-0.3, 0, 0.2).withAccuracy(ACCURACY);
    Simulation simulation = Simulation.of(Models.heston(hurst, 0.3, 0.4), Schemes.ivi());
    OptionPrices.Result result = study.withMethod(PricingMethod.MONTE_CARLO).run(simulation);
    assertWithin(
        result, study.run(simulation).quotes().stream().mapToDouble(Models::implied).toArray());
    assertThat(result.quotes().get(0).steps()).isLessThanOrEqualTo(64);
  }

  /**
   * The scheme's exact price on two steps is 8.341189937, and the model's 8.336636129, by NumPy.
   */
  @Test
  void iviOnAGridGivesThatGridsPriceAndItsExactBias() {
    Quote quote =
        OptionPrices.of(Models.ROOT.withSpot(100).withRate(0.03))
            .withStrikes(100)
            .run(
                Simulation.of(Models.heston(0.1, 0.3, 0.4), Schemes.ivi())
                    .withSteps(2)
                    .withPaths(100_000))
            .quotes()
            .get(0);
    assertThat(quote.price().value())
        .isCloseTo(8.341189937, within(4 * quote.price().standardError()));
    assertThat(quote.bias().orElseThrow().value())
        .isCloseTo(8.341189937 - 8.336636129, within(1e-5));
  }

  @Tag("slow")
  @Test
  void eulerOnRoughHestonSaysThatItMisses() {
    OptionPrices.Result result =
        OptionPrices.of(Models.ROOT.withSpot(100).withRate(0.03))
            .withStrikes(100)
            .withAccuracy(ACCURACY)
            .withMethod(PricingMethod.MONTE_CARLO)
            .withMostWork(2e7)
            .run(Simulation.of(Models.heston(0.1, 0.3, 0.4), Schemes.smart()));
    Quote quote = result.quotes().get(0);
    assertThat(quote.reachedTarget()).isFalse();
    Estimate bias = quote.bias().orElseThrow();
    assertThat(quote.price().value() - bias.value())
        .isCloseTo(8.336636, within(3 * bias.standardError()));
    assertThat(result.remarks().warnings()).anyMatch(text -> text.contains("for want of steps"));
  }

  @Test
  void aHopelessStrikeIsNamedAndTheOthersStillReachTheAccuracy() {
    OptionPrices.Result result = SMILE.withLogStrikes(0, 4).withMostWork(1e7).run(MILD);
    assertThat(result.quotes()).extracting(Quote::reachedTarget).containsExactly(true, false);
    assertThat(result.remarks().warnings())
        .anyMatch(text -> text.contains("is missed at strike 54.5982"));
    assertThat(result.quotes().get(0).paths() * result.quotes().get(0).steps())
        .isLessThan(10_000_000);
    assertThatThrownBy(() -> SMILE.withMostWork(100).run(MILD)).hasMessageContaining("is too low");
  }

  @Test
  void theStepOfAKnownVolatilityIsExtrapolatedAway() {
    Quote quote =
        OptionPrices.of(Asset.of(StateFunction.formula("t")))
            .withAccuracy(1e-5)
            .run(MILD)
            .quotes()
            .get(0);
    assertThat(Models.implied(quote)).isCloseTo(Math.sqrt(1.0 / 3), within(1e-5));
    assertThat(quote.reachedTarget()).isTrue();
  }

  @Test
  void threadsChangeNothingAndParityIsExact() {
    List<Quote> calls = SMILE.run(MILD, MonteCarlo.on(BlockRunner.threads(1))).quotes();
    assertThat(SMILE.run(MILD, MonteCarlo.on(BlockRunner.threads(3))).quotes()).isEqualTo(calls);
    Quote put = SMILE.withType(OptionType.PUT).run(MILD).quotes().get(0);
    assertThat(calls.get(0).price().value() - put.price().value())
        .isCloseTo(1 - put.strike(), within(1e-14));
  }

  @Test
  void theFiltersAreLooserForAnAccuracyUnlessAToleranceWasGiven() {
    OptionPrices study = OptionPrices.of(Models.bergomi(0.2, 1, 0.2, -0.7)).withAccuracy(0.005);

    double chosen = study.run(MILD).remarks().accuracy().noiseError();
    double given = study.run(MILD.withTolerance(1e-8)).remarks().accuracy().noiseError();

    assertThat(chosen).isBetween(1e-8, 1e-4);
    assertThat(given).isLessThan(1e-8);
  }

  @Test
  void aFrozenDesignIsSmoothInTheParameters() {
    DoubleFunction<Driver> drivers =
        eta -> Driver.of(Models.bergomi(0.2, eta, 0.2, -0.7), MILD.equation());
    Controls controls =
        Controls.of(drivers.apply(1.5), List.of(1.0), MILD, MonteCarlo.local()).get(0);
    DoubleFunction<Estimator> estimators =
        eta ->
            Estimator.of(
                    new Europeans(
                        drivers.apply(eta),
                        List.of(new Europeans.Expiry(1, 1, 1, List.of(0.1), controls)),
                        1,
                        Controls.ALL,
                        true,
                        false))
                .withExtrapolation(Estimator.Extrapolation.ALWAYS);
    Estimator.Result found = estimators.apply(1.5).withAccuracy(0.01).run(MILD);
    Simulation frozen = MILD.withSteps(found.steps()).withPaths(found.paths());
    double[] prices =
        DoubleStream.of(1.499, 1.5, 1.501)
            .map(
                eta ->
                    estimators
                        .apply(eta)
                        .withoutBiasCheck()
                        .withControlsOf(found)
                        .run(frozen)
                        .value(0)
                        .value())
            .toArray();
    assertThat(prices[1]).isEqualTo(found.value(0).value());
    assertThat(prices[2] - prices[1])
        .isCloseTo(prices[1] - prices[0], within(0.01 * Math.abs(prices[1] - prices[0])));
  }

  @Test
  void theFourierMethodRefusesAnotherModelWithTheReason() {
    Simulation heston = Simulation.of(Models.heston(0.1, 0.3, 0.4), Schemes.smart());
    assertThatThrownBy(
            () ->
                OptionPrices.of(Asset.of(StateFunction.formula("x")))
                    .withMethod(PricingMethod.FOURIER)
                    .run(heston))
        .hasMessageContaining("the volatility 'x' is not sqrt(x)");
  }

  private static void assertWithin(OptionPrices.Result result, double[] exact) {
    assertThat(result.remarks().warnings()).isEmpty();
    for (int strike = 0; strike < exact.length; strike++) {
      Quote quote = result.quotes().get(strike);
      Estimate implied = quote.impliedVolatility().orElseThrow();
      assertThat(quote.method()).isEqualTo(PricingMethod.MONTE_CARLO);
      assertThat(implied.standardError()).isLessThan(ACCURACY);
      assertThat(implied.value())
          .isCloseTo(exact[strike], within(ACCURACY + 3 * implied.standardError()));
    }
  }
}
