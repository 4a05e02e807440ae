package dev.volterra.io.internal.quotes;

import dev.volterra.pricing.calibration.MarketQuote;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/** Finds whole expiries whose variance at the money is grossly out of order with the others'. */
final class CalendarSpreads {
  /** Total variance cannot fall, and a fall to this share is no matter of spreads or of hours. */
  private static final double GROSS_FALL = 0.7;

  /** More maturities than can be fitted are not worth comparing in pairs. */
  private static final int MOST_EXPIRIES = 500;

  private CalendarSpreads() {}

  /** Of two expiries alone, neither can be blamed. */
  static List<MarketQuote> without(List<MarketQuote> quotes, Flaws flaws) {
    List<MarketQuote> atTheMoney =
        new ArrayList<>(
            quotes.stream()
                .filter(quote -> Math.abs(quote.logStrike()) <= Math.sqrt(variance(quote)) / 2)
                .collect(
                    Collectors.toMap(
                        MarketQuote::maturity,
                        quote -> quote,
                        BinaryOperator.minBy(
                            Comparator.comparingDouble(quote -> Math.abs(quote.logStrike()))),
                        TreeMap::new))
                .values());
    Set<Double> dropped = new HashSet<>();
    while (atTheMoney.size() > 2 && atTheMoney.size() <= MOST_EXPIRIES) {
      double usual = Option.median(atTheMoney, MarketQuote::mid);
      MarketQuote worst =
          Collections.max(
              atTheMoney,
              Comparator.<MarketQuote>comparingLong(quote -> conflicts(quote, atTheMoney))
                  .thenComparingDouble(quote -> Math.abs(Math.log(quote.mid() / usual))));
      if (conflicts(worst, atTheMoney) == 0) {
        break;
      }
      atTheMoney.remove(worst);
      dropped.add(worst.maturity());
    }
    List<MarketQuote> kept =
        quotes.stream().filter(quote -> !dropped.contains(quote.maturity())).toList();
    flaws.add(Flaws.Flaw.ARBITRAGE, quotes.size() - kept.size());
    return kept;
  }

  private static long conflicts(MarketQuote quote, List<MarketQuote> all) {
    return all.stream().filter(other -> falls(quote, other) || falls(other, quote)).count();
  }

  private static boolean falls(MarketQuote earlier, MarketQuote later) {
    return earlier.maturity() < later.maturity()
        && later.ask() * later.ask() * later.maturity()
            < GROSS_FALL * earlier.bid() * earlier.bid() * earlier.maturity();
  }

  private static double variance(MarketQuote quote) {
    return quote.mid() * quote.mid() * quote.maturity();
  }
}
