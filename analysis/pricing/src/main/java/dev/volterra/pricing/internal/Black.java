package dev.volterra.pricing.internal;

import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/**
 * Black's formula and its inverse, for a forward of 1 and no discounting. Deviations are total:
 * volatility times the root of the maturity.
 */
public final class Black {
  private static final double ROOT_TWO = Math.sqrt(2);
  private static final double SMALLEST_DEVIATION = 1e-10;
  private static final double LARGEST_DEVIATION = 20;

  private Black() {}

  /** A call for sign 1 or a put for sign −1, on any forward. */
  public static double price(
      int sign, double forward, double strike, double logMoneyness, double deviation) {
    if (deviation == 0) {
      return Math.max(sign * (forward - strike), 0);
    }
    double upper = logMoneyness / deviation + deviation / 2;
    return sign
        * (forward * Erfc.value(-sign * upper / ROOT_TWO)
            - strike * Erfc.value(-sign * (upper - deviation) / ROOT_TWO))
        / 2;
  }

  /** The deviation at which the option out of the money has this price, if there is one. */
  public static OptionalDouble impliedDeviation(double logStrike, double timeValue) {
    // In logarithms the far wings are as well conditioned as the centre.
    double target = Math.log(timeValue);
    if (!(target > logTimeValue(logStrike, SMALLEST_DEVIATION)
        && target < logTimeValue(logStrike, LARGEST_DEVIATION))) {
      return OptionalDouble.empty();
    }
    double logDeviation =
        new BrentSolver(1e-15, 1e-14, 0)
            .solve(
                1000,
                log -> logTimeValue(logStrike, Math.exp(log)) - target,
                Math.log(SMALLEST_DEVIATION),
                Math.log(LARGEST_DEVIATION));
    return OptionalDouble.of(Math.exp(logDeviation));
  }

  /** The logarithm of the price's derivative in the deviation. */
  public static double logVega(double logStrike, double deviation) {
    double upper = deviation / 2 - logStrike / deviation;
    return -upper * upper / 2 - Math.log(2 * Math.PI) / 2;
  }

  private static double logTimeValue(double logStrike, double deviation) {
    double distance = Math.abs(logStrike) / deviation;
    double half = deviation / 2;
    if (distance < half + 1) {
      // Near the money the two terms cancel, unless written with erf.
      double growth = Math.expm1(Math.abs(logStrike));
      double inner =
          Erf.value((half - distance) / ROOT_TWO) + Erf.value((half + distance) / ROOT_TWO);
      return Math.min(logStrike, 0)
          + Math.log((inner - growth * Erfc.value((half + distance) / ROOT_TWO)) / 2);
    }
    double gap =
        Erfcx.value((distance - half) / ROOT_TWO) - Erfcx.value((distance + half) / ROOT_TWO);
    // Where even that difference is lost, its leading term is exact to rounding.
    gap =
        deviation > 1e-7 * distance
            ? gap
            : deviation * Math.sqrt(2 / Math.PI) / (distance * distance + 1);
    return logStrike / 2 - (distance * distance + half * half) / 2 + Math.log(gap / 2);
  }
}
