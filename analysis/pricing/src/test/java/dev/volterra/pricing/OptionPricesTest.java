package dev.volterra.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.pricing.internal.Black;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.StateFunction;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Moments;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionPricesTest {
  private static final Simulation ROUGH =
      Simulation.of(Equation.of(StandardKernels.fractional(0.07)), Schemes.smart())
          .withHorizon(0.25)
          .withSteps(16)
          .withPaths(4000);

  private static Asset bergomi(double eta, double correlation) {
    String volatility = "0.235*exp(0.5*eta*sqrt(2*H)*gamma(H + 0.5)*x - 0.25*eta^2*t^(2*H))";
    return Asset.of(StateFunction.formula(volatility, Map.of("eta", eta, "H", 0.07)))
        .withCorrelation(correlation);
  }

  /**
   * McCrickerd and Pakkanen, "Turbocharging Monte Carlo pricing for the rough Bergomi model", Table
   * 2.
   */
  @ParameterizedTest
  @CsvSource({
    "-0.9, -0.1787, 0.1041, 29.61, 20.61, 15.76",
    "0, -0.1475, 0.1656, 24.17, 21.73, 24.66"
  })
  void meetsThePublishedRoughBergomiSmile(
      double correlation, double left, double right, double first, double second, double third) {
    OptionPrices.Result result =
        OptionPrices.of(bergomi(1.9, correlation))
            .withLogStrikes(left, 0, right)
            .withoutBiasCheck()
            .run(ROUGH.withSteps(312).withPaths(200_000));
    assertThat(
            result.quotes().stream()
                .mapToDouble(quote -> 100 * quote.impliedVolatility().orElseThrow().value())
                .toArray())
        .containsExactly(new double[] {first, second, third}, within(0.15));
    assertThat(result.remarks().warnings()).isEmpty();
  }

  /** The price 8.336634 is from QuantLib's test suite, and 8.97 from Euler on the positive part. */
  @Test
  void tellsOfRoughHestonsBias() {
    Equation variance =
        Equation.of(StandardKernels.fractional(0.1))
            .withDrift("0.3*(0.04 - max(x, 0))")
            .withDiffusion("0.4*sqrt(max(x, 0))")
            .withInitial(0.04);
    Asset asset =
        Asset.of(StateFunction.formula("sqrt(max(x, 0))"))
            .withCorrelation(-0.7)
            .withSpot(100)
            .withRate(0.03);
    OptionPrices.Result result =
        OptionPrices.of(asset)
            .withStrikes(100)
            .run(Simulation.of(variance, Schemes.smart()).withPaths(200_000));
    Quote quote = result.quotes().get(0);
    double miss = quote.price().value() - 8.336634;
    assertThat(quote.price().value())
        .isCloseTo(8.97, within(4 * Math.hypot(0.02, quote.price().standardError())));
    assertThat(quote.bias().orElseThrow().value()).isBetween(miss / 2, 2 * miss);
    assertThat(result.remarks().warnings()).singleElement().asString().contains("bias", "too high");
    // With fewer paths the bias is as large, and harder to see.
    for (int paths : new int[] {1000, 20_000}) {
      Simulation fewer = Simulation.of(variance, Schemes.smart()).withPaths(paths);
      assertThat(OptionPrices.of(asset).withStrikes(100).run(fewer).remarks().warnings())
          .anyMatch(warning -> warning.contains("bias"));
    }
  }

  @Property(tries = 60, seed = "21")
  void aConstantVolatilityGivesBlackScholes(
      @ForAll @DoubleRange(min = 0.05, max = 0.6) double volatility,
      @ForAll @DoubleRange(min = -1, max = 1) double correlation,
      @ForAll @DoubleRange(min = -1.5, max = 1.5) double deviations,
      @ForAll @DoubleRange(min = 0.02, max = 2) double maturity,
      @ForAll OptionType type) {
    Asset asset =
        Asset.of(StateFunction.constant(volatility))
            .withCorrelation(correlation)
            .withSpot(80)
            .withRate(0.04)
            .withDividend(0.01);
    double deviation = volatility * Math.sqrt(maturity);
    double forward = 80 * Math.exp(0.03 * maturity);
    double strike = forward * Math.exp(deviations * deviation);
    int sign = type == OptionType.CALL ? 1 : -1;
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double exact =
        sign
            * Math.exp(-0.04 * maturity)
            * (forward * normal.cumulativeProbability(sign * (deviation / 2 - deviations))
                - strike * normal.cumulativeProbability(-sign * (deviation / 2 + deviations)));
    Quote quote =
        OptionPrices.of(asset)
            .withStrikes(strike)
            .withType(type)
            .run(ROUGH.withHorizon(maturity).withSteps(4).withPaths(20_000))
            .quotes()
            .get(0);
    Estimate implied = quote.impliedVolatility().orElseThrow();
    assertThat(quote.price().value())
        .isCloseTo(exact, within(4 * quote.price().standardError() + 1e-11));
    assertThat(implied.value()).isCloseTo(volatility, within(4 * implied.standardError() + 1e-11));
    assertThat(quote.bias().orElseThrow().value()).isCloseTo(0, within(1e-11));
  }

  @Property(tries = 40, seed = "22")
  void pricesObeyParityAndAreMonotoneAndConvex(
      @ForAll @DoubleRange(min = -1, max = 1) double correlation,
      @ForAll @DoubleRange(min = 0, max = 1.2) double eta,
      @ForAll @IntRange(max = 1000) int seed) {
    Asset asset = bergomi(eta, correlation).withSpot(100).withRate(0.05).withDividend(0.02);
    OptionPrices study =
        OptionPrices.of(asset)
            .withStrikes(IntStream.range(0, 15).mapToDouble(i -> 72 + 4 * i).toArray());
    double[] calls = prices(study, ROUGH.withSeed(seed));
    double[] puts = prices(study.withType(OptionType.PUT), ROUGH.withSeed(seed));
    for (int i = 0; i < 15; i++) {
      assertThat(calls[i] - puts[i])
          .isCloseTo(100 * Math.exp(-0.005) - (72 + 4 * i) * Math.exp(-0.0125), within(1e-10));
      if (i >= 2) {
        assertThat(calls[i]).isLessThanOrEqualTo(calls[i - 1]);
        assertThat(calls[i] - 2 * calls[i - 1] + calls[i - 2]).isGreaterThan(-1e-10);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"-1, 0", "-0.9, -0.18", "-0.9, 0.1", "0, 0"})
  @Tag("slow")
  void pricesSpreadOverSeedsAsTheirStandardErrorsSay(double correlation, double logStrike) {
    OptionPrices study =
        OptionPrices.of(bergomi(1.9, correlation)).withLogStrikes(logStrike).withoutBiasCheck();
    List<Quote> quotes = overSeeds(study, ROUGH);
    assertHonest(quotes, Quote::price);
    assertHonest(quotes, quote -> quote.impliedVolatility().orElseThrow());
  }

  @Test
  @Tag("slow")
  void theBiasSpreadsAsItsStandardErrorSays() {
    // With so little volatility of volatility, the changes between grids are almost all noise.
    List<Quote> quotes =
        overSeeds(
            OptionPrices.of(bergomi(0.1, 0).withSpot(50)), ROUGH.withSteps(64).withPaths(200));
    assertHonest(quotes, quote -> quote.bias().orElseThrow());
  }

  @Property(tries = 300, seed = "23")
  void impliedVolatilityHoldsInTheWingsAndAtOneWeek(
      @ForAll @DoubleRange(min = -30, max = 30) double deviations,
      @ForAll @DoubleRange(min = 0.01, max = 3) double volatility) {
    double deviation = volatility * Math.sqrt(7.0 / 365);
    double logStrike = deviations * deviation;
    double price =
        Black.price(logStrike < 0 ? -1 : 1, 1, Math.exp(logStrike), -logStrike, deviation);
    assertThat(Black.impliedDeviation(logStrike, price).orElseThrow())
        .isCloseTo(deviation, withinPercentage(1e-7));
  }

  @Test
  void aVolatilityThatDoesNotExistIsLeftOutWithANote() {
    OptionPrices.Result result = OptionPrices.of(bergomi(1, -1)).withLogStrikes(3).run(ROUGH);
    assertThat(result.quotes().get(0).impliedVolatility()).isEmpty();
    assertThat(result.remarks().notes()).anyMatch(note -> note.contains("no volatility"));
    assertThat(Black.impliedDeviation(0, 1.01)).isEmpty();
  }

  @Test
  void aPriceThatFewPathsCarryIsWarnedOf() {
    Asset asset = Asset.of(StateFunction.constant(0.2));
    Simulation simulation = ROUGH.withHorizon(1).withSteps(4).withPaths(100_000).withSeed(5);
    assertThat(
            OptionPrices.of(asset.withCorrelation(-0.7))
                .withLogStrikes(0, 0.4, 1.5)
                .run(simulation)
                .remarks()
                .warnings())
        .singleElement()
        .asString()
        .contains("at strike 4.48169 and maturity 1 rests on about");
    assertThat(OptionPrices.of(asset).withLogStrikes(1.5).run(simulation).remarks().warnings())
        .isEmpty();
  }

  @Test
  void noVolatilityIsNotBlamedOnThePaths() {
    Remarks remarks =
        OptionPrices.of(Asset.of(StateFunction.constant(0)).withCorrelation(-0.5))
            .run(ROUGH)
            .remarks();
    assertThat(remarks.notes()).singleElement().asString().contains("volatility is 0");
    assertThat(remarks.warnings()).isEmpty();
  }

  @Test
  void everyMaturityLiesExactlyOnAGrid() {
    // With volatility t the variance is a left sum of t², which betrays the grid.
    OptionPrices study =
        OptionPrices.of(Asset.of(StateFunction.formula("t")))
            .withMaturities(1, 7.0 / 365, 0.2, Math.PI / 10);
    OptionPrices.Result result = study.run(ROUGH.withSteps(100).withPaths(2));
    assertThat(result.quotes()).extracting(Quote::steps).containsExactly(28, 292, 100, 1460);
    for (Quote quote : result.quotes()) {
      double n = quote.steps();
      assertThat(quote.impliedVolatility().orElseThrow().value())
          .isCloseTo(quote.maturity() * Math.sqrt((n - 1) * (2 * n - 1) / 6) / n, within(1e-12));
    }
    assertThat(result.remarks().notes())
        .anyMatch(note -> note.contains("1460 steps"))
        .anyMatch(note -> note.contains("2 grids"));
  }

  @Test
  void warnsWhenTheAssetLosesItsMean() {
    // A lognormal volatility with positive correlation makes a strict local martingale.
    Asset asset = Asset.of(StateFunction.formula("0.5*exp(x)")).withCorrelation(1);
    Simulation brownian =
        Simulation.of(Equation.of(StandardKernels.constant(1)), Schemes.smart()).withHorizon(2);
    OptionPrices.Result result = OptionPrices.of(asset).withoutBiasCheck().run(brownian);
    assertThat(result.remarks().warnings())
        .anyMatch(warning -> warning.contains("misses the spot"));
  }

  /** The reference is the mean of the bounded payoff itself, over the asset's own paths. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPutDoesNotInheritTheMeanThatACallLoses(boolean toAccuracy) {
    Asset asset = Asset.of(StateFunction.formula("0.5*exp(x - 0.5*t)")).withCorrelation(0.8);
    Simulation brownian =
        Simulation.of(Equation.of(StandardKernels.constant(1)), Schemes.smart())
            .withHorizon(2)
            .withSteps(64)
            .withPaths(10_000);
    Covariances payoffs = new Covariances(1);
    AssetPaths.each(asset, path -> payoffs.add(new double[] {Math.max(1.2 - path.asset(64), 0)}))
        .run(brownian.withSeed(2));
    OptionPrices study = OptionPrices.of(asset).withStrikes(1.2).withType(OptionType.PUT);
    OptionPrices.Result result = (toAccuracy ? study.withAccuracy(0.01) : study).run(brownian);
    Estimate price = result.quotes().get(0).price();
    assertThat(price.value())
        .isCloseTo(
            payoffs.mean(0),
            within(4 * Math.hypot(price.standardError(), payoffs.estimate(0).standardError())));
    assertThat(result.remarks().has(Remark.Kind.LOST_MEAN)).isFalse();
    assertThat(study.withType(OptionType.CALL).run(brownian).remarks().has(Remark.Kind.LOST_MEAN))
        .isTrue();
  }

  @Test
  void jointPathsGiveTheSamePriceAndTheSameProcess() {
    Asset asset = bergomi(1.5, -0.7).withSpot(50).withRate(0.1);
    Simulation simulation = ROUGH.withPaths(100_000);
    Covariances payoffs = new Covariances(2);
    AssetPaths.each(
            asset,
            path ->
                payoffs.add(
                    new double[][] {
                      {asset.discount(0.25) * Math.max(path.asset(16) - 53, 0)}, {path.process(16)}
                    }))
        .run(simulation);
    Estimate price =
        OptionPrices.of(asset).withStrikes(53).run(simulation.withSeed(2)).quotes().get(0).price();
    assertThat(payoffs.mean(0))
        .isCloseTo(
            price.value(),
            within(4 * Math.hypot(price.standardError(), payoffs.estimate(0).standardError())));
    assertThat(payoffs.mean(1))
        .isCloseTo(Moments.alongPath().run(simulation).process(16).mean().value(), within(1e-12));
  }

  @Test
  void aVolatilityThatTurnsNanIsNamed() {
    Asset asset = Asset.of(StateFunction.formula("sqrt(x)"));
    assertThatThrownBy(() -> OptionPrices.of(asset).run(ROUGH))
        .hasMessageContainingAll("the volatility 'sqrt(x)' is NaN", "t = 0.015625");
    assertThatThrownBy(() -> AssetPaths.each(asset, path -> {}).run(ROUGH))
        .isInstanceOf(SimulationException.class);
  }

  private static List<Quote> overSeeds(OptionPrices study, Simulation simulation) {
    return IntStream.range(0, 300)
        .mapToObj(seed -> study.run(simulation.withSeed(seed)).quotes().get(0))
        .toList();
  }

  private static void assertHonest(List<Quote> quotes, Function<Quote, Estimate> estimate) {
    Covariances sums = new Covariances(2);
    quotes.stream()
        .map(estimate)
        .forEach(
            each -> sums.add(new double[][] {{each.value()}, {Math.pow(each.standardError(), 2)}}));
    assertThat(Math.sqrt(sums.covariance(0, 0) / sums.mean(1)))
        .isCloseTo(1, within(4 / Math.sqrt(2.0 * quotes.size())));
  }

  private static double[] prices(OptionPrices study, Simulation simulation) {
    return study.withoutBiasCheck().run(simulation).quotes().stream()
        .mapToDouble(quote -> quote.price().value())
        .toArray();
  }
}
