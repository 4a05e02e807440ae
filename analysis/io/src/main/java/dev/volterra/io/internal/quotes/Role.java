package dev.volterra.io.internal.quotes;

import dev.volterra.io.internal.input.Settings;
import java.util.List;

/**
 * What a column of quotes holds, and its usual names: in lower case, with letters and digits only.
 */
enum Role {
  MATURITY(
      "texp maturity ttm tte tau t timetomaturity timetoexpiry timetoexpiration years yearfraction"
          + " maturityyears tenor"),
  DAYS("days dte daystoexpiry daystoexpiration daystomaturity maturitydays"),
  EXPIRY("expiry expiration expirydate expirationdate expiredate expdate exdate maturitydate"),
  DATE("date quotedate valuationdate tradedate asof asofdate"),
  STRIKE("strike strikeprice k"),
  LOG_STRIKE("logstrike logmoneyness"),
  FORWARD("forward fwd forwardprice f"),
  SPOT("spot spotprice underlyingprice underlyinglast underlying s s0"),
  RATE("rate r interestrate riskfreerate"),
  DIVIDEND("dividend dividendyield divyield div q"),
  DISCOUNT("discount discountfactor df"),
  TYPE("type optiontype cp cpflag callput putcall right"),
  BID("bid bestbid"),
  ASK("ask offer bestask bestoffer"),
  MID("mid"),
  BID_VOL(
      "bidvol bidiv ivbid volbid bidimpliedvol bidimpliedvolatility impliedvolbid bidvolatility"),
  ASK_VOL(
      "askvol askiv ivask volask askimpliedvol askimpliedvolatility impliedvolask askvolatility"),
  VOL(
      "iv impliedvol impliedvolatility implvolatility impvol midvol midiv ivmid markiv vol"
          + " volatility sigma"),
  BID_PRICE("bidprice pricebid"),
  ASK_PRICE("askprice priceask"),
  PRICE("price midprice optionprice premium last lastprice"),
  CALL_BID("callbid cbid bidcall"),
  CALL_ASK("callask cask askcall"),
  CALL("call callprice callmid"),
  PUT_BID("putbid pbid bidput"),
  PUT_ASK("putask pask askput"),
  PUT("put putprice putmid");

  private final String names;

  Role(String names) {
    this.names = names;
  }

  /** The likeliest first. */
  List<String> names() {
    return List.of(names.split(" ", -1));
  }

  String key() {
    return Settings.spelling(this).replace('_', '-');
  }
}
