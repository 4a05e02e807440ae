package dev.volterra.sde.internal.formula;

/**
 * A variable that is known within the cell that a grid has just finished, as an asset is. That cell
 * is cut into pieces at the {@link PathSchedule#timesOf times} that are needed.
 */
public interface Bridge {
  int slot();

  int pieces();

  /** The time at which a piece begins, or for the one after the last, the end of the cell. */
  double start(int piece);

  /** The values at that time. Any call may fill the same array again. */
  double[] atStart(int piece);

  /** The highest or the lowest values within a piece. */
  double[] extreme(int piece, boolean highest);
}
