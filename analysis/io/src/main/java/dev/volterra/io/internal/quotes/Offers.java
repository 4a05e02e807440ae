package dev.volterra.io.internal.quotes;

import dev.volterra.pricing.OptionType;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Columns that together give the options' bids and asks: one pair of them, or a pair for the calls
 * and one for the puts. A single column is both bid and ask.
 *
 * @param bids one for each side
 * @param ask the role of each side's asks
 */
record Offers(List<Slot> bids, Role ask, boolean arePrices) {
  /** The columns of these roles that are for all options, if the table has them. */
  static Stream<Offers> plain(Roles roles, Role bid, Role ask, boolean arePrices) {
    return present(roles, Stream.of(Slot.of(bid)), ask, arePrices);
  }

  /** Those that are for the calls and for the puts. */
  static Stream<Offers> sided(Roles roles, Role bid, Role ask, boolean arePrices) {
    return present(
        roles, Stream.of(OptionType.values()).map(side -> Slot.of(bid, side)), ask, arePrices);
  }

  private static Stream<Offers> present(
      Roles roles, Stream<Slot> bids, Role ask, boolean arePrices) {
    List<Slot> found = bids.filter(bid -> roles.has(bid) && roles.has(bid.with(ask))).toList();
    return found.isEmpty() ? Stream.empty() : Stream.of(new Offers(found, ask, arePrices));
  }

  Stream<Slot> slots() {
    return bids.stream().flatMap(bid -> Stream.of(bid, bid.with(ask))).distinct();
  }

  boolean hasSides() {
    return bids.get(0).side().isPresent();
  }

  /** Whether the columns' names do not say what they hold. */
  boolean isPlain() {
    return !hasSides() && (ask == Role.ASK || ask == Role.MID);
  }

  String names(Roles roles) {
    return bids.stream()
        .map(
            bid ->
                Stream.of(bid, bid.with(ask))
                    .distinct()
                    .map(roles::name)
                    .collect(Collectors.joining(" and ")))
        .collect(Collectors.joining(" for calls, ", "", bids.size() > 1 ? " for puts" : ""));
  }
}
