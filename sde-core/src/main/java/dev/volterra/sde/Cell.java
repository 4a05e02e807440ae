package dev.volterra.sde;

/**
 * One step of a batch of paths, as a {@link Correction} sees it. Arrays are indexed by path and
 * valid during the call. Only {@link #increment} and {@link #newest} may be written. The engine
 * implements this interface, and may add to it.
 */
public interface Cell {
  /** Returns the number of paths, which may be less than the arrays' length. */
  int paths();

  /** Returns the time at the start of the cell. */
  double time();

  /** Returns the process at the start of the cell, if the equation is classical. */
  double[] process();

  /** Returns the memory at the start of the cell. */
  double[] memory();

  /** Returns the frozen drift b. */
  double[] drift();

  /** Returns the frozen diffusion σ. */
  double[] diffusion();

  /** Returns the Brownian increment as a standard normal, ΔW / √h. */
  double[] normal();

  /** Returns the increment b h + σ ΔW, to be changed in place. */
  double[] increment();

  /**
   * Returns whether the process at the end of this cell is computed. If not, {@link #residual} and
   * {@link #newest} have no meaning.
   */
  boolean isRecorded();

  /**
   * Returns ∫ K(h−s) dW(s) over the cell less its projection on ΔW, for an {@link
   * StepRule#integrated integrated} rule, and zeros for any other.
   */
  double[] residual();

  /** Returns zeros, to which to add what the process gains at the end of this cell only. */
  double[] newest();
}
