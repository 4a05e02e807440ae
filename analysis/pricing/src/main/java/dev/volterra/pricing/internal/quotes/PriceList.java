package dev.volterra.pricing.internal.quotes;

import dev.volterra.pricing.Asset;
import dev.volterra.pricing.Price;
import dev.volterra.pricing.internal.FallingCurve;
import dev.volterra.pricing.internal.greeks.Greeks;
import dev.volterra.pricing.internal.greeks.Sensitivity;
import dev.volterra.sde.Equation;
import dev.volterra.studies.Remarks;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The prices of a study, by rising maturity. */
public record PriceList<P extends Price>(List<P> all, Remarks remarks) {
  /**
   * These prices, with a warning and no claim to their accuracy where the model does not exist.
   *
   * @param beyond how far after its maturity a price reads the model
   * @param missing gives a price that misses its target
   */
  PriceList<P> ofExistingModel(
      Asset asset, Equation equation, double beyond, UnaryOperator<P> missing) {
    return FallingCurve.of(
            asset,
            equation,
            all.stream().map(price -> price.maturity() + beyond).distinct().toList())
        .map(
            fall ->
                new PriceList<>(
                    all.stream()
                        .map(
                            price ->
                                price.maturity() + beyond > fall.from()
                                    ? missing.apply(price)
                                    : price)
                        .toList(),
                    remarks.with(fall.warning())))
        .orElse(this);
  }

  /** These prices with the Greeks of each maturity, in rising order. */
  PriceList<P> with(List<Greeks> greeks, BiFunction<P, Map<String, Sensitivity>, P> adding) {
    if (greeks.isEmpty()) {
      return this;
    }
    int strikes = all.size() / greeks.size();
    return new PriceList<>(
        IntStream.range(0, all.size())
            .mapToObj(
                index ->
                    adding.apply(all.get(index), greeks.get(index / strikes).at(index % strikes)))
            .toList(),
        greeks.stream().map(Greeks::remarks).reduce(remarks, Remarks::and));
  }

  /** A line for each price and warning. */
  @Override
  public String toString() {
    return Stream.concat(
            all.stream().map(Price::toString), remarks.warnings().stream().map("warning: "::concat))
        .collect(Collectors.joining("\n"));
  }
}
