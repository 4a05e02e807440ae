package dev.volterra.io.internal.quotes;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The options of a table, as one of its layouts gives them.
 *
 * @param options those to fit, which have a maturity, a strike and two sides
 * @param prices those for put–call parity, which may be the same
 * @param unquoted those that are listed without two sides
 * @param values what the bids and asks are, for a note
 * @param places how the maturities and the strikes were read, likewise
 * @param hasStrikes false if the strikes are relative to the forward, which then does not matter
 * @param dates of those maturities that have one
 */
record Listed(
    List<Option> options,
    List<Option> prices,
    List<Option> unquoted,
    boolean arePrices,
    String values,
    String places,
    boolean hasStrikes,
    Map<Double, String> dates) {

  Listed map(UnaryOperator<Option> change, String how) {
    return new Listed(
        options.stream().map(change).toList(),
        prices.stream().map(change).toList(),
        unquoted.stream().map(change).toList(),
        arePrices,
        values + how,
        places,
        hasStrikes,
        dates);
  }
}
