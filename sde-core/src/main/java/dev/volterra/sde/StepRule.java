package dev.volterra.sde;

import dev.volterra.sde.internal.EulerStep;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How a scheme steps on one grid.
 *
 * <p>Each cell has an increment. By default that is Euler's b h + σ ΔW, with the coefficients
 * frozen at its start. The memory takes an Euler step with it. The process sums the increments of
 * all earlier cells, each weighted by a value of the kernel at its lag, which the factories here
 * choose.
 */
public final class StepRule {
  private final boolean integratesNoise;
  private final @Nullable IntToDoubleFunction kernelAtLag;
  private final Step step;
  private final @Nullable Correction correction;

  private StepRule(
      boolean integratesNoise,
      @Nullable IntToDoubleFunction kernelAtLag,
      Step step,
      @Nullable Correction correction) {
    this.step = step;
    this.integratesNoise = integratesNoise;
    this.kernelAtLag = kernelAtLag;
    this.correction = correction;
  }

  /** Returns the rule that integrates the kernel exactly, against both dt and dW. */
  public static StepRule integrated() {
    return new StepRule(true, null, EulerStep.INSTANCE, null);
  }

  /** Returns the rule that replaces the kernel by its average over each cell. */
  public static StepRule averaged() {
    return new StepRule(false, null, EulerStep.INSTANCE, null);
  }

  /**
   * Returns the rule that replaces the kernel on [(lag − 1) h, lag h] by the given value, for lags
   * from 1 to the number of steps.
   */
  public static StepRule sampled(IntToDoubleFunction kernelAtLag) {
    return new StepRule(false, Objects.requireNonNull(kernelAtLag), EulerStep.INSTANCE, null);
  }

  /** Returns this rule with a correction applied to every cell, in place of any other. */
  public StepRule withCorrection(Correction cellCorrection) {
    return new StepRule(integratesNoise, kernelAtLag, step, cellCorrection);
  }

  /** Returns this rule with the given step in place of Euler's. A correction follows it. */
  public StepRule withStep(Step ownStep) {
    return new StepRule(integratesNoise, kernelAtLag, Objects.requireNonNull(ownStep), correction);
  }

  /** Returns what finds each cell's increment. */
  public Step step() {
    return step;
  }

  /** Returns whether the kernel is integrated exactly against dW. */
  public boolean integratesNoise() {
    return integratesNoise;
  }

  /** Returns the values of a {@link #sampled} rule. */
  public Optional<IntToDoubleFunction> kernelAtLag() {
    return Optional.ofNullable(kernelAtLag);
  }

  /** Returns the correction, if there is one. */
  public Optional<Correction> correction() {
    return Optional.ofNullable(correction);
  }
}
