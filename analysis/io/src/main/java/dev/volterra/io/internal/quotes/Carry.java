package dev.volterra.io.internal.quotes;

import dev.volterra.internal.Words;
import dev.volterra.io.internal.table.Messages;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Settles each expiry's forward and discount, between what is stated and what parity implies. */
final class Carry {
  /** A forward that is off by this times √T of itself moves volatilities by half a point. */
  private static final double FORWARD_GAP = 0.002;

  /** A discount that is off by this share moves a volatility of 20% by about 0.1 points. */
  private static final double DISCOUNT_GAP = 0.004;

  /** Rates from options lie some tenths of a percent from those of bonds. */
  private static final double RATE_GAP = 0.005;

  /** A spot may be taken at another hour than the options, and the carry may be this large. */
  private static final double SPOT_GAP = 0.02;

  private static final double LARGEST_CARRY = 0.15;

  /** Within some weeks, a rate of 5% moves a volatility by under 0.1 points. */
  private static final double SHORT = 0.05;

  private final Forwards stated;
  private final Implied implied;
  private final NavigableMap<Double, Option.Stated> usual = new TreeMap<>();

  /** The logarithms of the forwards from parity. */
  private final NavigableMap<Double, Double> logForwards = new TreeMap<>();

  private final boolean impliesDiscounts;
  private final boolean impliesForwards;

  /** The options are all that have a maturity and a strike. */
  Carry(Forwards stated, Implied implied, List<Option> options) {
    this.stated = stated;
    this.implied = implied;
    Option.byMaturity(options)
        .forEach(
            (maturity, own) ->
                usual.put(
                    maturity,
                    new Option.Stated(
                        median(own, Option.Stated::forward),
                        median(own, Option.Stated::discount),
                        median(own, Option.Stated::spot))));
    impliesDiscounts = stated.ofDiscount() != Forwards.Standing.FIRM && !implied.rates().isEmpty();
    implied
        .lines()
        .forEach(
            (maturity, line) -> {
              double forward =
                  line.forward(
                      implied.discount(maturity).orElseGet(() -> statedAt(maturity).discount()));
              if (forward > 0) {
                logForwards.put(maturity, Math.log(forward));
              }
            });
    impliesForwards = stated.ofForward() != Forwards.Standing.FIRM && !logForwards.isEmpty();
  }

  boolean impliesForwards() {
    return impliesForwards;
  }

  double discount(Option option) {
    return impliesDiscounts
        ? implied.discount(option.maturity()).orElseThrow()
        : option.stated().discount();
  }

  double forward(Option option) {
    return impliesForwards ? Math.exp(logForward(option.maturity())) : option.stated().forward();
  }

  /** The spot, rate and dividend yield that give these options' forwards and discounts. */
  TermStructure terms(List<Option> options) {
    NavigableMap<Double, List<Option>> expiries = Option.byMaturity(options);
    return new TermStructure(
        spot(),
        List.copyOf(expiries.keySet()),
        expiries.values().stream().map(own -> Option.median(own, this::forward)).toList(),
        expiries.values().stream().map(own -> Option.median(own, this::discount)).toList(),
        impliesForwards || !stated.areTheModels(),
        impliesDiscounts || !stated.isRateTheModels());
  }

  String forwardSource() {
    long unpaired = usual.keySet().stream().filter(each -> !logForwards.containsKey(each)).count();
    return impliesForwards
        ? "put-call parity"
            + (unpaired > 0 && !stated.areFutures()
                ? ", interpolated where an expiry has no pair"
                : "")
        : stated.source();
  }

  String discountSource() {
    if (!impliesDiscounts) {
      return stated.rateSource();
    }
    DoubleSummaryStatistics range =
        implied.rates().values().stream().mapToDouble(Implied.Rate::value).summaryStatistics();
    return "the rates of put-call parity, "
        + Stream.of(range.getMin(), range.getMax())
            .map(Carry::percent)
            .distinct()
            .collect(Collectors.joining(" to "));
  }

  /** Warns where parity contradicts what was given, and where a rate is merely assumed. */
  void judge(boolean ofPrices, Messages messages) {
    if (stated.ofDiscount().compareTo(Forwards.Standing.STATED) >= 0) {
      contradictedRate().ifPresent(messages::warn);
    }
    if (stated.ofForward().compareTo(Forwards.Standing.STATED) >= 0) {
      contradictedForward().ifPresent(messages::warn);
    }
    if (impliesForwards
        && stated.isSpotFirm()
        && statedAt(logForwards.firstKey()).spot() > 0
        && spot().isEmpty()) {
      messages.warn(
          "put-call parity gives the first expiry the forward %s, which contradicts %s; the forwards are those of parity, so check that spot"
              .formatted(
                  Words.rounded(Math.exp(logForwards.firstEntry().getValue()), 6),
                  stated.spotSource()));
    }
    boolean unknown = stated.ofDiscount() == Forwards.Standing.ASSUMED && !impliesDiscounts;
    if (unknown && ofPrices && usual.lastKey() > SHORT) {
      messages.warn(
          "the rate is taken as 0, as none is given and too few strikes have both a call and a put"
              + " to imply it. A wrong rate bends the smiles, so give --rate"
              + (stated.ofForward() == Forwards.Standing.FIRM || impliesForwards
                  ? ""
                  : " and --dividend")
              + ", even if it is 0");
    }
  }

