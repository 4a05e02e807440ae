package dev.volterra.pricing.internal.quotes;

import dev.volterra.internal.Words;
import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.Price;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.pricing.Quote;
import dev.volterra.pricing.internal.greeks.Sensitivity;
import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.studies.Estimate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The price of a claim, and how it was found. */
record Priced(
    double maturity,
    double strike,
    double logStrike,
    Estimate price,
    Optional<Estimate> bias,
    PricingMethod method,
    int steps,
    long paths,
    OptionalDouble accuracy,
    boolean reachedTarget,
    Map<String, Sensitivity> sensitivities)
    implements Price {

  /** The same price as that of an option. */
  record Option(
      Priced priced,
      OptionType type,
      Optional<Estimate> impliedVolatility,
      Estimate forward,
      Optional<Estimate> forwardBias)
      implements Quote {
    Option with(UnaryOperator<Priced> change) {
      return new Option(change.apply(priced), type, impliedVolatility, forward, forwardBias);
    }

    Option withGreeks(Map<String, Sensitivity> greeks) {
      return with(own -> own.with(greeks));
    }

    @Override
    public double maturity() {
      return priced.maturity;
    }

    @Override
    public double strike() {
      return priced.strike;
    }

    @Override
    public double logStrike() {
      return priced.logStrike;
    }

    @Override
    public Estimate price() {
      return priced.price;
    }

    @Override
    public Optional<Estimate> bias() {
      return priced.bias;
    }

    @Override
    public Map<String, Estimate> greeks() {
      return priced.greeks();
    }

    @Override
    public Map<String, Estimate> greekBiases() {
      return priced.greekBiases();
    }

    @Override
    public PricingMethod method() {
      return priced.method;
    }

    @Override
    public int steps() {
      return priced.steps;
    }

    @Override
    public long paths() {
      return priced.paths;
    }

    @Override
    public OptionalDouble accuracy() {
      return priced.accuracy;
    }

    @Override
    public boolean reachedTarget() {
      return priced.reachedTarget;
    }

    @Override
    public String toString() {
      return type.name().toLowerCase(Locale.ROOT)
          + " "
          + priced.describe(
              impliedVolatility.map(implied -> ", implied volatility " + implied).orElse(""));
    }
  }

  /** The same price, of a model that is in doubt. */
  Priced missingItsTarget() {
    return new Priced(
        maturity,
        strike,
        logStrike,
        price,
        bias,
        method,
        steps,
        paths,
        accuracy,
        accuracy.isEmpty(),
        sensitivities);
  }

  Priced with(Map<String, Sensitivity> found) {
    return new Priced(
        maturity,
        strike,
        logStrike,
        price,
        bias,
        method,
        steps,
        paths,
        accuracy,
        reachedTarget,
        found);
  }

  @Override
  public Map<String, Estimate> greeks() {
    return each(found -> Optional.of(found.value()));
  }

  @Override
  public Map<String, Estimate> greekBiases() {
    return each(Sensitivity::bias);
  }

  private Map<String, Estimate> each(Function<Sensitivity, Optional<Estimate>> part) {
    Map<String, Estimate> byKey = new LinkedHashMap<>();
    sensitivities.forEach(
        (key, found) -> part.apply(found).ifPresent(value -> byKey.put(key, value)));
    return Collections.unmodifiableMap(byKey);
  }

  @Override
  public String toString() {
    return describe("");
  }

  private String describe(String beside) {
    return Claims.place(strike, maturity)
        + ": "
        + price
        + beside
        + greeks().entrySet().stream()
            .map(each -> ", " + each.getKey() + " " + each.getValue())
            .collect(Collectors.joining())
        + (method == PricingMethod.FOURIER
            ? ", by Fourier inversion"
            : ", from " + Words.count(paths, "path") + " of " + Words.count(steps, "step"))
        + (reachedTarget ? "" : ", short of the accuracy");
  }
}
