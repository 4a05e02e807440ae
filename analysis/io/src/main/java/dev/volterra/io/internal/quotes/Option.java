package dev.volterra.io.internal.quotes;

import com.google.common.math.Quantiles;
import dev.volterra.pricing.OptionType;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * One option of a file, before its forward is settled. A single value is both bid and ask.
 *
 * @param series tells apart options of one expiry that are settled differently, as SPX and SPXW are
 * @param stated what the file and the settings say of its forward
 */
record Option(
    double maturity,
    double strike,
    Optional<OptionType> type,
    double bid,
    double ask,
    String series,
    Stated stated) {

  /** The spot is NaN if there is none. */
  record Stated(double forward, double discount, double spot) {}

  double mid() {
    return (bid + ask) / 2;
  }

  boolean isTwoSided() {
    return bid > 0 && ask > 0;
  }

  boolean is(OptionType wanted) {
    return type.equals(Optional.of(wanted));
  }

  boolean isInTheMoney(double forward) {
    return is(strike < forward ? OptionType.CALL : OptionType.PUT);
  }

  /** The same option in other units. */
  Option scaled(double ofStrike, double ofValues, Stated changed) {
    return new Option(
        maturity, ofStrike * strike, type, ofValues * bid, ofValues * ask, series, changed);
  }

  static NavigableMap<Double, List<Option>> byMaturity(List<Option> options) {
    return options.stream()
        .collect(Collectors.groupingBy(Option::maturity, TreeMap::new, Collectors.toList()));
  }

  static <T> double median(Collection<T> all, ToDoubleFunction<T> value) {
    return Quantiles.median().computeInPlace(all.stream().mapToDouble(value).toArray());
  }
}