  private Optional<String> contradictedRate() {
    for (Map.Entry<Double, Implied.Rate> each : implied.rates().descendingMap().entrySet()) {
      double maturity = each.getKey();
      Implied.Rate rate = each.getValue();
      double given = -Math.log(statedAt(maturity).discount()) / maturity;
      double gap = Math.abs(given - rate.value());
      if (gap > RATE_GAP + 4 * rate.error() && gap * maturity > DISCOUNT_GAP) {
        return Optional.of(
            "put-call parity gives a rate of %s up to the maturity %s, which contradicts %s from %s; %s"
                .formatted(
                    percent(rate.value()),
                    Words.rounded(maturity, 4),
                    percent(given),
                    stated.rateSource(),
                    outcome(impliesDiscounts)));
      }
    }
    return Optional.empty();
  }

  private Optional<String> contradictedForward() {
    for (Map.Entry<Double, Double> each : logForwards.descendingMap().entrySet()) {
      double maturity = each.getKey();
      double forward = Math.exp(each.getValue());
      double given = statedAt(maturity).forward();
      double slack = Objects.requireNonNull(implied.lines().get(maturity)).slack();
      if (Math.abs(given - forward)
          > Math.max(slack, FORWARD_GAP * Math.sqrt(maturity) * forward)) {
        return Optional.of(
            "put-call parity gives the forward %s at the maturity %s, which contradicts %s from %s; %s"
                .formatted(
                    Words.rounded(forward, 6),
                    Words.rounded(maturity, 4),
                    Words.rounded(given, 6),
                    stated.source(),
                    outcome(impliesForwards)));
      }
    }
    return Optional.empty();
  }

  private static String outcome(boolean ofParity) {
    return ofParity
        ? "parity's values are used, so correct or drop the given ones"
        : "the given values are used, so correct them, or drop them to take parity's";
  }

  /** The stated spot, if it can be that of the first forward. */
  private OptionalDouble spot() {
    double maturity = impliesForwards ? logForwards.firstKey() : usual.firstKey();
    Option.Stated first = statedAt(maturity);
    double forward =
        impliesForwards ? Math.exp(logForwards.firstEntry().getValue()) : first.forward();
    double allowed = (stated.isSpotFirm() ? SPOT_GAP : 0) + LARGEST_CARRY * maturity;
    return Math.abs(Math.log(forward / first.spot())) <= allowed
        ? OptionalDouble.of(first.spot())
        : OptionalDouble.empty();
  }

  /** Linear between the expiries that have one, and beyond them with the growth over all. */
  private double logForward(double maturity) {
    if (stated.areFutures()) {
      return logForwards.getOrDefault(maturity, Double.NaN);
    }
    Map.Entry<Double, Double> before = logForwards.floorEntry(maturity);
    Map.Entry<Double, Double> after = logForwards.ceilingEntry(maturity);
    if (before != null && after != null) {
      return before.equals(after) ? before.getValue() : along(before, after, maturity);
    }
    Map.Entry<Double, Double> first = logForwards.firstEntry();
    Map.Entry<Double, Double> last = logForwards.lastEntry();
    OptionalDouble spot = spot();
    if (spot.isPresent() && (before == null || first.equals(last))) {
      return along(Map.entry(0.0, Math.log(spot.getAsDouble())), first, maturity);
    }
    return first.equals(last)
        ? first.getValue()
            + Math.log(
                implied.discount(first.getKey()).orElse(1) / implied.discount(maturity).orElse(1))
        : along(first, last, maturity);
  }

  private static double along(
      Map.Entry<Double, Double> one, Map.Entry<Double, Double> other, double time) {
    return one.getValue()
        + (other.getValue() - one.getValue())
            * (time - one.getKey())
            / (other.getKey() - one.getKey());
  }

  private Option.Stated statedAt(double maturity) {
    return usual.getOrDefault(maturity, new Option.Stated(Double.NaN, 1, Double.NaN));
  }

  private static double median(List<Option> options, ToDoubleFunction<Option.Stated> value) {
    List<Double> known =
        options.stream()
            .map(option -> value.applyAsDouble(option.stated()))
            .filter(each -> each > 0)
            .toList();
    return known.isEmpty() ? Double.NaN : Option.median(known, each -> each);
  }

  private static String percent(double rate) {
    return Words.number(Math.rint(1e4 * rate) / 100 + 0.0) + "%";
  }
}
