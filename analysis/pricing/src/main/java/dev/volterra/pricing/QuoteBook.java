package dev.volterra.pricing;

import static dev.volterra.pricing.ConditionalPrices.CONTROL;
import static dev.volterra.pricing.ConditionalPrices.PRICE;

import dev.volterra.internal.Words;
import dev.volterra.pricing.internal.Black;
import dev.volterra.studies.Bias;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Remarks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Turns recorded sums into quotes, and says what is wrong with them. */
final class QuoteBook {
  /** With fewer pairs the control's coefficient is itself too noisy. */
  private static final int FEWEST_CONTROLLED = 50;

  private static final double MISSED = 4;

  private record Priced(
      double maturity,
      double strike,
      double logStrike,
      OptionType type,
      int steps,
      Estimate price,
      Optional<Estimate> bias,
      Optional<Estimate> impliedVolatility)
      implements Quote {}

  /** A quote that few antithetic pairs carry. */
  private record Thin(Quote quote, Covariances pairs) {}

  private record Biased(Quote quote, Bias bias) {}

  private final Asset asset;
  private final Strikes strikes;
  private final OptionType type;
  private final double assumedOrder;

  private final List<Quote> quotes = new ArrayList<>();
  private final List<Biased> biased = new ArrayList<>();
  private final List<Quote> noisy = new ArrayList<>();
  private final List<Thin> thin = new ArrayList<>();

  /** Quotes without an implied volatility, by reason. */
  private final Map<String, List<Quote>> missing = new LinkedHashMap<>();

  private Remarks remarks = Remarks.none();

  QuoteBook(Asset asset, Strikes strikes, OptionType type, double assumedOrder) {
    this.asset = asset;
    this.strikes = strikes;
    this.type = type;
    this.assumedOrder = assumedOrder;
  }

  void add(Schedule schedule, ConditionalPrices.Sums sums, Remarks ofRun, boolean withBias) {
    remarks = remarks.and(ofRun);
    for (int index = 0; index < schedule.maturities().size(); index++) {
      double maturity = schedule.maturities().get(index);
      List<Covariances> options =
          sums.options().subList(index * strikes.count(), (index + 1) * strikes.count());
      boolean controlled = isControllable(options.get(0), maturity);
      Covariances variance = sums.variances().get(index);
      // With a known variance and no correlation, every path gives the exact price.
      boolean sampled =
          variance.mean(0) > 0 && (variance.covariance(0, 0) > 0 || asset.correlation() != 0);
      for (int strike = 0; strike < options.size(); strike++) {
        Covariances option = options.get(strike);
        Quote quote =
            quote(
                maturity,
                strike,
                schedule.point(index) * ofRun.substeps(),
                option,
                controlled,
                withBias);
        quotes.add(quote);
        if (sampled && option.warning(PRICE, "", option.count()).isPresent()) {
          thin.add(new Thin(quote, option));
        }
        if (quote.impliedVolatility().isEmpty()) {
          String reason =
              variance.mean(0) == 0
                  ? "the asset's volatility is 0, which leaves no time value"
                  : sampled ? "too few paths reach that far" : "the time value is lost in rounding";
          missing.computeIfAbsent(reason, key -> new ArrayList<>()).add(quote);
        }
      }
    }
  }

  List<Quote> close() {
    missing.forEach(
        (reason, without) ->
            note(
                "no volatility gives the price "
                    + where(without)
                    + ", so it is left empty; "
                    + reason));
    if (!thin.isEmpty()) {
      thin.sort(Comparator.comparingDouble(each -> each.pairs.effectivePaths(PRICE)));

      List<Quote> carriedByFew = thin.stream().map(Thin::quote).toList();
      Covariances worst = thin.get(0).pairs;
      worst
          .warning(PRICE, "the price " + where(carriedByFew), 2 * worst.count())
          .ifPresent(this::warn);
      noisy.removeAll(carriedByFew);
    }

    if (!noisy.isEmpty()) {
      warn(
          "the time value is within two standard errors of zero "
              + where(noisy)
              + ", so the implied volatility means little; use more paths");
    }
    if (!biased.isEmpty()) {
      biased.sort(Comparator.comparingDouble(each -> -Math.abs(each.bias.estimate().value())));
      warn(
          "the discretisation bias outweighs the standard error "
              + where(biased.stream().map(Biased::quote).toList())
              + ": that price "
              + biased.get(0).bias.effect()
              + "; use more steps");
    }
    return quotes.stream().sorted(Comparator.comparingDouble(Quote::maturity)).toList();
  }

