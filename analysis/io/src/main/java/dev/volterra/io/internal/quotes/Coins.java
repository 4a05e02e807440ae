package dev.volterra.io.internal.quotes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Deribit gives the prices of its inverse options in the coin, so as shares of the forward. */
final class Coins {
  /** No option out of the money is worth a whole coin, and in dollars nearly all are worth more. */
  private static final double DEAREST = 1;

  private static final double LEAST_STRIKE = 100;

  private Coins() {}

  /** The options with their prices in the strikes' currency. */
  static Listed inCurrency(Listed listed) {
    List<Option> prices = listed.prices();
    if (prices.isEmpty()
        || prices.get(0).series().contains("_")
        || Option.median(prices, Option::mid) > DEAREST
        || Option.median(prices, Option::strike) < LEAST_STRIKE) {
      return listed;
    }
    Map<Double, Double> forwards = new HashMap<>();
    Option.byMaturity(prices).forEach((maturity, own) -> forwards.put(maturity, forward(own)));
    UnaryOperator<Option> converted =
        option -> {
          double forward = forwards.getOrDefault(option.maturity(), Double.NaN);
          double discount = option.stated().discount();
          return option.scaled(
              1, forward * discount, new Option.Stated(forward, discount, Double.NaN));
        };
    return new Listed(
        listed.arePrices() ? listed.options().stream().map(converted).toList() : listed.options(),
        prices.stream().map(converted).toList(),
        listed.unquoted(),
        listed.arePrices(),
        listed.values() + (listed.arePrices() ? ", in coins" : ""),
        listed.places(),
        true,
        listed.dates());
  }

  /** In coins C − P = 1 − K/F. The exchange's underlying price is the expiry's forward too. */
  private static double forward(List<Option> prices) {
    List<Parity.Pair> pairs = Parity.pairs(prices);
    return pairs.isEmpty()
        ? Option.median(prices, option -> option.stated().forward())
        : Option.median(pairs, pair -> pair.strike() / (1 - pair.gap()));
  }
}
