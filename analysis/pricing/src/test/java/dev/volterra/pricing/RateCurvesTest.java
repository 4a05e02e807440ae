package dev.volterra.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.sde.Curve;
import dev.volterra.sde.StateFunction;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RateCurvesTest {
  private static final Curve STEPS =
      Curve.step("r", new double[] {0.3, 2}, new double[] {0.01, 0.05});
  private static final Asset ASSET =
      Asset.of(StateFunction.constant(0.2))
          .withSpot(100)
          .withRateCurve(StateFunction.formula("r(t)", Map.of(), STEPS))
          .withDividendCurve(StateFunction.formula("0.04*t + 2*(abs(t - 0.5) < 0.001)"));

  @Test
  void forwardsAndDiscountsFollowTheIntegralsOfTheRates() {
    assertThat(ASSET.discount(0.2)).isCloseTo(Math.exp(-0.002), within(1e-14));
    assertThat(ASSET.discount(3)).isCloseTo(Math.exp(-0.003 - 2.7 * 0.05), within(1e-14));
    assertThat(ASSET.forward(1)).isCloseTo(100 * Math.exp(0.038 - 0.02 - 0.004), within(1e-9));
  }

  @Test
  void thePathFollowsTheForwardAtEachDate() {
    Price sum =
        PayoffPrices.of(ASSET, "average(s)")
            .withDates(4)
            .run(Models.fractional(0.3).withSteps(16).withPaths(20_000))
            .prices()
            .get(0);

    double exact =
        ASSET.discount(1) * DoubleStream.of(0.25, 0.5, 0.75, 1).map(ASSET::forward).sum() / 4;
    assertThat(sum.price().value()).isCloseTo(exact, within(4 * sum.price().standardError()));
  }

  @Test
  void aRateIsAFiniteFunctionOfTime() {
    assertThatThrownBy(() -> ASSET.withRateCurve(StateFunction.formula("0.01*x")))
        .hasMessageContaining("the rate may read t alone");
    assertThatThrownBy(() -> ASSET.withRateCurve(StateFunction.formula("sqrt(1 - t)")).discount(2))
        .hasMessageContaining("no finite integral up to t = 2");
  }
}
