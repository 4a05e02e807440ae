package dev.volterra.pricing.calibration;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.studies.internal.fitting.Range;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** All the quotes, the ranges of those to fit, and how much each counts. */
record Market(List<MarketQuote> quotes, Range maturities, Range moneyness, Weights weights) {
  private static final int MOST_EXPIRIES = 250;

  /** The expiries within the ranges, by rising maturity. */
  List<Expiry> expiries(Consumer<String> notes) {
    Map<Double, List<MarketQuote>> byMaturity =
        quotes.stream()
            .filter(quote -> maturities.contains(quote.maturity()))
            .collect(
                Collectors.groupingBy(MarketQuote::maturity, TreeMap::new, Collectors.toList()));
    if (byMaturity.size() > MOST_EXPIRIES) {
      throw new InvalidInputException(
          "the quotes have %s different maturities, and at most %s can be fitted; give all quotes of one expiry the same maturity, or narrow the range"
              .formatted(byMaturity.size(), MOST_EXPIRIES));
    }
    List<Expiry> expiries =
        byMaturity.values().stream()
            .map(Expiry::of)
            .flatMap(
                expiry ->
                    expiry
                        .keeping(
                            quote -> moneyness.contains(quote.logStrike() / expiry.deviation()))
                        .stream())
            .toList();
    int outside = quotes.size() - Expiry.count(expiries);
    if (expiries.isEmpty()) {
      throw new InvalidInputException(
          quotes.isEmpty()
              ? "there are no quotes to fit"
              : "no quote lies within the ranges of maturity and moneyness");
    }
    if (outside > 0) {
      notes.accept(
          "left out "
              + Words.count(outside, "quote")
              + " outside the ranges of maturity and moneyness");
    }
    return expiries;
  }
}
