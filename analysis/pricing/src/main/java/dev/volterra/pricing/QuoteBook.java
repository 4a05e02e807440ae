package dev.volterra.pricing;

import dev.volterra.internal.Words;
import dev.volterra.pricing.internal.Black;
import dev.volterra.studies.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** Turns the values of options that are out of the money into quotes. */
final class QuoteBook {
  /**
   * An undiscounted time value and its bias, in units of the forward.
   *
   * @param unresolved why no volatility gives this value, should none do so
   */
  record TimeValue(Estimate value, Optional<Estimate> bias, String unresolved) {
    /** From paths, of which one is as good as many if they are certain. */
    static TimeValue sampled(
        Estimate value, Optional<Estimate> bias, double meanVariance, boolean certain) {
      return new TimeValue(
          value,
          bias,
          meanVariance == 0
              ? NO_VOLATILITY
              : certain ? "the time value is lost in rounding" : "too few paths reach that far");
    }
  }

  static final String NO_VOLATILITY = "the asset's volatility is 0, which leaves no time value";

  private record Priced(
      double maturity,
      double strike,
      double logStrike,
      OptionType type,
      Estimate price,
      Optional<Estimate> bias,
      Optional<Estimate> impliedVolatility,
      Origin origin)
      implements Quote, Origin.OfPrice {
    @Override
    public int steps() {
      return origin.steps();
    }

    @Override
    public String toString() {
      return "%s at strike %s and maturity %s: %s%s, %s"
          .formatted(
              type.name().toLowerCase(Locale.ROOT),
              Words.rounded(strike, 6),
              Words.rounded(maturity, 6),
              price,
              impliedVolatility.map(implied -> ", implied volatility " + implied).orElse(""),
              origin);
    }
  }

  final Findings findings = new Findings();

  private final Asset asset;
  private final Strikes strikes;
  private final OptionType type;
  private final boolean withBias;
  private final List<Quote> quotes = new ArrayList<>();

  QuoteBook(Asset asset, Strikes strikes, OptionType type, boolean withBias) {
    this.asset = asset;
    this.strikes = strikes;
    this.type = type;
    this.withBias = withBias;
  }

  Asset asset() {
    return asset;
  }

  boolean withBias() {
    return withBias;
  }

  List<Double> logStrikes(double maturity) {
    return strikes.logStrikes(asset.forward(maturity));
  }

  /** The price today of the forward, which is the unit of time values. */
  double unit(double maturity) {
    return asset.forward(maturity) * asset.discount(maturity);
  }

  /** 1 for a call in the money, −1 for a put in the money, and else 0. */
  int parity(double logStrike) {
    return type == OptionType.CALL ? (logStrike < 0 ? 1 : 0) : (logStrike < 0 ? 0 : -1);
  }

  Quote add(double maturity, int index, TimeValue timeValue, Origin origin) {
    double forward = asset.forward(maturity);
    double logStrike = strikes.logStrike(index, forward);
    double unit = unit(maturity);
    Estimate value = timeValue.value;
    double intrinsic = -parity(logStrike) * Math.expm1(logStrike);
    boolean noise =
        origin.method() == PricingMethod.FOURIER && value.value() <= value.standardError();
    Quote quote =
        new Priced(
            maturity,
            strikes.strike(index, forward),
            logStrike,
            type,
            new Estimate(
                unit * Math.max(0, intrinsic + value.value()), unit * value.standardError()),
            timeValue.bias.filter(bias -> withBias).map(bias -> scaled(bias, unit)),
            noise ? Optional.empty() : implied(logStrike, value, maturity),
            origin);
    if (quote.impliedVolatility().isEmpty()) {
      findings.note(
          quote, "no volatility gives the price %s, so it is left empty; " + timeValue.unresolved);
    } else if (origin.method() != PricingMethod.FOURIER
        && value.value() < 2 * value.standardError()) {
      findings.warn(
          quote,
          "the time value is within two standard errors of zero %s, so the implied volatility means"
              + " little; use more paths");
    }
    quotes.add(quote);
    return quote;
  }

  /** By rising maturity, and within it in the order of the strikes. */
  List<Quote> quotes() {
    return quotes.stream().sorted(Comparator.comparingDouble(Quote::maturity)).toList();
  }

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
