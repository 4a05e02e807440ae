package dev.volterra.io.internal.quotes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.InvalidInputException;
import dev.volterra.pricing.calibration.MarketQuote;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuoteReaderTest {
  private final List<String> said = new ArrayList<>();

  /** Each file has the strike 100, the forward 100, a year to go and a mid volatility of 20%. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",Expiry,Texp,Strike,Bid,Ask,Fwd,CallMid/0,20240215,1,100,0.19,0.21,100,NA |",
        "T;K;F;IV/1;100;100;0,2 |",
        "days,strike,forward,IV (%)/365,100,100,20 |",
        "maturity,strike,forward,bid,ask/1,100,100,19%,21% |",
        "maturity,strike,forward,bid,ask/1,100,100,19,21 | quote-unit=percent",
        "maturity,strike,forward,type,bid,ask,iv/1,100,100,C,0.19,0.21,0.205 |",
        "expiry,strike,spot,rate,q,iv/2024-02-15,100,100,0.03,0.03,0.2 | valuation-date=2023-02-15",
        "quote_date,expiration,strike,iv/20230215,20240215,100,0.2 | spot=100",
        "ttm,strike,fwd,cp_flag,best_bid,best_offer/1,100,100,P,7.9655674554,7.9655674554 |",
        "ttm,strike,fwd,discount,price/1,100,100,0.5,3.9827837277 | type=call",
        "ttm,strike,fwd,call,put/1,100,100,7.9655674554,9 |",
        "a,b,c,d/1,100,100,0.2 | quote-columns=maturity=a,strike=b,forward=3,vol=d",
        "t,log_strike,iv/1,0,0.2 | spot=100"
      })
  void readsQuotesAsPeopleHaveThem(String lines, @Nullable String flag) {
    assertThat(read(lines, flag))
        .singleElement()
        .satisfies(
            quote ->
                assertThat(
                        new double[] {
                          quote.maturity(), quote.strike(), quote.forward(), quote.mid()
                        })
                    .containsExactly(new double[] {1, 100, 100, 0.2}, within(1e-9)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t,strike,forward,iv/1,100,100,20 | --quote-unit",
        "t,strike,forward,bid,ask/1,0.8,1,0.21,0.22/1,1.3,1,0.01,0.011 | --quote-unit",
        "t,strike,forward,type,bid,ask/1,100,100,C,0.19,0.21 | --quote-unit",
        "t,strike,forward,price/1,100,100,8 | --type",
        "t,strike,iv/1,100,0.2 | the forward or the spot",
        "t,strike,spot,rate,iv/1,100,100,4.5,0.2 | a rate of 4.5",
        "t,strike,forward,iv/90,100,100,0.2 | days=NAME",
        "expiry,strike,forward,iv/2024-02-15,100,100,0.2 | --valuation-date",
        "date,expiry,strike,forward,iv/01-02-2023,03-04-2024,100,100,0.2 | day or the month first",
        "date,t,strike,forward,iv/2023-02-15,1,100,100,0.2/2023-02-16,1,100,100,0.2 | several days",
        "t,level,forward,iv/1,100,100,0.2 | strike=NAME",
        "t,strike,forward,bid,ask/1,100,100,0.3,0.2 | 1 crossed"
      })
  void refusesToGuess(String lines, String message) {
    assertThatThrownBy(() -> read(lines, null))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void countsWhatItLeavesOut() {
    List<MarketQuote> quotes =
        read(
            "t,strike,forward,type,bid,ask/1,90,100,P,3,4/1,90,100,C,13,14/1,80,100,C,19,22/1,120,100,C,0,1/1,130,100,C,,1/1,110,100,C,5,4/0,100,100,C,1,2/1,,100,C,1,2/1,95,100,C,10,11",
            null);

    assertThat(quotes).extracting(MarketQuote::strike).containsExactly(90.0, 95.0);
    assertThat(String.join(" ", said))
        .contains(
            "1 with no maturity",
            "1 expired",
            "2 one-sided",
            "1 crossed",
            "1 unreachable",
            "1 in the money");
  }

  private List<MarketQuote> read(String lines, @Nullable String flag) {
    String text = lines.replace('/', '\n');
    Chain chain = flag == null ? Chains.read(text) : Chains.read(text, flag);
    said.addAll(chain.remarks().notes());
    return chain.list();
  }
}
