package dev.volterra.pricing;

import dev.volterra.pricing.internal.montecarlo.Target;

/**
 * Whether a study works to an accuracy or on the simulation's grid, and whether it tells the bias.
 */
record Effort(Target target, boolean toAccuracy, boolean withBias) {
  static final Effort ON_GRID = new Effort(Target.DEFAULT, false, true);

  Effort withAccuracy(double error) {
    return new Effort(target.withAccuracy(error), true, withBias);
  }

  Effort withMostWork(double steps) {
    return new Effort(target.withLimit(steps), toAccuracy, withBias);
  }

  Effort withoutBias() {
    return new Effort(target, toAccuracy, false);
  }

  @Override
  public String toString() {
    return (toAccuracy ? "to " + target : "on the simulation's grid")
        + (withBias ? "" : " without the bias");
  }
}
