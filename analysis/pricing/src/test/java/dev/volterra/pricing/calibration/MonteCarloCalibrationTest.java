package dev.volterra.pricing.calibration;

import static dev.volterra.pricing.calibration.Surfaces.BERGOMI;
import static dev.volterra.pricing.calibration.Surfaces.MATURITIES;
import static dev.volterra.pricing.calibration.Surfaces.XI;
import static dev.volterra.pricing.calibration.Surfaces.from;
import static dev.volterra.pricing.calibration.Surfaces.quotes;
import static dev.volterra.pricing.calibration.Surfaces.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.pricing.PricingMethod;
import dev.volterra.studies.Estimate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class MonteCarloCalibrationTest {
  private static final double[] TRUTH = {0.1, 1.8, -0.75};
  private static final double ACCURACY = 0.0005;
  private static final List<MarketQuote> QUOTES =
      quotes(BERGOMI.at(values(TRUTH[0], TRUTH[1], TRUTH[2]), XI), ACCURACY, 7, MATURITIES);

  @ParameterizedTest
  @CsvSource({"0.45, 0.5, -0.1", "0.02, 3.5, -0.95", "0.3, 1, 0.5"})
  void roughBergomiComesBackFromDistantStarts(double hurst, double eta, double correlation) {
    Calibration.Result result = from(QUOTES, BERGOMI, hurst, eta, correlation).run();

    double[] largest = {0.02, 0.15, 0.03};
    for (int index = 0; index < TRUTH.length; index++) {
      Estimate estimate = result.parameters().get(index).estimate();
      assertThat(estimate.value()).isCloseTo(TRUTH[index], within(3 * estimate.standardError()));
      assertThat(estimate.standardError()).isLessThan(largest[index]);
    }
    assertThat(result.quotes())
        .allSatisfy(
            quote ->
                assertThat(quote.volatility().value())
                    .isCloseTo(
                        quote.market().mid(),
                        within(4 * Math.hypot(ACCURACY, quote.volatility().standardError()))));
    assertThat(result.method()).isEqualTo(PricingMethod.MONTE_CARLO);
    assertThat(result.remarks().warnings()).isEmpty();
  }

  @Test
  void theErrorIsFromAFreshSeedOnAnyNumberOfThreads() {
    // One value fits one quote exactly on the fit's own paths.
    Calibration calibration =
        Calibration.of(
                QUOTES.subList(4, 5),
                (none, curves) -> BERGOMI.at(values(TRUTH[0], TRUTH[1], TRUTH[2]), curves))
            .withCurve("xi")
            .withAccuracy(0.002);
    List<Double> own = new ArrayList<>();
    Calibration.Result result =
        calibration.withThreads(1).withProgress((none, rmse) -> own.add(rmse)).run();

    assertThat(result.rmse()).isGreaterThan(own.get(own.size() - 1));
    assertThat(calibration.withThreads(3).run().quotes()).isEqualTo(result.quotes());
  }
}