  Remarks remarks() {
    return remarks;
  }

  void note(String text) {
    remarks = remarks.withNote(text);
  }

  private void warn(String text) {
    remarks = remarks.withWarning(text);
  }

  /** A control whose sample misses its mean would carry that miss into every price. */
  private boolean isControllable(Covariances sums, double maturity) {
    if (sums.count() < FEWEST_CONTROLLED) {
      return false;
    }
    Estimate mean = sums.estimate(CONTROL);
    if (Math.abs(mean.value() - 1) > MISSED * mean.standardError() + 1e-12) {
      warn(
          "the discounted asset's mean misses the spot by "
              + Words.rounded(100 * (mean.value() - 1), 2)
              + "% at maturity "
              + Words.rounded(maturity, 6)
              + ": it may not be a martingale, or its tail needs more paths."
              + " Calls are the most affected, and no control variate is used");
      return false;
    }
    return mean.standardError() > 0;
  }

  private Quote quote(
      double maturity,
      int index,
      int steps,
      Covariances sums,
      boolean controlled,
      boolean withBias) {
    double forward = asset.forward(maturity);
    double logStrike = strikes.logStrike(index, forward);
    int sign = type == OptionType.CALL ? 1 : -1;
    boolean inTheMoney = (logStrike < 0) == (type == OptionType.CALL);
    Estimate timeValue = timeValue(sums, controlled, inTheMoney ? sign : 0);
    double unit = forward * asset.discount(maturity);
    double intrinsic = inTheMoney ? -sign * Math.expm1(logStrike) : 0;
    Estimate price =
        new Estimate(
            unit * Math.max(0, intrinsic + timeValue.value()), unit * timeValue.standardError());
    Optional<Bias> bias =
        withBias
            ? Optional.of(Bias.of(sums, PRICE + 1, assumedOrder).times(unit))
            : Optional.empty();
    Quote quote =
        new Priced(
            maturity,
            strikes.strike(index, forward),
            logStrike,
            type,
            steps,
            price,
            bias.map(Bias::estimate),
            implied(logStrike, timeValue, maturity));
    if (bias.filter(found -> found.outweighs(price)).isPresent()) {
      biased.add(new Biased(quote, bias.get()));
    }
    if (quote.impliedVolatility().isPresent()
        && timeValue.value() < 2 * timeValue.standardError()) {
      noisy.add(quote);
    }
    return quote;
  }

  /**
   * The recorded price plus a multiple of the control's miss: by regression, which makes put–call
   * parity exact, or else the multiple that turns it into the option in the money.
   */
  private static Estimate timeValue(Covariances sums, boolean controlled, double parity) {
    double controlVariance = sums.covariance(CONTROL, CONTROL);
    double covariance = sums.covariance(CONTROL, PRICE);
    double multiple = controlled ? -covariance / controlVariance : parity;
    double miss = sums.mean(CONTROL) - 1;
    double variance =
        sums.covariance(PRICE, PRICE) + multiple * (2 * covariance + multiple * controlVariance);
    double count = (double) sums.count();
    // Estimating the multiple costs a degree of freedom, and more the further the control misses.
    double inflation =
        controlled ? (count - 1) / (count - 2) * (1 + miss * miss / controlVariance) : 1;
    return new Estimate(
        sums.mean(PRICE) + multiple * miss, Math.sqrt(Math.max(variance, 0) * inflation / count));
  }

  private static Optional<Estimate> implied(double logStrike, Estimate timeValue, double maturity) {
    OptionalDouble found = Black.impliedDeviation(logStrike, timeValue.value());
    if (found.isEmpty()) {
      return Optional.empty();
    }
    double error =
        Math.exp(
            Math.log(timeValue.standardError()) - Black.logVega(logStrike, found.getAsDouble()));
    return Optional.of(scaled(new Estimate(found.getAsDouble(), error), 1 / Math.sqrt(maturity)));
  }

  private static Estimate scaled(Estimate estimate, double factor) {
    return new Estimate(factor * estimate.value(), factor * estimate.standardError());
  }

  private static String where(List<Quote> quotes) {
    Quote first = quotes.get(0);
    return "at strike "
        + Words.rounded(first.strike(), 6)
        + " and maturity "
        + Words.rounded(first.maturity(), 6)
        + (quotes.size() > 1 ? " (and " + (quotes.size() - 1) + " more)" : "");
  }
}
