package dev.volterra.io.internal.quotes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** The forwards and discounts that put–call parity gives for a chain. */
final class Implied {
  /** An expiry keeps its own rate if that has a standard error below half a percent. */
  private static final double WELL_KNOWN = 0.005;

  /** Where none does, all of them together must give it to this error. */
  private static final double KNOWN = 0.02;

  /** No discount lies outside these, so such a slope is no parity. */
  private static final double LEAST_SLOPE = 0.1;

  private static final double GREATEST_SLOPE = 1.3;

  /** A continuously compounded rate up to a maturity, with its standard error. */
  record Rate(double value, double error) {}

  private final NavigableMap<Double, Parity> lines = new TreeMap<>();
  private final NavigableMap<Double, Rate> rates = new TreeMap<>();
  private final List<Double> oddSlopes = new ArrayList<>();

  Implied(List<Option> prices) {
    Option.byMaturity(prices)
        .forEach((maturity, own) -> Parity.of(own).ifPresent(line -> add(maturity, line)));
    Map<Double, Rate> all = new TreeMap<>(rates);
    rates.values().removeIf(rate -> !(rate.error <= WELL_KNOWN));
    if (rates.isEmpty() && !all.isEmpty()) {
      double weight = all.values().stream().mapToDouble(rate -> Math.pow(rate.error, -2)).sum();
      double sum =
          all.values().stream().mapToDouble(rate -> rate.value * Math.pow(rate.error, -2)).sum();
      if (1 / Math.sqrt(weight) <= KNOWN) {
        rates.put(lines.lastKey(), new Rate(sum / weight, 1 / Math.sqrt(weight)));
      }
    }
  }

  private void add(double maturity, Parity line) {
    double slope = line.slope();
    if (slope < LEAST_SLOPE || slope > GREATEST_SLOPE) {
      oddSlopes.add(slope);
      return;
    }
    lines.put(maturity, line);
    if (slope > 0) {
      rates.put(
          maturity, new Rate(-Math.log(slope) / maturity, line.slopeError() / slope / maturity));
    }
  }

  /** The usual slope of C − P in the strike, if most expiries have one that is no discount. */
  OptionalDouble oddSlope() {
    return oddSlopes.size() > lines.size()
        ? OptionalDouble.of(Option.median(oddSlopes, slope -> slope))
        : OptionalDouble.empty();
  }

  /** The lines by rising maturity. */
  NavigableMap<Double, Parity> lines() {
    return lines;
  }

  /** The rates that are well determined, by rising maturity. */
  NavigableMap<Double, Rate> rates() {
    return rates;
  }

  /**
   * Short expiries determine their discount poorly, so they borrow the rate of the next that does.
   */
  OptionalDouble discount(double maturity) {
    Map.Entry<Double, Rate> next = rates.ceilingEntry(maturity);
    Map.Entry<Double, Rate> nearest = next == null ? rates.lastEntry() : next;
    return nearest == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.exp(-nearest.getValue().value * maturity));
  }
}
