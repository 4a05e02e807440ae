package dev.volterra.io.internal.quotes;

import static dev.volterra.io.internal.quotes.Chains.TODAY;
import static dev.volterra.io.internal.quotes.Chains.assertIsTheMarket;
import static dev.volterra.io.internal.quotes.Chains.discount;
import static dev.volterra.io.internal.quotes.Chains.forward;
import static dev.volterra.io.internal.quotes.Chains.read;
import static dev.volterra.io.internal.quotes.Chains.tall;
import static dev.volterra.io.internal.quotes.Chains.wide;
import static dev.volterra.pricing.OptionType.CALL;
import static dev.volterra.pricing.OptionType.PUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.pricing.calibration.MarketQuote;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChainShapesTest {
  private static final String CBOE =
      wide(
          """

          S&P 500 Index,Last: 4500,Change:  23.08
          "Date: February 5, 2022 at 8:09 PM EST",Bid: 4420.5,Ask: 4615.43,Size: 1*1,Volume: 0
          Expiration Date,Calls,Bid,Ask,IV,Strike,Puts,Bid,Ask,IV\
          """,
          line ->
              String.join(
                  ",",
                  line.date("EEE MMM dd yyyy"),
                  line.occ(CALL),
                  line.quote(CALL),
                  "0.5",
                  "" + line.strike(),
                  line.occ(PUT),
                  line.quote(PUT),
                  "0.6"));

  static Stream<String> downloads() {
    return Stream.of(
        CBOE,
        wide(
            "SPX (S&P 500 INDEX),4500,+7.49,\n"
                + "Feb 04 2022 @ 14:03 ET,\n"
                + "Calls,Bid,Ask,Vol,Puts,Bid,Ask,Vol,",
            line ->
                older(line, 'A')
                    + line.quote(CALL)
                    + ",7,"
                    + older(line, 'M')
                    + line.quote(PUT)
                    + ",0,"),
        tall(
            "contractSymbol,lastTradeDate,strike,lastPrice,bid,ask,impliedVolatility",
            (line, type) ->
                String.join(
                    ",",
                    line.occ(type),
                    line.strike() > 4500
                        ? "2022-01-28 15:00:00+00:00"
                        : "2022-02-04 20:59:00+00:00",
                    "" + line.strike(),
                    "1.5",
                    line.quote(type),
                    "0.00001")),
        wide(
            "[QUOTE_DATE],[UNDERLYING_LAST],[EXPIRE_DATE],[C_IV],[C_BID],[C_ASK],[STRIKE],[P_BID],[P_ASK],[P_IV]",
            line ->
                String.join(
                    ",",
                    "2022-02-04,4500",
                    line.date("yyyy-MM-dd"),
                    "0.3",
                    line.quote(CALL),
                    "" + line.strike(),
                    line.quote(PUT),
                    "0.3")),
        tall(
            "date,exdate,cp_flag,strike_price,best_bid,best_offer",
            (line, type) ->
                String.join(
                    ",",
                    "20220204",
                    line.date("yyyyMMdd"),
                    type.name().substring(0, 1),
                    "" + 1000 * line.strike(),
                    line.quote(type))),
        wide(
            "date,expiry,Bid,Ask,Strike,Bid.1,Ask.1",
            line ->
                String.join(
                    ",",
                    "02/04/2022",
                    line.date("MM/dd/yyyy"),
                    line.quote(PUT),
                    "" + line.strike(),
                    line.quote(CALL))),
        tall(
            "# As of 04.02.2022\nexpiry,strike,type,iv,price",
            (line, type) ->
                String.join(
                    ",",
                    line.date("dd.MM.yyyy"),
                    "" + line.strike(),
                    type.name(),
                    "0.9",
                    "" + line.price(type))));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("downloads")
  void aDownloadNeedsNoFlag(String text) {
    Chain chain = read(text);

    assertIsTheMarket(chain, 63);
    assertThat(chain.remarks().warnings()).isEmpty();
  }

  @Test
  void columnsThatTheUserNamesWin() {
    Chain prices = read(CBOE, "quote-columns=call-bid=3,call-ask=4,put-bid=8,put-ask=9,vol=5");

    assertIsTheMarket(prices, 63);
    assertThat(prices.remarks().notes()).anyMatch(note -> note.contains("did not fit 'IV' (5)"));
    assertThat(read(CBOE, "quote-columns=vol=5").list())
        .allMatch(
            quote ->
                quote.mid() == 0.5 && Math.abs(quote.forward() - forward(quote.maturity())) < 0.01);
  }

  @Test
  void deribitQuotesInCoinsAndExpiresInTheMorning() {
    long morning = (TODAY.toEpochDay() * 24 + 8) * 3_600_000;
    Chain chain =
        read(
            tall(
                "instrument_name,creation_timestamp,mark_iv,underlying_price,interest_rate,bid_price,ask_price",
                (line, type) -> {
                  double forward = forward(line.maturity());
                  return String.join(
                      ",",
                      "BTC-%s-%s-%s"
                          .formatted(
                              line.date("dMMMyy").toUpperCase(Locale.ROOT),
                              (long) line.strike(),
                              type.name().charAt(0)),
                      "" + morning,
                      "55.5",
                      "" + forward,
                      "0",
                      line.quote(type, 1 / forward / discount(line.maturity())));
                }));

    assertIsTheMarket(chain, 63);
    assertThat(chain.remarks().warnings()).isEmpty();
  }

  @Test
  void dayAndMonthAreSettledByTheLastRow() {
    String rows = "03/04/2024,100,100,0.2\n".repeat(600) + "13/05/2024,100,100,0.2";

    assertThat(
            read("expiry,strike,forward,iv\n" + rows, "valuation-date=2024-01-02")
                .list()
                .get(0)
                .maturity())
        .isEqualTo(92 / 365.0);
  }

  /** Each has a volatility of 25% at nine tenths of the forward, in half a year. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Tenor,90%,100%,110%|6M,25,20,18|1Y,24,20,19",
        "Implied volatilities|,0.9,ATM,1.1|0.5,0.25,0.2,0.18|1,0.24,0.2,0.19",
        "T,90,100,110|0.5,25%,20%,18%|1,24%,20%,19%",
        "T,90,100,110|0.5,25,20%,18|1,24,20%,19",
        "Moneyness,6M,1Y|90%,25,24|100%,20,20|110%,18,19",
        "Tenor,-10%,0%,+10%|6 months,25,20,|1 year,24,20,19",
        "Spot: 4000|Days/Strike,3600,4000,4400|182.5,25,20,18|365,24,20,19",
        "Expiry,Forward,90%,100%|6M,50,25,20|1Y,51,24,20"
      })
  void aGridIsReadEitherWayRound(String lines) {
    MarketQuote first = read(lines.replace('|', '\n')).list().get(0);

    assertThat(new double[] {first.maturity(), first.strike() / first.forward(), first.mid()})
        .containsExactly(new double[] {0.5, 0.9, 0.25}, within(1e-12));
  }

  @Test
  void aGridByDeltaIsRefused() {
    assertThatThrownBy(() -> read("Tenor,25D Put,ATM,25D Call\n1M,11,10,10.5\n3M,11,10,10.5"))
        .hasMessageContaining("by delta");
  }

  private static String older(Chains.Line line, char january) {
    return "%s %s (SPX%s%c%d-E),"
        .formatted(
            line.date("yy MMM"),
            line.strike(),
            line.date("yydd"),
            (char) (january + line.expiry().getMonthValue() - 1),
            (long) line.strike());
  }
}
