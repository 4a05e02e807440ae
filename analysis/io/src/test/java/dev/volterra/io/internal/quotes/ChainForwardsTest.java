package dev.volterra.io.internal.quotes;

import static dev.volterra.io.internal.quotes.Chains.assertIsTheMarket;
import static dev.volterra.io.internal.quotes.Chains.discount;
import static dev.volterra.io.internal.quotes.Chains.forward;
import static dev.volterra.io.internal.quotes.Chains.read;
import static dev.volterra.io.internal.quotes.Chains.tall;
import static dev.volterra.io.internal.quotes.Chains.wide;
import static dev.volterra.pricing.OptionType.CALL;
import static dev.volterra.pricing.OptionType.PUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.pricing.Asset;
import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.calibration.MarketQuote;
import dev.volterra.sde.StateFunction;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainForwardsTest {
  private static final String HEAD = "maturity,strike,type,bid,ask";
  private static final String CLEAN = tall(HEAD, (line, type) -> row(line, type, 1));

  @Test
  void parityGivesTheForwardsAndDiscountsToAnAsset() {
    Asset asset = read(CLEAN).withForwards(Asset.of(StateFunction.constant(0.2)));

    assertThat(Chains.lines().map(Chains.Line::maturity).distinct())
        .hasSize(3)
        .allSatisfy(
            maturity -> {
              assertThat(asset.forward(maturity)).isCloseTo(forward(maturity), within(1e-6));
              assertThat(asset.discount(maturity)).isCloseTo(discount(maturity), within(1e-9));
            });
  }

  @ParameterizedTest
  @CsvSource({
    "spot=4500 rate=0.04 dividend=0.015, ''",
    "spot=4510, ''",
    "rate=0.042, ''",
    "rate=0, a rate of 4%",
    "spot=4500 rate=0.04 dividend=0.05, the given values are used",
    "spot=4500 rate=0.04, parity's values are used",
    "spot=4000, contradicts the spot 4000"
  })
  void givenValuesAreHeldAgainstParity(String flags, String warning) {
    assertThat(read(CLEAN, flags.split(" ", -1)).remarks().warnings())
        .hasSize(warning.isEmpty() ? 0 : 1)
        .allMatch(text -> text.contains(warning));
  }

  @Test
  void aRateThatIsOnlyAssumedDrawsAWarning() {
    String calls = wide(HEAD, line -> row(line, CALL, 1));

    assertThat(read(calls, "spot=4500").remarks().warnings())
        .anyMatch(text -> text.contains("rate is taken as 0"));
    assertThat(read(calls, "spot=4500", "rate=0.04", "dividend=0.015").remarks().warnings())
        .isEmpty();
  }

  @Test
  void aNoisyShortExpiryBorrowsItsRate() {
    Random noise = new Random(1);
    Chain chain =
        read(
            tall(
                HEAD,
                (line, type) ->
                    row(line, type, line.maturity() < 0.1 ? 1 + 0.005 * noise.nextGaussian() : 1)));

    assertThat(chain.terms().discount(28 / 365.0)).isCloseTo(discount(28 / 365.0), within(1e-9));
    assertThat(chain.list()).hasSize(63);
  }

  @Test
  void anExpiryWithoutPairsTakesItsNeighbours() {
    String text =
        tall(
            HEAD,
            (line, type) ->
                line.expiry().getMonthValue() == 8
                        && (type == CALL) == (line.strike() < forward(line.maturity()))
                    ? ""
                    : row(line, type, 1));

    assertIsTheMarket(read(text), 63);
  }

  /** The put is 7 strikes below the money, or at it, where it would also spoil parity. */
  @ParameterizedTest
  @CsvSource({"3625, 3", "3625, 0.3", "4500, 1.3", "4500, 0.7"})
  void aStaleQuoteIsLeftOutAndTheCountsAddUp(double strike, double factor) {
    Chain chain =
        read(
            tall(
                HEAD,
                (line, type) ->
                    row(
                        line,
                        type,
                        line.expiry().getMonthValue() == 8 && line.strike() == strike && type == PUT
                            ? factor
                            : 1)));

    assertIsTheMarket(chain, 62);
    assertThat(String.join(" ", chain.remarks().notes()))
        .contains("read 126 quotes", "63 in the money", "; 1 stale");
  }

  @Test
  void grossArbitrageIsFoundBetweenSparseStrikesAndBetweenExpiries() {
    String smile = "1,100,100,0.2|1,80,100,0.25|1,120,100,0.19|1,60,100,0.3";
    String head = "t,strike,forward,iv|";

    assertThat(read((head + smile + "|1,90,100,0.45").replace('|', '\n')).list())
        .extracting(MarketQuote::strike)
        .containsExactly(100.0, 80.0, 120.0, 60.0);
    assertThat(
            read((head + smile + "|0.5,100,100,0.2|1.5,100,100,0.08|2,100,100,0.2")
                    .replace('|', '\n'))
                .list())
        .extracting(MarketQuote::maturity)
        .contains(0.5, 1.0, 2.0)
        .doesNotContain(1.5);
  }

  @Test
  void aLastPriceFromAnEarlierDayIsStale() {
    Chain chain =
        read(
            tall(
                "symbol,lastTradeDate,lastPrice,bid,ask",
                (line, type) ->
                    line.occ(type)
                        + (line.strike() == 4500
                            ? ",2022-02-01 10:00,99"
                            : ",2022-02-04 15:00," + line.price(type))
                        + ",0,0"));

    assertIsTheMarket(chain, 60);
    assertThat(chain.remarks().notes()).anyMatch(note -> note.contains("6 stale"));
  }

  private static String row(Chains.Line line, OptionType type, double factor) {
    return line.maturity() + "," + line.strike() + "," + type + "," + line.quote(type, factor);
  }
}
