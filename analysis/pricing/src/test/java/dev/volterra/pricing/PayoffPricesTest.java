package dev.volterra.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.kernel.standard.StandardKernels;
import dev.volterra.schemes.Schemes;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.studies.BlockRunner;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PayoffPricesTest {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
  private static final Asset FLAT =
      Asset.of(StateFunction.constant(0.2)).withCorrelation(-0.5).withSpot(100);
  private static final Simulation BROWNIAN =
      Simulation.of(Equation.of(StandardKernels.constant(1)), Schemes.smart())
          .withSteps(64)
          .withPaths(20_000);
  private static final String GEOMETRIC = "max(exp(average(log(s))) - strike, 0)";

  /** E max(S) − S(0) for a driftless lognormal asset of deviation 0.2 and spot 100. */
  private static final double LOOKBACK =
      100 * ((2 + 0.02) * NORMAL.cumulativeProbability(0.1) + 0.2 * NORMAL.density(0.1) - 1);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theGeometricAsianOptionMeetsItsFormula(boolean toAccuracy) {
    int dates = 12;
    double mean = Math.log(100) + (0.05 - 0.02) * (dates + 1) / (2 * dates);
    double deviation = 0.2 * Math.sqrt((dates + 1.0) * (2 * dates + 1) / 6) / dates;
    double lower = (mean - Math.log(105)) / deviation;
    double exact =
        Math.exp(-0.05)
            * (Math.exp(mean + deviation * deviation / 2)
                    * NORMAL.cumulativeProbability(lower + deviation)
                - 105 * NORMAL.cumulativeProbability(lower));
    PayoffPrices study =
        PayoffPrices.of(FLAT.withRate(0.05), GEOMETRIC).withDates(dates).withStrikes(105);
    PayoffPrices.Result result = (toAccuracy ? study.withAccuracy(0.002) : study).run(BROWNIAN);
    Price price = result.prices().get(0);
    assertThat(price.price().value()).isCloseTo(exact, within(4 * price.price().standardError()));
    // The grids agree at the dates only if they share the asset's own noise.
    assertThat(price.bias().orElseThrow().value()).isCloseTo(0, within(1e-9));
    assertThat(result.remarks().warnings()).isEmpty();
  }

  @Test
  void aLookbackIsExactOnAnyGrid() {
    PayoffPrices.Result result = PayoffPrices.of(FLAT, "highest(s) - 100").run(BROWNIAN);
    Estimate price = result.prices().get(0).price();
    assertThat(price.value()).isCloseTo(LOOKBACK, within(4 * price.standardError()));
    assertThat(result.remarks().warnings()).isEmpty();
  }

  @Test
  void aLookbackOverTheGridsPointsTellsItsBias() {
    PayoffPrices.Result result =
        PayoffPrices.of(
                FLAT, (path, strike) -> Arrays.stream(path.assets()).max().orElseThrow() - 100)
            .run(BROWNIAN);
    Price price = result.prices().get(0);
    double miss = price.price().value() - LOOKBACK;
    assertThat(miss).isLessThan(-1);
    assertThat(price.bias().orElseThrow().value())
        .isCloseTo(
            miss, within(3 * price.bias().orElseThrow().standardError() + 0.25 * Math.abs(miss)));
    assertThat(result.remarks().warnings()).singleElement().asString().contains("too low");
  }

  /** Without a rate, the down-and-in call is worth K/B puts struck at B²/K. */
  @Tag("slow")
  @Test
  void aLookbackAndABarrierReachTheirAccuracy() {
    double put =
        81 * NORMAL.cumulativeProbability(Math.log(0.81) / 0.2 + 0.1)
            - 100 * NORMAL.cumulativeProbability(Math.log(0.81) / 0.2 - 0.1);
    // The payoffs' standard deviations are about 14 and 3.7.
    assertReaches("highest(s) - 100", LOOKBACK, 14);
    assertReaches("max(s - 100, 0)*(lowest(s) < 90)", put / 0.9, 3.7);
  }

  @Test
  void aJavaFunctionGivesWhatItsFormulaDoes() {
    Asset asset = Models.bergomi(0.1, 1.5, 0.2, -0.7);
    Simulation simulation = Models.fractional(0.1).withSteps(32).withPaths(4000);
    UnaryOperator<PayoffPrices> listed =
        study -> study.withDates(4).withStrikes(0.9, 1.1).withMaturities(0.5, 1);
    List<Price> formula =
        listed
            .apply(PayoffPrices.of(asset, "average(max(s - strike, 0)) + x^2"))
            .run(simulation)
            .prices();
    List<Price> function =
        listed
            .apply(
                PayoffPrices.of(
                    asset,
                    (path, strike) ->
                        Arrays.stream(path.assets())
                                .skip(1)
                                .map(s -> Math.max(s - strike, 0) / 4)
                                .sum()
                            + Math.pow(path.process(4), 2)))
            .run(simulation, MonteCarlo.on(BlockRunner.threads(3)))
            .prices();
    assertThat(formula).extracting(Price::steps).containsExactly(16, 16, 32, 32);
    for (int i = 0; i < 4; i++) {
      assertThat(function.get(i).price().value())
          .isCloseTo(formula.get(i).price().value(), within(1e-8));
      assertThat(function.get(i).bias().orElseThrow().value())
          .isCloseTo(formula.get(i).bias().orElseThrow().value(), within(1e-8));
    }
  }

  /** The price 8.336636 is by Fourier inversion in NumPy. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void underIviACallMeetsItsFourierPrice(boolean toAccuracy) {
    PayoffPrices study =
        PayoffPrices.of(Models.ROOT.withSpot(100).withRate(0.03), "max(s - strike, 0)")
            .withStrikes(100);
    PayoffPrices.Result result =
        (toAccuracy ? study.withAccuracy(0.002) : study)
            .run(
                Simulation.of(Models.heston(0.1, 0.3, 0.4), Schemes.ivi())
                    .withSteps(32)
                    .withPaths(20_000));
    Price price = result.prices().get(0);
    assertThat(price.price().value())
        .isCloseTo(8.336636, within(4 * price.price().standardError()));
    assertThat(price.bias().orElseThrow().value())
        .isCloseTo(0, within(4 * price.bias().orElseThrow().standardError()));
    assertThat(result.remarks().warnings()).isEmpty();
  }

  @Test
  void aParameterHidesTheAssetAndTheStrike() {
    PayoffPrices.Result result =
        PayoffPrices.of(FLAT, BROWNIAN.equation(), "s + strike", Map.of("s", 2, "strike", 3))
            .withAccuracy(0.0005)
            .run(BROWNIAN);
    assertThat(result.prices().get(0).price()).isEqualTo(new Estimate(5, 0));
    assertThat(result.remarks().warnings()).isEmpty();
  }

  @Test
  void aPayoffThatNoPathReachesIsNotCalledExact() {
    PayoffPrices.Result result =
        PayoffPrices.of(FLAT, "s > 1000").withAccuracy(0.0005).withMostWork(3e6).run(BROWNIAN);
    assertThat(result.prices().get(0).reachedTarget()).isFalse();
    assertThat(result.remarks().warnings()).anyMatch(text -> text.contains("proves nothing"));
  }

  @Test
  void aPayoffThatIsNotANumberIsNamed() {
    assertThatThrownBy(() -> PayoffPrices.of(FLAT, "log(s - 100)").run(BROWNIAN))
        .hasMessageContaining("the payoff is NaN");
  }

  private static void assertReaches(String payoff, double exact, double deviation) {
    PayoffPrices.Result result = PayoffPrices.of(FLAT, payoff).withAccuracy(0.002).run(BROWNIAN);
    Estimate price = result.prices().get(0).price();
    assertThat(result.remarks().warnings()).isEmpty();
    assertThat(price.standardError()).isLessThan(5 * 0.002 * deviation);
    assertThat(price.value())
        .isCloseTo(exact, within(5 * 0.002 * deviation + 2 * price.standardError()));
  }
}
