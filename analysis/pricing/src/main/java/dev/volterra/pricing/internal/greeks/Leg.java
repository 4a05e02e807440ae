package dev.volterra.pricing.internal.greeks;

import dev.volterra.pricing.OptionType;
import java.io.Serializable;

/**
 * An option as the one that is computed, which is out of the money, plus so many forward contracts.
 * All nearby models keep to the same side, so that no difference holds the noise of the forward.
 *
 * @param sign 1 if the call is computed, and −1 for the put
 */
record Leg(int sign, int forwards) implements Serializable {
  /** With ofPuts the put is computed at every strike, as for an asset that loses its mean. */
  static Leg of(OptionType type, double logStrike, boolean ofPuts) {
    int sign = logStrike < 0 || ofPuts ? -1 : 1;
    return new Leg(sign, ((type == OptionType.CALL ? 1 : -1) - sign) / 2);
  }

  /** What the forward contracts add, in units of the forward. */
  double parity(double logStrike) {
    return -forwards * Math.expm1(logStrike);
  }

  /** What the computed option has beyond its time value. */
  double intrinsic(double logStrike) {
    return Math.max(0, -sign * Math.expm1(logStrike));
  }
}
