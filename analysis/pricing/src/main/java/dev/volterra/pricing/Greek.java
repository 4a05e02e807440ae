package dev.volterra.pricing;

/** A derivative of a price. The strike is held, even one that was given relative to the forward. */
public enum Greek {
  /** In the spot. */
  DELTA("delta"),
  /** The second derivative in the spot. */
  GAMMA("gamma"),
  /** In a parallel shift of the interest rate, which moves the forward and the discount. */
  RATE("d_rate"),
  /**
   * In the maturity, with any dates stretched to match. It is the usual theta with its sign
   * changed.
   */
  MATURITY("d_maturity");

  private final String key;

  Greek(String key) {
    this.key = key;
  }

  /** Returns its key among a price's {@link Price#greeks}. */
  public String key() {
    return key;
  }
}
