package dev.volterra.pricing.internal.quotes;

import dev.volterra.internal.Words;
import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.Price;
import dev.volterra.pricing.PricingMethod;
import dev.volterra.pricing.Quote;
import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.studies.Estimate;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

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
    boolean reachedTarget)
    implements Price {

  /** The same price as that of an option. */
  record Option(Priced priced, OptionType type, Optional<Estimate> impliedVolatility)
      implements Quote {
    Option with(UnaryOperator<Priced> change) {
      return new Option(change.apply(priced), type, impliedVolatility);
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
        accuracy.isEmpty());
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
        + (method == PricingMethod.FOURIER
            ? ", by Fourier inversion"
            : ", from " + Words.count(paths, "path") + " of " + Words.count(steps, "step"))
        + (reachedTarget ? "" : ", short of the accuracy");
  }
}
