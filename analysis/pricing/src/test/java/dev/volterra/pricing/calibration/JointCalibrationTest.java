package dev.volterra.pricing.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.pricing.OptionPrices;
import dev.volterra.sde.Curve;
import dev.volterra.studies.Simulation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class JointCalibrationTest {
  private static final double WINDOW = 30 / 365.0;
  private static final Curve FLAT = Curve.step("xi", new double[] {1}, new double[] {0.04});
  private static final AssetModel TRUTH =
      Surfaces.BERGOMI.at(Surfaces.values(0.3, 1.5, -0.75), FLAT);
  private static final List<MarketQuote> SMILE = Surfaces.quotes(TRUTH, 0.002, 4, 0.05);

  /** In points, as an exchange lists them. */
  private static List<MarketQuote> onVix(double maturity) {
    return OptionPrices.of(TRUTH.asset())
        .onVix(WINDOW)
        .withMaturities(maturity)
        .withStrikes(0.2, 0.24, 0.3)
        .withAccuracy(0.01)
        .run(TRUTH.simulation().withSeed(99))
        .quotes()
        .stream()
        .map(
            quote -> {
              double volatility = quote.impliedVolatility().orElseThrow().value();
              return new MarketQuote(
                  maturity,
                  100 * quote.strike(),
                  100 * quote.forward().value(),
                  volatility,
                  volatility);
            })
        .toList();
  }

  private static Calibration fitting(List<MarketQuote> onVix) {
    return Calibration.of(
            SMILE,
            (fitted, curves) ->
                Surfaces.BERGOMI.at(
                    Surfaces.values(0.3, Surfaces.value(fitted, "nu"), -0.75), curves))
        .withParameter("nu", 0.8)
        .withCurve("xi")
        .withAccuracy(0.002)
        .withVixQuotes(onVix);
  }

  @Test
  void aKnownModelComesBackWithItsCurveBeyondTheLastExpiry() {
    List<MarketQuote> quotes = new ArrayList<>(onVix(0.1));
    MarketQuote first = quotes.get(0);
    quotes.add(new MarketQuote(0.1, 22, first.forward(), 0.6, 2));
    quotes.add(new MarketQuote(0.1, 60, first.forward(), 2, 2));

    Calibration.Result result = fitting(quotes).run();

    assertThat(result.parameters().get(0).estimate().value()).isCloseTo(1.5, within(0.08));
    assertThat(result.vixQuotes()).hasSize(3);
    assertThat(result.vixRmse()).isLessThan(0.04);
    assertThat(result.futures().get(0).market()).isEqualTo(first.forward() / 100);
    assertThat(result.futuresRmse()).isLessThan(0.002);
    assertThat(result.curve().orElseThrow().value(0.1 + WINDOW)).isCloseTo(0.04, within(0.002));
    assertThat(result.remarks().notes())
        .contains(
            "left out 1 VIX quote with a spread of more than half the volatility",
            "left out 1 VIX quote outside the ranges of maturity and strike");
    assertThat(result.remarks().warnings()).isEmpty();
  }

  @Test
  @Tag("slow")
  void theFuturesAloneSetTheCurveWhereTheAssetHasNoExpiry() {
    List<MarketQuote> raised =
        onVix(0.25).stream()
            .map(
                quote ->
                    new MarketQuote(
                        0.25,
                        1.1 * quote.strike(),
                        1.1 * quote.forward(),
                        quote.bid(),
                        quote.ask()))
            .toList();

    Curve curve = fitting(raised).run().curve().orElseThrow();

    assertThat(curve.value(0.01)).isCloseTo(0.04, within(0.002));
    assertThat(curve.value(0.3)).isCloseTo(0.04 * 1.21, within(0.002));
  }

  @Test
  void aModelWithoutAClosedVixIsRefusedBeforeAnyPricing() {
    AssetModel cubic =
        new AssetModel(
            Simulation.of(TRUTH.simulation().equation().withDrift("-y^3")), TRUTH.asset());

    assertThatThrownBy(
            () ->
                Calibration.of(SMILE, (values, curves) -> cubic)
                    .withParameter("nu", 1)
                    .withVixQuotes(List.of(new MarketQuote(0.1, 20, 20, 0.9, 1)))
                    .run())
        .hasMessageContaining("the VIX of this model has no closed form");
  }

  @Test
  void quotesThatAreAllTooWideAreRefused() {
    assertThatThrownBy(() -> fitting(List.of(new MarketQuote(0.1, 20, 20, 0.5, 2))).run())
        .hasMessageContaining("every VIX quote has a spread of more than half its volatility");
  }
}
