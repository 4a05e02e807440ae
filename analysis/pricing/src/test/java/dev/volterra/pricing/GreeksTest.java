package dev.volterra.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.sde.StateFunction;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Simulation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GreeksTest {
  private static final double SIGMA = 0.2;
  private static final double[] STRIKES = {90, 110};
  private static final Simulation COARSE = Models.fractional(0.5).withSteps(4).withPaths(40_000);

  @ParameterizedTest
  @CsvSource({"0, CALL", "-0.7, PUT", "1, CALL", "-1, PUT"})
  void optionsMeetBlackScholes(double correlation, OptionType type) {
    DoubleFunction<OptionPrices> study =
        sigma -> OptionPrices.of(flat(sigma, correlation)).withStrikes(STRIKES).withType(type);
    OptionPrices.Result result =
        study
            .apply(SIGMA)
            .withGreeks(Greek.values())
            .withDerivative("sigma", SIGMA, study, sigma -> COARSE)
            .run(COARSE);

    for (Quote quote : result.quotes()) {
      assertMeets(quote, blackScholes(at -> at.option(type, quote.strike())), 0.1);
    }
    assertThat(result.remarks().warnings()).isEmpty();
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(doubles = {0, -1})
  void digitalsMeetBlackScholes(double correlation) {
    DoubleFunction<PayoffPrices> study =
        sigma -> PayoffPrices.of(flat(sigma, correlation), "s > strike").withStrikes(85);
    PayoffPrices.Result result =
        study
            .apply(SIGMA)
            .withGreeks(Greek.values())
            .withDerivative("sigma", SIGMA, study, sigma -> COARSE)
            .run(COARSE.withPaths(200_000));

    assertMeets(result.prices().get(0), blackScholes(at -> at.digital(85)), 0.5);
    assertThat(result.remarks().warnings()).isEmpty();
  }

  /** Without a rate, a call that dies at its strike B is worth S − B, with a kink at S = B. */
  @Test
  @Tag("slow")
  void aDifferenceKeepsClearOfACloseBarrier() {
    Asset asset = Asset.of(StateFunction.constant(SIGMA)).withSpot(100);
    Price price =
        PayoffPrices.of(asset, "max(s - 99, 0)*(lowest(s) > 99)")
            .withGreeks(Greek.DELTA)
            .run(COARSE.withPaths(200_000))
            .prices()
            .get(0);

    Estimate delta = price.greeks().getOrDefault("delta", price.price());
    assertThat(delta.value()).isCloseTo(1, within(4 * delta.standardError()));
    assertThat(delta.standardError()).isLessThan(0.06);
  }

  @ParameterizedTest
  @CsvSource({"FOURIER, -0.7", "FOURIER, -1", "FOURIER, 1", "MONTE_CARLO, -0.7", "MONTE_CARLO, -1"})
  @Tag("slow")
  void roughHestonMeetsDifferencesOfFourierPrices(PricingMethod method, double correlation) {
    Asset asset = Models.ROOT.withSpot(100).withRate(0.05).withCorrelation(correlation);
    OptionPrices study = OptionPrices.of(asset).withStrikes(95).withMethod(method);
    Simulation model = Simulation.of(Models.heston(0.1, 0.3, 0.4));
    OptionPrices.Result result =
        study
            .withGreeks(Greek.values())
            .withDerivative(
                "sigma", 0.4, nu -> study, nu -> Simulation.of(Models.heston(0.1, 0.3, nu)))
            .run(method == PricingMethod.FOURIER ? model : model.withSteps(8).withPaths(30_000));

    Map<String, Double> exact =
        differences(
            new Market(100, 0.05, 1, 0.4),
            2e-3,
            at ->
                OptionPrices.of(asset.withSpot(at.spot).withRate(at.rate))
                    .withStrikes(95)
                    .withMaturities(at.maturity)
                    .withAccuracy(1e-9)
                    .run(Simulation.of(Models.heston(0.1, 0.3, at.sigma)))
                    .quotes()
                    .get(0)
                    .price()
                    .value());
    assertMeets(result.quotes().get(0), exact, method == PricingMethod.FOURIER ? 0.01 : 0.2);
  }

  @Test
  void aParameterAtTheEndOfItsRangeIsMovedInwards() {
    DoubleFunction<OptionPrices> study =
        correlation -> OptionPrices.of(Models.ROOT.withCorrelation(correlation));
    Simulation model = Simulation.of(Models.heston(0.5, 1, 0.3));
    DoubleUnaryOperator price =
        correlation ->
            study.apply(correlation).withAccuracy(1e-9).run(model).quotes().get(0).price().value();
    double exact =
        (4 * price.applyAsDouble(-0.998)
                - 3 * price.applyAsDouble(-1)
                - price.applyAsDouble(-0.996))
            / 0.004;

    for (Simulation simulation : List.of(model, model.withSteps(16).withPaths(30_000))) {
      Quote quote =
          study
              .apply(-1)
              .withDerivative("c", -1, study, correlation -> model)
              .run(simulation)
              .quotes()
              .get(0);
      assertMeets(quote, Map.of("d_c", exact), 1);
    }
  }

  /** At a step of the curve, the maturity's derivative is that with the variance before it. */
  @Test
  void atAStepOfACurveTheMaturityIsShortened() {
    Asset asset = Asset.of(StateFunction.formula("0.2 + 0.2*(t > 1)")).withSpot(100).withRate(0.05);
    Quote quote =
        OptionPrices.of(asset)
            .withStrikes(110)
            .withGreeks(Greek.MATURITY)
            .run(COARSE.withPaths(100))
            .quotes()
            .get(0);

    assertMeets(
        quote,
        Map.of(
            "d_maturity",
            blackScholes(at -> at.option(OptionType.CALL, 110)).getOrDefault("d_maturity", 0.0)),
        0.01);
  }

  @Test
  void askingForGreeksChangesNoPrice() {
    OptionPrices study =
        OptionPrices.of(Models.bergomi(0.2, 1.5, 0.2, -0.7)).withMaturities(0.5, 0.25);
    Simulation simulation = Models.fractional(0.2).withSteps(16).withPaths(2000);

    assertThat(study.withGreeks(Greek.values()).run(simulation).quotes())
        .allMatch(quote -> quote.greeks().size() == 4)
        .extracting(Quote::price)
        .isEqualTo(study.run(simulation).quotes().stream().map(Quote::price).toList());
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"-0.7, false, false", "-1, false, false", "-0.7, true, false", "-0.7, false, true"})
  void standardErrorsMatchTheScatterOverSeeds(double correlation, boolean digital, boolean heston) {
    int seeds = 40;
    DoubleFunction<Asset> asset =
        hurst -> heston ? Models.ROOT : Models.bergomi(hurst, 1.5, 0.2, correlation);
    DoubleFunction<Simulation> model =
        hurst ->
            (heston ? Simulation.of(Models.heston(hurst, 0.3, 0.4)) : Models.fractional(hurst))
                .withSteps(16)
                .withPaths(20_000);
    DoubleFunction<OptionPrices> calls =
        hurst -> OptionPrices.of(asset.apply(hurst)).withoutBiasCheck();
    DoubleFunction<PayoffPrices> digitals =
        hurst -> PayoffPrices.of(asset.apply(hurst), "s > 0.9").withoutBiasCheck();
    Map<String, List<Estimate>> found = new HashMap<>();
    for (int seed = 1; seed <= seeds; seed++) {
      Simulation seeded = model.apply(0.2).withSeed(seed);
      Price price =
          digital
              ? digitals
                  .apply(0.2)
                  .withGreeks(Greek.values())
                  .withDerivative("H", 0.2, digitals, model)
                  .run(seeded)
                  .prices()
                  .get(0)
              : calls
                  .apply(0.2)
                  .withGreeks(Greek.values())
                  .withDerivative("H", 0.2, calls, model)
                  .run(seeded)
                  .quotes()
                  .get(0);
      price
          .greeks()
          .forEach(
              (key, value) -> found.computeIfAbsent(key, none -> new ArrayList<>()).add(value));
    }

    assertThat(found).hasSize(5);
    found.forEach(
        (key, all) -> {
          double scatter =
              new DescriptiveStatistics(all.stream().mapToDouble(Estimate::value).toArray())
                  .getStandardDeviation();
          double stated =
              new DescriptiveStatistics(all.stream().mapToDouble(Estimate::standardError).toArray())
                  .getQuadraticMean();
          // The deviation of 40 normals has a standard error of 0.113 of itself.
          assertThat(scatter / stated).as(key).isCloseTo(1, within(3.5 * 0.113));
        });
  }

  /**
   * Each within four of its errors once its bias is taken off, and with an error below this share.
   */
  private static void assertMeets(Price price, Map<String, Double> exact, double share) {
    assertThat(price.greeks()).containsOnlyKeys(exact.keySet());
    price
        .greeks()
        .forEach(
            (key, found) -> {
              double value = Objects.requireNonNull(exact.get(key));
              Estimate bias = Objects.requireNonNull(price.greekBiases().get(key));
              double error = Math.hypot(found.standardError(), bias.standardError());
              assertThat(found.value() - bias.value())
                  .as(key)
                  .isCloseTo(value, within(4 * error + 5e-5 * Math.abs(value)));
              assertThat(error).as(key).isLessThan(share * Math.abs(value));
            });
  }

  private static Asset flat(double sigma, double correlation) {
    return Asset.of(StateFunction.constant(sigma))
        .withSpot(100)
        .withRate(0.05)
        .withCorrelation(correlation);
  }

  private static Map<String, Double> blackScholes(ToDoubleFunction<Market> price) {
    return differences(new Market(100, 0.05, 1, SIGMA), 1e-4, price);
  }

  /** Central differences, with this share of each number as the step. */
  private static Map<String, Double> differences(
      Market at, double share, ToDoubleFunction<Market> price) {
    BiFunction<Integer, Integer, Double> moved =
        (number, side) -> {
          double[] all = {at.spot, at.rate, at.maturity, at.sigma};
          all[number] *= 1 + side * share;
          return price.applyAsDouble(new Market(all[0], all[1], all[2], all[3]));
        };
    IntToDoubleFunction slope =
        number -> (moved.apply(number, 1) - moved.apply(number, -1)) / (2 * share);
    return Map.of(
        "delta", slope.applyAsDouble(0) / at.spot,
        "gamma",
            (moved.apply(0, 1) - 2 * moved.apply(0, 0) + moved.apply(0, -1))
                / Math.pow(share * at.spot, 2),
        "d_rate", slope.applyAsDouble(1) / at.rate,
        "d_maturity", slope.applyAsDouble(2) / at.maturity,
        "d_sigma", slope.applyAsDouble(3) / at.sigma);
  }

  private record Market(double spot, double rate, double maturity, double sigma) {
    double digital(double strike) {
      return Math.exp(-rate * maturity) * exercised(strike, -1);
    }

    double option(OptionType type, double strike) {
      double call = spot * exercised(strike, 1) - strike * digital(strike);
      return type == OptionType.CALL ? call : call - spot + strike * Math.exp(-rate * maturity);
    }

    private double exercised(double strike, int side) {
      double deviation = sigma * Math.sqrt(maturity);
      double distance =
          (Math.log(spot / strike) + rate * maturity) / deviation + side * deviation / 2;
      return Erfc.value(-distance / Math.sqrt(2)) / 2;
    }
  }
}
