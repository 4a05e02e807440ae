package dev.volterra.sde.internal.engine;

import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.formula.Body;
import dev.volterra.sde.internal.formula.BoundFunction;
import dev.volterra.sde.internal.formula.Cuts;
import java.util.Arrays;

/** The pieces of the coming cell, on one level of one batch: their normals and their states. */
final class Pieces {
  final PieceDesign design;

  /** By piece, and then like the cell's normals. They hold only in a cell of several pieces. */
  final double[][][][][] normals;

  private final LevelState level;
  private final Cuts cuts;

  /** Copies of the state where the coefficients were frozen, if they are held for several cells. */
  private final double[][] held;

  /** The state on a piece, and the rows in which a curve's jump makes it differ from the cell's. */
  private final double[][] state;

  private final double[][] shifted;
  private final boolean shifts;

  /** The coming cell's place among the cuts. */
  private int index = -1;

  Pieces(LevelState level, double[][][][][] normals) {
    this.level = level;
    this.normals = normals;
    design = level.stage.pieces();
    cuts = design.cuts();
    state = new double[2 * design.components().size()][];
    held = level.pool.rows(level.stage.hold() > 1 && cuts.size() > 0 ? state.length : 0);
    shifted = new double[state.length][];
    Arrays.setAll(shifted, slot -> gain(slot) == 0 ? new double[0] : level.pool.row());
    shifts = Arrays.stream(shifted).anyMatch(row -> row.length > 0);
  }

  /** Looks the coming cell up. */
  void enter() {
    index = cuts.indexOf(level.cell);
    for (int slot = 0; isCut() && level.held() == 0 && slot < held.length; slot++) {
      System.arraycopy(level.state[slot], 0, held[slot], 0, level.count);
    }
  }

  boolean isCut() {
    return index >= 0;
  }

  int count() {
    return cuts.pieces(index);
  }

  double share(int piece) {
    return cuts.share(index, piece);
  }

  double middle(int piece) {
    return cuts.middle(index, piece);
  }

  /** The share of the cell that has passed at the middle of a piece. */
  double passed(int piece) {
    return cuts.passed(index, middle(piece));
  }

  /** What a component's normals of a piece would be if dW were dt. */
  double[] ofTime(int component, int piece) {
    return design.components().get(component).ofTime().get(index)[piece];
  }

  /**
   * A function's values on a piece. The state stays frozen, but for the jumps of its curves. Each
   * function takes the pieces in their order.
   */
  void evaluate(BoundFunction function, int piece, double[] values, int count) {
    double frozen = level.stage.grid().time(level.cell - level.held());
    function.evaluate(
        frozen, middle(piece), piece > 0 && !shifts, state(piece, count), values, count);
  }

  double[][] state(int piece, int count) {
    for (int slot = 0; slot < state.length; slot++) {
      state[slot] = held.length > 0 ? held[slot] : level.state[slot];
      if (shifted[slot].length > 0) {
        double rise = design.components().get(slot / 2).rises().get(index)[piece];
        Lanes.affine(shifted[slot], 1, state[slot], gain(slot) * rise, count);
        state[slot] = shifted[slot];
      }
    }
    return state;
  }

  /** Adds the cell that the finer level has just taken to the pieces of this level's coming one. */
  void gather(LevelState finer, double[] scratch) {
    int place = cuts.indexOf(level.cell);
    int ratio = finer.stage.grid().steps() / level.stage.grid().steps();
    if (normals.length == 0 || ratio == 1 || cuts.pieces(place) == 1) {
      return;
    }
    int cell = finer.cell - 1;
    for (int piece = 0; cell % ratio == 0 && piece < cuts.pieces(place); piece++) {
      clear(normals[piece], finer.driven);
    }
    Pieces parts = finer.pieces;
    for (int part = 0; part < parts.count(); part++) {
      boolean whole = parts.count() == 1;
      double time = whole ? (cell + 0.5) * finer.stage.grid().step() : parts.middle(part);
      double[][][][] from = whole ? finer.normals : parts.normals[part];
      double[][][][] into = normals[cuts.pieceAt(place, time)];
      for (int component = 0; component < into.length; component++) {
        Coarsening coarsening = level.stage.parts().get(component).coarsening();
        for (int motion = 0; coarsening != null && motion < into[component].length; motion++) {
          coarsening.addPart(
              cell, from[component][motion], into[component][motion], scratch, finer.driven);
        }
      }
    }
  }

  private static void clear(double[][][][] rows, int count) {
    for (double[][][] ofComponent : rows) {
      for (double[][] ofMotion : ofComponent) {
        for (double[] row : ofMotion) {
          Arrays.fill(row, 0, count, 0);
        }
      }
    }
  }

  private double gain(int slot) {
    PieceDesign.OfComponent part = design.components().get(slot / 2);
    return part.rises().isEmpty() ? 0 : slot % 2 == Body.PROCESS ? 1 : part.memoryGain();
  }
}
