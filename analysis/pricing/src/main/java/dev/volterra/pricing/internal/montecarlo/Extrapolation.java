package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.sde.Equation;
import dev.volterra.sde.StepRule;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Simulation;
import java.util.Optional;

/**
 * Richardson's extrapolation of the step. If the bias is c·h^γ, then P(N) + (P(N) − P(N/r)) / (r^γ
 * − 1) is free of it. A third grid gives the same extrapolation one grid coarser, and the change
 * from that shows what is left.
 *
 * <p>With r = 4 the extrapolated value has half the variance that it has with r = 2, for rough
 * Bergomi.
 */
public final class Extrapolation extends Estimator {
  /** From this many dates on, grids that quarter would be far finer than the model needs. */
  private static final int MANY_DATES = 32;

  /** What is left usually falls faster than h^γ, by about this order. */
  private static final double NEXT_ORDER = 0.5;

  /** So this share of what it would be at order γ is taken. */
  private static final double USUAL_SHARE = 0.5;

  /** A measured order is believed in full once it is a further such share of γ lower. */
  private static final double REFUTED = 0.3;

  /**
   * Two extrapolations may agree by chance, so the correction is trusted only to this over the root
   * of the steps: a tenth at 256.
   */
  private static final double DISTRUST = 1.6;

  /** A coefficient such as √x mixes several orders, which three grids cannot tell apart. */
  private static final double CLASSICAL_DISTRUST = 3 * DISTRUST;

  private final double order;

  /** Whether coefficients that read the process are frozen over each step. */
  private final boolean classical;

  private Extrapolation(int ratio, double order, boolean classical) {
    super(3, ratio);
    this.order = order;
    this.classical = classical;
  }

  /** For claims that are smooth functions of the asset's path. */
  public static Extrapolation of(Claims claims, Simulation simulation) {
    return of(claims, simulation, 1);
  }

  /** For claims whose own bias has at best the given order, such as ½ for the asset's maximum. */
  public static Extrapolation of(Claims claims, Simulation simulation, double highestOrder) {
    Equation equation = simulation.equation();
    double order = highestOrder;
    boolean coupled = Design.isCoupled(simulation);
    if (coupled) {
      // Freezing a rough volatility costs order 3H + 1/2. A scheme that does not integrate the
      // kernel against the noise also misses a share h^2H of the variance of X.
      boolean exact = Design.rules(simulation).allMatch(StepRule::integratesNoise);
      order = Math.min(order, exact ? 3 * equation.hurst() + 0.5 : 2 * equation.hurst());
    }
    return new Extrapolation(
        claims.dates() < MANY_DATES ? 4 : 2,
        Math.max(order, 0.05),
        coupled && equation.isClassical());
  }

  /** The order γ. */
  public double order() {
    return order;
  }

  /** Whether the changes between a claim's grids fell clearly more slowly than h^γ. */
  public boolean isRefutedBy(Reading reading) {
    return reading.order() < order;
  }

  @Override
  Reading read(int claim, GridMeans means, int steps) {
    double weight = weight(order);
    Estimate change = means.combined(0, 1 + weight, -weight);
    double halvings = Integer.numberOfTrailingZeros(ratio());
    double seen =
        Math.max(order / (classical ? 8 : 2), means.bias(halvings * order).order() / halvings);
    // Coarse grids often show a slightly lower order than fine ones. Only a classical equation's
    // order is in real doubt, as its coefficients need not be smooth.
    double slowness = Math.max(0, Math.min(1, ((classical ? 1 : 0.8) - seen / order) / REFUTED));
    double factor =
        (1 - slowness) * USUAL_SHARE * weight + slowness * weight(Math.min(order, seen));
    double left = 0 - factor * change.value();
    double noise = factor * change.standardError();
    double distrust =
        (classical ? CLASSICAL_DISTRUST : DISTRUST)
            / Math.sqrt(steps)
            * weight
            * Math.abs(means.combined(0, 1).value());
    return new Reading(
        means.combined(1, weight),
        Optional.of(new Estimate(left, Math.hypot(noise, Math.max(Math.abs(left), distrust) / 2))),
        new Estimate(Math.max(Math.abs(left), distrust), noise),
        slowness < 1 ? order + NEXT_ORDER * (1 - slowness) : seen,
        Optional.empty());
  }

  private double weight(double power) {
    return 1 / (Math.pow(ratio(), power) - 1);
  }
}
