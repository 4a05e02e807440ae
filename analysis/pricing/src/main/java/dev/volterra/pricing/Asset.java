package dev.volterra.pricing;

import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.pricing.internal.Rate;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The immutable asset dS/S = (r − q) dt + v(t, X, Y) dB, where B is correlated with the Brownian
 * motion W that drives the process, or with each of a system's.
 */
public final class Asset implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String RATE = "the rate";
  private static final String DIVIDEND = "the dividend yield";

  private final StateFunction volatility;
  private final double correlation;
  private final Map<String, Double> correlations;
  private final double spot;
  private final Rate rate;
  private final Rate dividend;

  private Asset(
      StateFunction volatility,
      double correlation,
      Map<String, Double> correlations,
      double spot,
      Rate rate,
      Rate dividend) {
    this.volatility = Objects.requireNonNull(volatility, "volatility");
    this.correlation = Checks.between("the correlation", correlation, -1, 1);
    this.correlations = correlations;
    this.spot = Checks.positive("the spot", spot);
    this.rate = rate;
    this.dividend = dividend;
  }

  /** Returns the asset of the given volatility v, with spot 1 and no correlation, rate or yield. */
  public static Asset of(StateFunction volatility) {
    return new Asset(
        volatility, 0, Map.of(), 1, Rate.constant(RATE, 0), Rate.constant(DIVIDEND, 0));
  }

  /** Returns this asset with the given correlation of B and W, from −1 to 1. */
  public Asset withCorrelation(double value) {
    return new Asset(volatility, value, Map.of(), spot, rate, dividend);
  }

  /**
   * Returns this asset with the given correlation of B and one of a system's {@link
   * Equation#motions motions}, in place of any correlation that names none. A motion that is never
   * named has the correlation 0.
   */
  public Asset withCorrelation(String motion, double value) {
    Map<String, Double> more = new TreeMap<>(correlations);
    more.put(
        motion,
        Checks.between("the correlation of the asset and " + Words.quote(motion), value, -1, 1));
    return new Asset(volatility, 0, Collections.unmodifiableMap(more), spot, rate, dividend);
  }

  /** Returns this asset with the given price at time 0. */
  public Asset withSpot(double value) {
    return new Asset(volatility, correlation, correlations, value, rate, dividend);
  }

  /** Returns this asset with the given continuously compounded interest rate r. */
  public Asset withRate(double value) {
    return new Asset(
        volatility, correlation, correlations, spot, Rate.constant(RATE, value), dividend);
  }

  /** Returns this asset with an instantaneous interest rate r that is a function of time. */
  public Asset withRateCurve(StateFunction curve) {
    return new Asset(volatility, correlation, correlations, spot, new Rate(RATE, curve), dividend);
  }

  /** Returns this asset with the given continuous dividend yield q. */
  public Asset withDividend(double value) {
    return new Asset(
        volatility, correlation, correlations, spot, rate, Rate.constant(DIVIDEND, value));
  }

  /** Returns this asset with an instantaneous dividend yield q that is a function of time. */
  public Asset withDividendCurve(StateFunction curve) {
    return new Asset(volatility, correlation, correlations, spot, rate, new Rate(DIVIDEND, curve));
  }

  /** Returns the forward price for a maturity. */
  public double forward(double maturity) {
    return spot * Math.exp(rate.integral(maturity) - dividend.integral(maturity));
  }

  /** Returns the value today of one unit paid at a maturity. */
  public double discount(double maturity) {
    return Math.exp(-rate.integral(maturity));
  }

  /** Returns the volatility v. */
  public StateFunction volatility() {
    return volatility;
  }

  /** Returns the correlation of B and W, or 0 if the {@link #correlations} name their motions. */
  public double correlation() {
    return correlation;
  }

  /** Returns the correlations of B that were given with the name of a motion. */
  public Map<String, Double> correlations() {
    return correlations;
  }

  @Override
  public String toString() {
    return "asset with volatility %s, correlation %s, spot %s, rate %s, dividend %s"
        .formatted(
            volatility,
            correlations.isEmpty() ? Words.number(correlation) : correlations,
            Words.number(spot),
            rate,
            dividend);
  }
}
