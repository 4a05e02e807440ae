package dev.volterra.pricing.calibration;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.studies.internal.fitting.Range;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All the quotes, the ranges of those to fit, and how much each counts. */
record Market(
    List<MarketQuote> quotes, Range maturities, Range moneyness, Weights weights, VixMarket vix) {
  private static final int MOST_EXPIRIES = 250;

  Market with(VixMarket changed) {
    return new Market(quotes, maturities, moneyness, weights, changed);
  }

  /** The asset's expiries within the ranges by rising maturity, and then the VIX's. */
  List<Expiry> expiries(Consumer<String> notes) {
    List<Expiry> ofAsset =
        within(
            quotes,
            0,
            (expiry, quote) -> moneyness.contains(quote.logStrike() / expiry.deviation()),
            notes);
    List<Expiry> ofVix =
        vix.quotes().isEmpty()
            ? List.of()
            : within(
                vix.narrow(notes),
                vix.window(),
                (expiry, quote) -> vix.strikes().contains(quote.strike() / quote.forward()),
                notes);
    return Stream.concat(ofAsset.stream(), ofVix.stream()).toList();
  }

  /** Each market counts by its mean square, however many quotes it has. */
  List<Expiry> weighted(List<Expiry> expiries) {
    Map<Boolean, List<Expiry>> markets =
        expiries.stream().collect(Collectors.partitioningBy(Expiry::isOnVix));
    List<MarketQuote> ofAsset = Expiry.quotes(markets.getOrDefault(false, List.of()));
    List<Expiry> onVix = markets.getOrDefault(true, List.of());
    ToDoubleFunction<MarketQuote> own = weights.among(ofAsset);
    ToDoubleFunction<MarketQuote> amongVix =
        onVix.isEmpty() ? own : weights.among(Expiry.quotes(onVix));
    double ofVix = vix.weight() * Math.sqrt((double) ofAsset.size() / Expiry.count(onVix));
    double ofFuture = vix.futuresWeight() * Math.sqrt((double) ofAsset.size() / onVix.size());
    return expiries.stream()
        .map(
            expiry ->
                expiry.weighted(
                    expiry.isOnVix() ? quote -> ofVix * amongVix.applyAsDouble(quote) : own,
                    ofFuture))
        .toList();
  }

  private List<Expiry> within(
      List<MarketQuote> all,
      double window,
      BiPredicate<Expiry, MarketQuote> wanted,
      Consumer<String> notes) {
    String noun = window > 0 ? "VIX quote" : "quote";
    String ranges = "the ranges of maturity and " + (window > 0 ? "strike" : "moneyness");
    Map<Double, List<MarketQuote>> byMaturity =
        all.stream()
            .filter(quote -> maturities.contains(quote.maturity()))
            .collect(
                Collectors.groupingBy(MarketQuote::maturity, TreeMap::new, Collectors.toList()));
    if (byMaturity.size() > MOST_EXPIRIES) {
      throw new InvalidInputException(
          "the %ss have %s different maturities, and at most %s can be fitted; give all quotes of one expiry the same maturity, or narrow the range"
              .formatted(noun, byMaturity.size(), MOST_EXPIRIES));
    }
    List<Expiry> expiries =
        byMaturity.values().stream()
            .map(own -> Expiry.of(own, window))
            .flatMap(expiry -> expiry.keeping(quote -> wanted.test(expiry, quote)).stream())
            .toList();
    if (expiries.isEmpty()) {
      throw new InvalidInputException(
          all.isEmpty() ? "there are no quotes to fit" : "no " + noun + " lies within " + ranges);
    }
    int outside = all.size() - Expiry.count(expiries);
    if (outside > 0) {
      notes.accept("left out " + Words.count(outside, noun) + " outside " + ranges);
    }
    return expiries;
  }
}
