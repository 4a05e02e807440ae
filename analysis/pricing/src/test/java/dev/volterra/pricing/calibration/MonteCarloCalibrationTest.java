package dev.volterra.pricing.calibration;

import static dev.volterra.pricing.calibration.Surfaces.BERGOMI;
import static dev.volterra.pricing.calibration.Surfaces.MATURITIES;
import static dev.volterra.pricing.calibration.Surfaces.XI;
import static dev.volterra.pricing.calibration.Surfaces.from;
import static dev.volterra.pricing.calibration.Surfaces.quotes;
import static dev.volterra.pricing.calibration.Surfaces.value;
import static dev.volterra.pricing.calibration.Surfaces.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Suppliers;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.studies.BlockJob;
import dev.volterra.studies.BlockRunner;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.MonteCarlo;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonteCarloCalibrationTest {
  private static final double[] TRUTH = {0.1, 1.8, -0.75};
  private static final double ACCURACY = 0.0005;

  /** It takes seconds to price, so only the slow tests ask for it. */
  private static final Supplier<List<MarketQuote>> SURFACE =
      Suppliers.memoize(
          () ->
              quotes(
                  BERGOMI.at(values(TRUTH[0], TRUTH[1], TRUTH[2]), XI), ACCURACY, 7, MATURITIES));

  @Test
  void theVolatilityOfVolatilityComesBackFromOneSmile() {
    double accuracy = 0.002;
    List<MarketQuote> smile = quotes(BERGOMI.at(values(0.3, 1.5, -0.75), XI), accuracy, 4, 0.05);
    Calibration.Result result =
        Calibration.of(
                smile, (fitted, none) -> BERGOMI.at(values(0.3, value(fitted, "nu"), -0.75), XI))
            .withParameter("nu", 0.7)
            .withAccuracy(accuracy)
            .run();

    Estimate estimate = result.parameters().get(0).estimate();
    assertThat(estimate.value()).isCloseTo(1.5, within(4 * estimate.standardError()));
    // So the start, which is 0.8 away, would not pass.
    assertThat(estimate.standardError()).isLessThan(0.15);
    assertThat(result.method()).isEqualTo(PricingMethod.MONTE_CARLO);
    assertThat(result.remarks().warnings()).isEmpty();
  }

  /** At the market's volatility the far quote is within reach, but at the model's it is rare. */
  @Test
  @Tag("slow")
  void aQuoteFarAboveTheModelStillGetsItsAccuracy() {
    List<MarketQuote> smile =
        List.of(
            new MarketQuote(0.004, 0.945, 1, 0.4, 0.4), new MarketQuote(0.004, 1, 1, 0.14, 0.14));

    Calibration.Result result =
        Calibration.of(
                smile, (fitted, none) -> BERGOMI.at(values(0.05, value(fitted, "nu"), -0.8), XI))
            .withParameter("nu", 1.9, 1.8, 2)
            .run();

    assertThat(result.quotes().get(0).volatility().value()).isLessThan(0.35);
    assertThat(result.quotes().get(0).volatility().standardError()).isLessThan(0.003);
  }

  @ParameterizedTest
  @CsvSource({"0.45, 0.5, -0.1", "0.02, 3.5, -0.95", "0.3, 1, 0.5"})
  @Tag("slow")
  void roughBergomiComesBackFromDistantStarts(double hurst, double eta, double correlation) {
    Calibration.Result result = from(SURFACE.get(), BERGOMI, hurst, eta, correlation).run();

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
  @Tag("slow")
  void theErrorIsFromAFreshSeedOnAnyRunner() {
    // One value fits one quote exactly on the fit's own paths.
    Calibration calibration =
        Calibration.of(
                SURFACE.get().subList(4, 5),
                (none, curves) -> BERGOMI.at(values(TRUTH[0], TRUTH[1], TRUTH[2]), curves))
            .withCurve("xi")
            .withAccuracy(0.002);
    List<Double> own = new ArrayList<>();
    Calibration.Result result =
        calibration.withThreads(1).withProgress((none, rmse) -> own.add(rmse)).run();

    assertThat(result.rmse()).isGreaterThan(own.get(own.size() - 1));
    assertThat(calibration.withThreads(3).run().quotes()).isEqualTo(result.quotes());
    AtomicInteger jobs = new AtomicInteger();
    BlockRunner remote =
        new BlockRunner() {
          @Override
          public <A extends Serializable> void run(BlockJob<A> job, Consumer<? super A> sink) {
            jobs.incrementAndGet();
            BlockRunner.threads(1).run(shipped(job), sink);
          }
        };
    assertThat(calibration.withMonteCarlo(MonteCarlo.on(remote)).run().quotes())
        .isEqualTo(result.quotes());
    assertThat(jobs).hasPositiveValue();
  }

  /** A copy of the job, as a cluster would get it. */
  @SuppressWarnings("unchecked")
  private static <A extends Serializable> BlockJob<A> shipped(BlockJob<A> job) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(job);
      out.flush();
      return (BlockJob<A>)
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
