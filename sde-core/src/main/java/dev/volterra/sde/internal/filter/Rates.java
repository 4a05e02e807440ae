package dev.volterra.sde.internal.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/** The rates of the exponentials with which to fit taps that reach so many lags. */
final class Rates {
  /** The slowest of geometric rates, times the reach. */
  private static final double SLOWEST = 0.2;

  /** The head for which the fastest rates below were found. They fall as a head grows longer. */
  private static final double USUAL_HEAD = 4;

  /** These two gave the least errors for fractional kernels, from 64 to 32,768 lags. */
  private static final double SLOW_SCALE = 2.36;

  private static final double FAST_SCALE = 1.0 / 3;

  private final int reach;

  /** The rate at which the taps fall towards the end of their reach. */
  private final double decay;

  /** The p and λ with which the later taps follow k^p exp(−λk). */
  private final double power;

  private final double tempering;

  Rates(double[] taps, int reach) {
    this.reach = reach;
    double rate = Math.log(taps[reach / 2] / taps[reach - 1]) / (reach - 1 - reach / 2);
    decay = Double.isFinite(rate) ? rate : 0;
    // The middles of these three cells are nearly in the ratio 1 : 2 : 4.
    int[] at = {(reach - 1) / 4, (reach - 1) / 2, reach - 1};
    double[] fall = new double[2];
    double[] logs = new double[2];
    for (int i = 0; i < 2; i++) {
      fall[i] = Math.log(taps[at[i + 1]] / taps[at[i]]) / (at[i + 1] - at[i]);
      logs[i] = Math.log((at[i + 1] + 0.5) / (at[i] + 0.5)) / (at[i + 1] - at[i]);
    }
    power = (fall[0] - fall[1]) / (logs[0] - logs[1]);
    tempering = Math.max(0, power * logs[1] - fall[1]);
  }

  double decay() {
    return decay;
  }

  /** The sets of so many rates that are worth a try beside a head of direct taps. */
  List<double[]> candidates(int terms, int head) {
    List<double[]> sets = new ArrayList<>();
    if (power > -1 && power < 0) {
      sets.add(ofPowerLaw(terms, head));
    }
    if (terms % 2 == 0) {
      sets.add(geometric(terms, head));
    }
    return sets;
  }

  /** They suit any kernel that is a mixture of exponentials. */
  private double[] geometric(int terms, int head) {
    // The rate that a tempered kernel's own decay adds to every term.
    double shift = Math.max(0, decay - 1.0 / reach);
    double slowest = SLOWEST / reach;
    // Longer fits are more accurate, so they need faster terms to meet the head.
    double fastest = Math.max(Math.min(2.6, 0.4 + 0.08 * terms) * USUAL_HEAD / head, 2 * slowest);
    double[] rates = new double[terms];
    Arrays.setAll(
        rates, term -> shift + slowest * Math.pow(fastest / slowest, term / (terms - 1.0)));
    return rates;
  }

  /**
   * A power law needs a quarter fewer of these. It mixes the rates r with the weight r^ν, for ν =
   * −1 − p. The slow rates lie like the nodes of Gauss's rule for that weight, at the squared zeros
   * of Bessel's J_ν, and the hyperbolic sine turns the fast ones geometric.
   */
  private double[] ofPowerLaw(int terms, int head) {
    double stretch =
        FastMath.asinh(Math.sqrt(FAST_SCALE * USUAL_HEAD / head * reach / SLOW_SCALE))
            / zero(terms);
    double[] rates = new double[terms];
    Arrays.setAll(
        rates,
        term ->
            tempering
                + SLOW_SCALE / stretch / reach * Math.pow(Math.sinh(stretch * zero(term + 1)), 2));
    return rates;
  }

  /**
   * A zero of J_ν over π: the first by its series in ν + 1, the rest by McMahon's (DLMF 10.21.19).
   */
  private double zero(int index) {
    double order = -1 - power;
    double beta = (index + order / 2 - 0.25) * Math.PI;
    return (index == 1
            ? 2 * Math.sqrt(-power) * (1 - power / 4 - 7 * power * power / 96)
            : beta - (4 * order * order - 1) / (8 * beta))
        / Math.PI;
  }
}
