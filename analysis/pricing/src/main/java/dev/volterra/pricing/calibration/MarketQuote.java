package dev.volterra.pricing.calibration;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.internal.Black;
import java.io.Serializable;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A European option's bid and ask as Black volatilities: 0.2 is 20%. A quote with one value has it
 * as both.
 *
 * @param maturity in years
 * @param forward the asset's forward price for that maturity
 */
public record MarketQuote(double maturity, double strike, double forward, double bid, double ask)
    implements Serializable {
  /**
   * Checks the quote.
   *
   * @throws InvalidInputException unless all values are positive, and the bid is at most the ask
   */
  public MarketQuote {
    Checks.positive("the maturity", maturity);
    Checks.positive("the strike", strike);
    Checks.positive("the forward", forward);
    Checks.positive("the bid", bid);
    Checks.require(Checks.finite("the ask", ask) >= bid, "the ask", "at least the bid", ask);
  }

  /**
   * Returns the quote with these prices, or nothing if no volatility gives one of them. The prices
   * are those to be paid at the maturity: divide today's by the discount factor.
   */
  public static Optional<MarketQuote> ofPrices(
      OptionType type, double maturity, double strike, double forward, double bid, double ask) {
    Checks.require(ask >= bid, "the ask", "at least the bid", ask);
    double logStrike =
        Math.log(Checks.positive("the strike", strike) / Checks.positive("the forward", forward));
    double intrinsic = Math.max(0, type == OptionType.CALL ? forward - strike : strike - forward);
    // What rounding leaves of an intrinsic value is no time value.
    if (bid - intrinsic <= 1e-12 * intrinsic) {
      return Optional.empty();
    }
    OptionalDouble low = Black.impliedDeviation(logStrike, (bid - intrinsic) / forward);
    OptionalDouble high = Black.impliedDeviation(logStrike, (ask - intrinsic) / forward);
    if (low.isEmpty() || high.isEmpty()) {
      return Optional.empty();
    }
    double root = Math.sqrt(maturity);
    return Optional.of(
        new MarketQuote(
            maturity,
            strike,
            forward,
            low.getAsDouble() / root,
            Math.max(low.getAsDouble(), high.getAsDouble()) / root));
  }

  /** Returns the volatility halfway between bid and ask, which a calibration aims at. */
  public double mid() {
    return (bid + ask) / 2;
  }

  /** Returns the logarithm of strike over forward. */
  public double logStrike() {
    return Math.log(strike / forward);
  }
}
