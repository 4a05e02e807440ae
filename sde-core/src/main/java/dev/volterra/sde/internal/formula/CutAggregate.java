package dev.volterra.sde.internal.formula;

import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Lanes;
import java.util.function.Consumer;

/** Reads the formula of an aggregate in the cells that its jumps in time cut, for one batch. */
final class CutAggregate {
  /** An extreme reads a piece this share of its length from each end, which is as good as at it. */
  private static final double INSET = 1e-9;

  private final TimeGrid grid;
  private final Cuts cuts;
  private final Program program;
  private final int[] slots;
  private final int paths;
  private final double[] values;

  /** The state at the start of the cell, and between its ends, in the slots that are read. */
  private final double[][] previous;

  private final double[][] between;

  CutAggregate(Formula formula, TimeGrid grid, int paths) {
    this.grid = grid;
    this.paths = paths;
    cuts = Cuts.ofBothEnds(formula.jumpsUpTo(grid.horizon()), grid);
    program = formula.programOfPieces(paths);
    slots = formula.slots();
    values = new double[paths];
    previous = new double[formula.variables().size()][0];
    between = previous.clone();
    for (int slot : slots) {
      previous[slot] = new double[paths];
      between[slot] = new double[paths];
    }
  }

  /** Whether a cell beside the point is cut. */
  boolean touches(int point) {
    return cuts.indexOf(point - 1) >= 0 || cuts.indexOf(point) >= 0;
  }

  /**
   * Adds a point's part of the average. On each piece the formula's values at the cell's two ends
   * are joined by a line. Joining the states would lose variance, and so bias the mean of x².
   */
  void addToAverage(int point, double[][] state, double[] total) {
    double time = grid.time(point);
    for (int cell = Math.max(point - 1, 0); cell <= Math.min(point, grid.steps() - 1); cell++) {
      int index = cuts.indexOf(cell);
      if (index < 0) {
        program.evaluate(time, state, values, paths);
        Lanes.scaleAdd(total, 0.5 / grid.steps(), values, total, paths);
        continue;
      }
      for (int piece = 0; piece < cuts.pieces(index); piece++) {
        double middle = cuts.middle(index, piece);
        double passed = cuts.passed(index, middle);
        double weight = cuts.share(index, piece) * (cell < point ? passed : 1 - passed);
        program.evaluate(time, middle, false, state, values, paths);
        Lanes.scaleAdd(total, weight / grid.steps(), values, total, paths);
      }
    }
  }

  /**
   * Hands on the values at both ends of each piece of the cell before the point, with the state
   * taken as linear over the cell. So an extreme sees a window that holds no point of the grid.
   */
  void readEnds(int point, double[][] state, Consumer<double[]> extreme) {
    int index = cuts.indexOf(point - 1);
    for (int piece = 0; index >= 0 && piece < cuts.pieces(index); piece++) {
      double from = cuts.start(index, piece);
      double to = cuts.start(index, piece + 1);
      double inset = Math.max(INSET * (to - from), Cuts.SAME_TIME * grid.horizon());
      inset = Math.min(2 * inset, (to - from) / 2);
      extreme.accept(valuesAt(index, from, from + inset, state));
      extreme.accept(valuesAt(index, to, to - inset, state));
    }
    if (cuts.indexOf(point) >= 0) {
      for (int slot : slots) {
        System.arraycopy(state[slot], 0, previous[slot], 0, paths);
      }
    }
  }

  private double[] valuesAt(int index, double time, double inside, double[][] state) {
    double passed = cuts.passed(index, time);
    for (int slot : slots) {
      // In this form a slot that stays, such as a strike, keeps its last digit.
      Lanes.scaleAdd(between[slot], -1, previous[slot], state[slot], paths);
      Lanes.scaleAdd(between[slot], passed, between[slot], previous[slot], paths);
    }
    program.evaluate(time, inside, false, passed == 1 ? state : between, values, paths);
    return values;
  }
}
