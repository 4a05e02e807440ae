package dev.volterra.pricing;

import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.StateFunction;
import java.io.Serializable;
import java.util.Objects;

/**
 * The immutable asset dS/S = (r − q) dt + v(t, X, Y) dB, where B is correlated with the Brownian
 * motion W that drives the process.
 */
public final class Asset implements Serializable {
  private static final long serialVersionUID = 1L;

  private final StateFunction volatility;
  private final double correlation;
  private final double spot;
  private final double rate;
  private final double dividend;

  private Asset(
      StateFunction volatility, double correlation, double spot, double rate, double dividend) {
    this.volatility = Objects.requireNonNull(volatility, "volatility");
    this.correlation = Checks.between("the correlation", correlation, -1, 1);
    this.spot = Checks.positive("the spot", spot);
    this.rate = Checks.finite("the rate", rate);
    this.dividend = Checks.finite("the dividend yield", dividend);
  }

  /** Returns the asset of the given volatility v, with spot 1 and no correlation, rate or yield. */
  public static Asset of(StateFunction volatility) {
    return new Asset(volatility, 0, 1, 0, 0);
  }

  /** Returns this asset with the given correlation of B and W, from −1 to 1. */
  public Asset withCorrelation(double value) {
    return new Asset(volatility, value, spot, rate, dividend);
  }

  /** Returns this asset with the given price at time 0. */
  public Asset withSpot(double value) {
    return new Asset(volatility, correlation, value, rate, dividend);
  }

  /** Returns this asset with the given continuously compounded interest rate r. */
  public Asset withRate(double value) {
    return new Asset(volatility, correlation, spot, value, dividend);
  }

  /** Returns this asset with the given continuous dividend yield q. */
  public Asset withDividend(double value) {
    return new Asset(volatility, correlation, spot, rate, value);
  }

  /** Returns the forward price for a maturity. */
  public double forward(double maturity) {
    return spot * Math.exp((rate - dividend) * maturity);
  }

  /** Returns the value today of one unit paid at a maturity. */
  public double discount(double maturity) {
    return Math.exp(-rate * maturity);
  }

  /** Returns the volatility v. */
  public StateFunction volatility() {
    return volatility;
  }

  /** Returns the correlation of B and W. */
  public double correlation() {
    return correlation;
  }

  @Override
  public String toString() {
    return "asset with volatility %s, correlation %s, spot %s, rate %s, dividend %s"
        .formatted(
            volatility,
            Words.number(correlation),
            Words.number(spot),
            Words.number(rate),
            Words.number(dividend));
  }
}
