package dev.volterra.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.InvalidInputException;
import dev.volterra.sde.StateFunction;
import dev.volterra.studies.Estimate;
import java.util.List;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Fixings, windows, sums and the bridge, against Black–Scholes on grids far too coarse for them.
 */
class SchedulesTest {
  private static final double SIGMA = 0.2;
  private static final double RATE = 0.05;
  private static final Asset ASSET =
      Asset.of(StateFunction.constant(SIGMA)).withSpot(100).withRate(RATE).withCorrelation(-0.5);

  @ParameterizedTest
  @CsvSource({"0.5, 1", "0.37, 1", "0.01, 0.02", "0, 0.3"})
  void aForwardStartIsExactAtAnyTimes(double start, double end) {
    assertPrice(
        "max(s(%s)/s(%s) - 1, 0)".formatted(end, start),
        0,
        call(1, 1, end - start) * Math.exp(RATE * (end - start - 1)));
  }

  @Test
  void aTimeMayFollowTheMaturity() {
    assertPrice("max(s/s(t/3) - 1, 0)", 0, call(1, 1, 2.0 / 3) * Math.exp(-RATE / 3));
  }

  @Test
  void aCliquetAndAVarianceSwapAreSumsOverDates() {
    double drift = (RATE - SIGMA * SIGMA / 2) / 4;

    assertPrice("sum(max(s/previous(s) - 1, 0))", 4, 4 * call(1, 1, 0.25) * Math.exp(-0.75 * RATE));
    assertPrice(
        "sum(log(s/previous(s))^2)", 4, Math.exp(-RATE) * (SIGMA * SIGMA + 4 * drift * drift));
    assertPrice("sum(log(s/previous(previous(s))), 0.5, 0.75)", 4, Math.exp(-RATE) * 4 * drift);
  }

  @Test
  void anAutocallableIsTheSameByFixingsAndByDates() {
    Price byFixings =
        price(
            "if(s(0.25) > 100, 0.25, if(s(0.5) > 100, 0.5, if(s(0.75) > 100, 0.75, s > 100)))", 4);

    for (String notYet : List.of("previous(sum(s > 100)) < 1", "previous(highest(s)) <= 100")) {
      assertThat(price("sum(t*(s > 100)*(" + notYet + "))", 4).price())
          .isEqualTo(byFixings.price());
    }
  }

  @Test
  void aWindowAveragesOverItsOwnTimes() {
    assertPrice("average(s, 0.5, 0.75)", 4, 50 * (Math.exp(-0.5 * RATE) + Math.exp(-0.25 * RATE)));
    assertPrice(
        "average(log(s/100), 0.3, 0.45)", 0, Math.exp(-RATE) * 0.375 * (RATE - SIGMA * SIGMA / 2));
  }

  /** The same barrier, written in three ways. */
  @ParameterizedTest
  @ValueSource(
      strings = {"lowest(s) > 99.5", "highest(-log(s)) < -log(99.5)", "highest(s < 99.5) < 1"})
  void aCloseBarrierIsExact(String alive) {
    assertPrice("max(s - 100, 0)*(" + alive + ")", 0, downAndOut(99.5, 1));
  }

  @Test
  void aBarrierMayBeginBetweenPoints() {
    assertPrice(
        "100*max(s/s(0.37) - 1, 0)*(lowest(s/s(0.37), 0.37, t) > 0.97)",
        0,
        Math.exp(-0.37 * RATE) * downAndOut(97, 0.63));
  }

  /** By the reflection principle. */
  @Test
  void theHighestValueOfAWindowIsExact() {
    double level = Math.log(1.1);
    double drift = RATE - SIGMA * SIGMA / 2;
    double deviation = SIGMA * Math.sqrt(0.4);
    double reached =
        normal((drift * 0.4 - level) / deviation)
            + Math.exp(2 * drift * level / (SIGMA * SIGMA))
                * normal((-drift * 0.4 - level) / deviation);

    assertPrice("highest(s, 0, 0.4) > 110", 0, Math.exp(-RATE) * reached);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "s(1.5) | 0 | the path runs from 0 to 1",
        "s(x) | 0 | the same on every path",
        "sum(s) | 0 | runs over dates",
        "previous(s) | 4 | only inside",
        "sum(s/s(t - 0.25)) | 4 | use previous()",
        "lowest(s/s(0.5)) | 0 | before it is known",
        "sum(previous(s/s(0.5)), 0.5, 1) | 4 | before it is known",
        "sum(highest(s)) | 4 | put it in previous()",
        "average(s, 0.3, 0.4) | 4 | none of the 4 dates",
        "average(s, 0.5, 0.2) | 0 | must end after",
        "average(s, 0.5) | 0 | two times"
      })
  void mistakesAreNamed(String formula, int dates, String message) {
    assertThatThrownBy(() -> price(formula, dates))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private static void assertPrice(String formula, int dates, double exact) {
    Price price = price(formula, dates);
    Estimate bias = price.bias().orElseThrow();

    assertThat(price.price().value())
        .isCloseTo(exact, within(4 * price.price().standardError() + 1e-7));
    assertThat(price.price().standardError()).isLessThan(0.04 * exact);
    assertThat(bias.value()).isCloseTo(0, within(4 * bias.standardError() + 1e-7));
  }

  private static Price price(String formula, int dates) {
    PayoffPrices study = PayoffPrices.of(ASSET, formula);
    return (dates > 0 ? study.withDates(dates) : study)
        .run(Models.fractional(0.5).withSteps(4).withPaths(60_000))
        .prices()
        .get(0);
  }

  /** Merton's formula, for the spot and the strike 100. */
  private static double downAndOut(double barrier, double maturity) {
    return call(100, 100, maturity)
        - Math.pow(barrier / 100, 2 * RATE / (SIGMA * SIGMA) - 1)
            * call(barrier * barrier / 100, 100, maturity);
  }

  private static double call(double spot, double strike, double maturity) {
    double deviation = SIGMA * Math.sqrt(maturity);
    double upper = (Math.log(spot / strike) + RATE * maturity) / deviation + deviation / 2;
    return spot * normal(upper) - strike * Math.exp(-RATE * maturity) * normal(upper - deviation);
  }

  private static double normal(double value) {
    return Erfc.value(-value / Math.sqrt(2)) / 2;
  }
}
