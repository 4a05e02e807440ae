package dev.volterra.io.internal.quotes;

import dev.volterra.io.internal.input.Settings;
import dev.volterra.pricing.OptionType;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a column of quotes holds, and its usual names: in lower case, with letters and digits only.
 * From {@link #BID} on, calls and puts may each have a column of their own.
 */
enum Role {
  MATURITY(
      "texp maturity ttm tte tau t timetomaturity timetoexpiry timetoexpiration years yearfraction"
          + " maturityyears tenor"),
  DAYS("days dte daystoexpiry daystoexpiration daystomaturity maturitydays"),
  EXPIRY("expiry expiration expirydate expirationdate expiredate expdate exdate maturitydate"),
  DATE("date quotedate valuationdate tradedate asof asofdate datadate pricedate"),
  TIMESTAMP("timestamp creationtimestamp quotetime quotedatetime datetime snapshottime"),
  STRIKE("strike strikeprice k"),
  LOG_STRIKE("logstrike logmoneyness"),
  FORWARD("forward fwd forwardprice f impliedforward impfwd"),
  SPOT("spot spotprice underlyingprice underlyinglast underlying s s0 underlyingvalue stockprice"),
  RATE("rate r interestrate riskfreerate"),
  DIVIDEND("dividend dividendyield divyield div q"),
  DISCOUNT("discount discountfactor df"),
  TYPE("type optiontype cp cpflag callput putcall right"),
  /** Known by its cells, whatever its name. */
  SYMBOL(""),
  BID("bid bestbid"),
  ASK("ask offer bestask bestoffer"),
  MID("mid midpoint"),
  BID_VOL(
      "bidvol bidiv ivbid volbid bidimpliedvol bidimpliedvolatility impliedvolbid bidvolatility"),
  ASK_VOL(
      "askvol askiv ivask volask askimpliedvol askimpliedvolatility impliedvolask askvolatility"),
  VOL(
      "iv impliedvol impliedvolatility implvolatility impvol midvol midiv ivmid markiv vol"
          + " volatility sigma"),
  BID_PRICE("bidprice pricebid bestbidprice"),
  ASK_PRICE("askprice priceask bestaskprice"),
  PRICE("price midprice optionprice premium markprice mark settle settlement settlementprice"),
  LAST("last lastprice lastsale ltp"),
  LAST_TRADE("lasttradedate lasttradetime lasttrade"),
  VOLUME("volume totalvolume");

  private final String names;

  Role(String names) {
    this.names = names;
  }

  /** The likeliest first. */
  List<String> names() {
    return names.isEmpty() ? List.of() : List.of(names.split(" ", -1));
  }

  /** Those of one side's column, such as "call bid", "C_BID" and "bid (call)". */
  List<String> names(OptionType side) {
    String word = Settings.spelling(side);
    return Stream.concat(
            names().stream()
                .flatMap(
                    name ->
                        Stream.of(
                            word + name, word + "s" + name, word.charAt(0) + name, name + word)),
            this == PRICE ? Stream.of(word, word + "s") : Stream.empty())
        .toList();
  }

  boolean hasSides() {
    return compareTo(BID) >= 0;
  }

  String key() {
    return Settings.spelling(this).replace('_', '-');
  }
}
