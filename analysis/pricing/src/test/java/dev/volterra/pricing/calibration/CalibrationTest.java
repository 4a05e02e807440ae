package dev.volterra.pricing.calibration;

import static dev.volterra.pricing.calibration.Surfaces.HESTON;
import static dev.volterra.pricing.calibration.Surfaces.MATURITIES;
import static dev.volterra.pricing.calibration.Surfaces.XI;
import static dev.volterra.pricing.calibration.Surfaces.fitted;
import static dev.volterra.pricing.calibration.Surfaces.from;
import static dev.volterra.pricing.calibration.Surfaces.quotes;
import static dev.volterra.pricing.calibration.Surfaces.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.ImmutableMap;
import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.pricing.internal.Black;
import dev.volterra.pricing.internal.fourier.Smile;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Initial;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CalibrationTest {
  private static final List<MarketQuote> QUOTES =
      quotes(HESTON.at(values(0.1, 0.35, -0.7), XI), 1e-6, 7, MATURITIES);

  @ParameterizedTest
  @CsvSource({"0.45, 1.5, -0.1", "-0.3, 0.05, -0.99", "0.3, 0.1, 0.6"})
  @Tag("slow")
  void roughHestonComesBackFromDistantStarts(double hurst, double nu, double correlation) {
    Calibration.Result result = from(QUOTES, HESTON, hurst, nu, correlation).run();

    assertThat(fitted(result)).containsExactly(new double[] {0.1, 0.35, -0.7}, within(1e-4));
    assertThat(result.curve().orElseThrow().values()).containsExactly(XI.values(), within(1e-5));
    assertThat(result.rmse()).isLessThan(2e-6);
    assertThat(result.method()).isEqualTo(PricingMethod.FOURIER);
    assertThat(result.remarks().warnings()).isEmpty();
  }

  @Test
  void aFallingCurveInsideTheEquationDrawsAWarning() {
    AssetModel.Family inside =
        (none, curves) -> {
          Initial xi = Initial.curve(StateFunction.formula("xi(t)", none, curves));
          VolterraHeston heston =
              VolterraHeston.of(StandardKernels.fractional(0.1), xi, 0, 0, 0.35);
          return new AssetModel(
              Simulation.of(heston.equation()),
              Asset.of(heston.volatility()).withCorrelation(-0.7));
        };

    Remarks remarks = Calibration.of(QUOTES, inside).withCurve("xi").run().remarks();

    assertThat(remarks.has(Remark.Kind.NEGATIVE_VARIANCE)).isTrue();
  }

  @Test
  void theResultDoesNotDependOnTheThreads() {
    Calibration calibration = from(QUOTES, HESTON, 0.2, 0.4, -0.5);

    assertThat(calibration.withThreads(3).run().quotes())
        .isEqualTo(calibration.withThreads(1).run().quotes());
  }

  @Test
  void aParameterOnItsBoundIsNamedAndTheOthersAreStillFitted() {
    Calibration.Result bounded =
        Calibration.of(QUOTES, HESTON)
            .withParameter("H", 0.4, 0.2, 1)
            .withParameter("nu", 0.5)
            .withParameter("corr", -0.3)
            .withCurve("xi")
            .run();
    Calibration.Result fixed =
        Calibration.of(
                QUOTES,
                (free, curves) ->
                    HESTON.at(
                        ImmutableMap.<String, Double>builder()
                            .putAll(free)
                            .put("H", 0.2)
                            .buildOrThrow(),
                        curves))
            .withParameter("nu", 0.5)
            .withParameter("corr", -0.3)
            .withCurve("xi")
            .run();

    assertThat(bounded.parameters())
        .extracting(FittedParameter::isOnBound)
        .containsExactly(true, false, false);
    assertThat(bounded.rmse()).isCloseTo(fixed.rmse(), withinPercentage(0.1));
    assertThat(bounded.converged()).isTrue();
    assertThat(bounded.remarks().warnings())
        .singleElement()
        .asString()
        .contains("'H'", "lower bound, 0.2");
    // Beyond 1/2 the model is no Volterra Heston, and the correlation has its own range.
    assertThat(bounded.parameters())
        .extracting(FittedParameter::upper)
        .containsExactly(0.5, Double.POSITIVE_INFINITY, 1.0);
  }

  @Test
  void parametersThatActOnlyTogetherOrNotAtAllAreNamed() {
    Calibration.Result result =
        from(
                QUOTES,
                (free, curves) ->
                    Surfaces.heston(
                        free, Surfaces.value(free, "nu") * Surfaces.value(free, "twin"), curves),
                0.2,
                0.5,
                -0.5)
            .withParameter("twin", 2)
            .withParameter("idle", 3)
            .run();

    assertThat(result.parameters())
        .extracting(FittedParameter::isDetermined)
        .containsExactly(true, false, true, false, false);
    assertThat(fitted(result)[1] * fitted(result)[3]).isCloseTo(0.35, within(1e-3));
    assertThat(fitted(result)[4]).isEqualTo(3);
    assertThat(result.remarks().warnings())
        .hasSize(3)
        .allMatch(text -> text.contains("do not determine"));
  }

  /** A flat volatility that is fitted to two quotes is their mean under the squared weights. */
  @ParameterizedTest
  @EnumSource(Weights.class)
  void weightsGiveTheWeightedMean(Weights weights) {
    List<MarketQuote> two =
        List.of(new MarketQuote(0.25, 1, 1, 0.195, 0.205), new MarketQuote(1, 1, 1, 0.29, 0.31));
    double ratio =
        switch (weights) {
          case EQUAL -> 1;
          case SPREAD -> 0.25;
          case VEGA -> 4 * Math.exp(0.05 * 0.05 - 0.15 * 0.15);
        };

    Calibration.Result result =
        Calibration.of(
                two,
                (free, none) ->
                    HESTON.at(
                        values(0.5, 0, 0),
                        Curve.step(
                            "xi",
                            new double[] {1},
                            new double[] {Math.pow(Surfaces.value(free, "flat"), 2)})))
            .withParameter("flat", 0.1)
            .withWeights(weights)
            .run();

    double flat = fitted(result)[0];
    assertThat(flat).isCloseTo((0.2 + ratio * 0.3) / (1 + ratio), within(5e-4));
    assertThat(result.rmse())
        .isCloseTo(Math.hypot(flat - 0.2, flat - 0.3) / Math.sqrt(2), within(1e-8));
  }

  @Test
  void aFailedModelShortensTheStep() {
    List<Double> refused = new ArrayList<>();
    AssetModel.Family holed =
        (free, curves) -> {
          double nu = free.getOrDefault("nu", 0.0);
          if (nu > 0.4 && nu < 1.3 && refused.size() < 3) {
            refused.add(nu);
            throw new SimulationException("a hole");
          }
          return HESTON.at(free, curves);
        };

    assertThat(fitted(from(QUOTES, holed, 0.2, 1.5, -0.5).run()))
        .containsExactly(new double[] {0.1, 0.35, -0.7}, within(1e-4));
    assertThat(refused).isNotEmpty();
  }

  @Test
  void aFitThatIsKeptFromItsMinimumSaysSo() {
    AssetModel.Family fenced =
        (free, curves) -> {
          double nu = free.getOrDefault("nu", 0.0);
          if (nu < 0.8 && nu > -5) {
            throw new SimulationException("a moat");
          }
          return HESTON.at(values(0.1, nu, -0.7), XI);
        };
    Calibration.Result result = Calibration.of(QUOTES, fenced).withParameter("nu", 1).run();

    assertThat(result.converged()).isFalse();
    assertThat(result.remarks().warnings())
        .anyMatch(text -> text.contains("did not converge") && text.contains("a moat"));
  }

  @Test
  void theCurveStaysPositiveWhereTotalVarianceFalls() {
    List<MarketQuote> falling =
        QUOTES.stream()
            .map(
                quote ->
                    quote.maturity() < 1
                        ? quote
                        : new MarketQuote(0.3, Math.pow(quote.strike(), 0.3), 1, 0.1, 0.1))
            .toList();
    Calibration.Result result = from(falling, HESTON, 0.2, 0.4, -0.5).run();

    assertThat(result.curve().orElseThrow().value(0.3)).isCloseTo(1e-4, within(1e-12));
    assertThat(result.remarks().notes()).anyMatch(text -> text.contains("floor"));
  }

  @Test
  void rangesAndUnreachableWingsAreLeftOutAndCounted() {
    List<MarketQuote> more = new ArrayList<>(QUOTES);
    more.add(new MarketQuote(1, 0.01, 1, 0.3, 0.3));
    Calibration.Result result =
        from(more, HESTON, 0.1, 0.35, -0.7)
            .withMaturityRange(0.25, 1)
            .withMoneynessRange(Double.NEGATIVE_INFINITY, 0.1)
            .run();

    assertThat(result.quotes()).hasSize(10);
    assertThat(result.remarks().notes())
        .anyMatch(text -> text.contains("11 quotes outside"))
        .anyMatch(text -> text.contains("1 quote more than 4.5"));
  }

  @Test
  void theSwapOfAModelsSmileIsItsForwardVariance() {
    Smile smile =
        FourierPricing.pricer(HESTON.at(values(0.1, 0.2, -0.7), XI))
            .orElseThrow()
            .withTolerance(1e-9)
            .smile(0.25);
    List<MarketQuote> wide =
        IntStream.rangeClosed(-100, 20)
            .mapToObj(
                index -> {
                  double volatility =
                      2
                          * Black.impliedDeviation(index / 100.0, smile.price(index / 100.0))
                              .orElseThrow();
                  return new MarketQuote(0.25, Math.exp(index / 100.0), 1, volatility, volatility);
                })
            .toList();

    assertThat(Expiry.of(wide).swap()).isCloseTo(0.05 * 0.03 + 0.2 * 0.05, withinPercentage(0.1));
  }

  @Test
  void aDozenNodesGiveASmileToAHundredthOfAPoint() {
    AssetModel model = HESTON.at(values(0.1, 0.35, -0.7), XI);
    Expiry expiry = Expiry.of(quotes(model, 1e-6, 60, 0.25));

    assertThat(new FourierPricing().near(model, expiry).quick().volatilities(model))
        .containsExactly(
            expiry.quotes().stream().mapToDouble(MarketQuote::mid).toArray(), within(1e-4));
  }

  @Test
  void pricesBecomeVolatilitiesUnlessNoneGivesThem() {
    // Black's call at the money is 2 Φ(0.1) − 1 of the forward.
    assertThat(
            MarketQuote.ofPrices(OptionType.CALL, 1, 100, 100, 7.9655674554, 7.9655674554)
                .orElseThrow()
                .mid())
        .isCloseTo(0.2, within(1e-10));
    assertThat(MarketQuote.ofPrices(OptionType.PUT, 1, 120, 100, 20, 22)).isEmpty();
    assertThat(MarketQuote.ofPrices(OptionType.CALL, 1, 120, 100, 50, 101)).isEmpty();
  }

  @Test
  @Tag("slow")
  void standardErrorsMatchTheScatterOverNoisyQuotes() {
    Random random = new Random(1);
    int runs = 40;
    double squares = 0;
    for (int run = 0; run < runs; run++) {
      List<MarketQuote> noisy =
          QUOTES.stream()
              .map(
                  quote -> {
                    double volatility = quote.mid() + 0.002 * random.nextGaussian();
                    return new MarketQuote(
                        quote.maturity(), quote.strike(), 1, volatility, volatility);
                  })
              .toList();
      Estimate hurst = from(noisy, HESTON, 0.1, 0.35, -0.7).run().parameters().get(0).estimate();
      squares += Math.pow((hurst.value() - 0.1) / hurst.standardError(), 2);
    }

    // The root mean square of 40 normals has a standard error of 0.11.
    assertThat(Math.sqrt(squares / runs)).isCloseTo(1, within(0.35));
  }
}
