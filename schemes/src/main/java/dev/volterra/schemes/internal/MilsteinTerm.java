package dev.volterra.schemes.internal;

import dev.volterra.sde.Cell;
import dev.volterra.sde.Correction;
import dev.volterra.sde.StateFunction;
import java.util.function.Consumer;

/** Adds q (ΔW² − h)/2 to each increment and q J to the newest cell, where q = σ ∂σ/∂y. */
record MilsteinTerm(StateFunction slope, double step, NewestCell newest) implements Correction {
  @Override
  public Consumer<Cell> forBatch(int capacity) {
    StateFunction.Evaluator slopes = slope.evaluator(capacity);
    double[] factor = new double[capacity];
    return cell -> {
      int paths = cell.paths();
      slopes.evaluate(cell.time(), cell.process(), cell.memory(), factor, paths);
      multiply(factor, cell.diffusion(), paths);
      addSquare(cell.increment(), step / 2, factor, cell.normal(), 1, paths);
      if (cell.isRecorded()) {
        addSquare(cell.newest(), newest.normal(), factor, cell.normal(), 1, paths);
        addSquare(
            cell.newest(), newest.residual(), factor, cell.residual(), newest.variance(), paths);
        addMixed(cell.newest(), newest.mixed(), factor, cell.normal(), cell.residual(), paths);
      }
    };
  }

  /** Where the diffusion vanishes so does q, even if the slope is infinite, as a root's is. */
  private static void multiply(double[] slopes, double[] diffusion, int paths) {
    for (int i = 0; i < paths; i++) {
      slopes[i] = diffusion[i] == 0 ? 0 : slopes[i] * diffusion[i];
    }
  }

  private static void addSquare(
      double[] out, double scale, double[] factor, double[] noise, double variance, int paths) {
    for (int i = 0; i < paths; i++) {
      out[i] += scale * factor[i] * (noise[i] * noise[i] - variance);
    }
  }

  private static void addMixed(
      double[] out, double scale, double[] factor, double[] one, double[] other, int paths) {
    for (int i = 0; i < paths; i++) {
      out[i] += scale * factor[i] * one[i] * other[i];
    }
  }
}
