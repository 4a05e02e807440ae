package dev.volterra.pricing.internal.quotes;

import dev.volterra.pricing.Asset;
import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.pricing.Quote;
import dev.volterra.pricing.internal.Black;
import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Remark;
import dev.volterra.studies.Remarks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Turns the values of options that are out of the money into quotes, and says each kind of doubt
 * once.
 */
final class QuoteBook {
  static final String NO_VOLATILITY = "the asset's volatility is 0, which leaves no time value";

  /**
   * A time value today, and how it was found.
   *
   * @param unresolved why no volatility gives this value, should none do so
   */
  record TimeValue(
      Estimate value,
      Optional<Estimate> bias,
      String unresolved,
      int steps,
      long paths,
      boolean reached) {}

  /** A message, in which %s stands for the options that it is about. */
  private record Doubt(Remark.Kind kind, String message) {}

  private final Asset asset;
  private final Strikes strikes;
  private final OptionType type;
  private final PricingMethod method;
  private final OptionalDouble accuracy;
  private final List<Priced.Option> quotes = new ArrayList<>();
  private final Map<Doubt, List<Quote>> doubts = new LinkedHashMap<>();

  QuoteBook(
      Asset asset,
      Strikes strikes,
      OptionType type,
      PricingMethod method,
      OptionalDouble accuracy) {
    this.asset = asset;
    this.strikes = strikes;
    this.type = type;
    this.method = method;
    this.accuracy = accuracy;
  }

  List<Double> logStrikes(double maturity) {
    return strikes.logStrikes(asset.forward(maturity));
  }

  /** The price today of the forward. */
  double unit(double maturity) {
    return asset.forward(maturity) * asset.discount(maturity);
  }

  Quote add(double maturity, int index, TimeValue timeValue) {
    double forward = asset.forward(maturity);
    double logStrike = strikes.logStrike(index, forward);
    double unit = unit(maturity);
    Estimate value = timeValue.value;
    double intrinsic =
        unit * Math.max(0, (type == OptionType.CALL ? -1 : 1) * Math.expm1(logStrike));
    boolean noise = method == PricingMethod.FOURIER && value.value() <= value.standardError();
    Priced.Option quote =
        new Priced.Option(
            new Priced(
                maturity,
                strikes.strike(index, forward),
                logStrike,
                new Estimate(Math.max(0, intrinsic + value.value()), value.standardError()),
                timeValue.bias,
                method,
                timeValue.steps,
                timeValue.paths,
                accuracy,
                timeValue.reached,
                Map.of()),
            type,
            noise ? Optional.empty() : implied(logStrike, scaled(value, 1 / unit), maturity),
            new Estimate(forward, 0),
            Optional.empty());
    if (quote.impliedVolatility().isEmpty()) {
      doubt(
          quote,
          Remark.Kind.NOTE,
          "no volatility gives the price %s, so it is left empty; " + timeValue.unresolved);
    } else if (method != PricingMethod.FOURIER && value.value() < 2 * value.standardError()) {
      doubt(
          quote,
          Remark.Kind.FEW_PATHS,
          "the time value is within two standard errors of zero %s, so the implied volatility means"
              + " little; use more paths");
    }
    quotes.add(quote);
    return quote;
  }

  void doubt(Quote quote, Remark.Kind kind, String message) {
    doubts.computeIfAbsent(new Doubt(kind, message), key -> new ArrayList<>()).add(quote);
  }

  /**
   * The quotes by rising maturity. A doubt is left out where the run has warned of its kind
   * already.
   */
  PriceList<Priced.Option> close(Remarks ofRun) {
    Remarks remarks = ofRun;
    for (Map.Entry<Doubt, List<Quote>> doubt : doubts.entrySet()) {
      Remark.Kind kind = doubt.getKey().kind;
      List<Quote> about = doubt.getValue();
      String where =
          Claims.place(about.get(0).strike(), about.get(0).maturity())
              + (about.size() > 1 ? " (and " + (about.size() - 1) + " more)" : "");
      if (!kind.isWarning() || !ofRun.has(kind)) {
        remarks = remarks.with(Remark.of(kind, doubt.getKey().message.formatted(where)));
      }
    }
    return new PriceList<>(
        quotes.stream().sorted(Comparator.comparingDouble(Quote::maturity)).toList(), remarks);
  }

  /** From a time value in units of the forward. */
  static Optional<Estimate> implied(double logStrike, Estimate timeValue, double maturity) {
    OptionalDouble found = Black.impliedDeviation(logStrike, timeValue.value());
    if (found.isEmpty()) {
      return Optional.empty();
    }
    double error =
        Math.exp(
            Math.log(timeValue.standardError()) - Black.logVega(logStrike, found.getAsDouble()));
    return Optional.of(scaled(new Estimate(found.getAsDouble(), error), 1 / Math.sqrt(maturity)));
  }

  static Estimate scaled(Estimate estimate, double factor) {
    return new Estimate(factor * estimate.value(), factor * estimate.standardError());
  }
}
