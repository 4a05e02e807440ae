package dev.volterra.pricing.internal.payoff;

import dev.volterra.pricing.internal.AssetPrices;
import dev.volterra.pricing.internal.AssetWalk;
import dev.volterra.pricing.internal.Carry;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.formula.Bridge;
import dev.volterra.sde.internal.formula.Cuts;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The logarithm of the asset over its forward within one grid's last cell, where it is a Brownian
 * bridge. That is exact for a constant volatility.
 */
final class CellPath {
  private final AssetWalk walk;
  private final int grid;
  private final int stream;
  private final Cuts cuts;

  /** For the highest and the lowest value, as far as they are needed. */
  private final Map<Boolean, Overshoots> overshoots;

  /** The values at the start of each piece, and at the cell's end. */
  private final double[][] logs;

  private final Map<Boolean, double[][]> ofPieces = new HashMap<>();
  private final double[] total;
  private final double[] variance;
  private final double[] scratch;
  private int cell = -1;
  private int index = -1;

  /** The times cut the cells, whose pieces draw from the stream. */
  CellPath(
      AssetWalk walk, int grid, int stream, double[] times, Map<Boolean, Overshoots> overshoots) {
    this.walk = walk;
    this.grid = grid;
    this.stream = stream;
    this.overshoots = overshoots;
    cuts = Cuts.ofFrozen(times, walk.view(grid).grid(), 1);
    int paths = walk.batch().paths();
    logs = new double[cuts.mostPieces() + 1][paths];
    overshoots.keySet().forEach(side -> ofPieces.put(side, new double[cuts.mostPieces()][paths]));
    total = new double[paths];
    variance = new double[paths];
    scratch = new double[paths];
  }

  /** Takes in the cell that the grid has just finished. */
  void advance() {
    int paths = total.length;
    System.arraycopy(logs[pieces()], 0, logs[0], 0, paths);
    index = cuts.indexOf(++cell);
    int last = pieces();
    System.arraycopy(walk.logs(grid), 0, logs[last], 0, paths);
    double[] reached = walk.view(grid).quadraticVariation(0);
    Lanes.scaleAdd(variance, -1, total, reached, paths);
    System.arraycopy(reached, 0, total, 0, paths);
    for (int piece = 1; piece < last; piece++) {
      double passed = (start(piece) - start(piece - 1)) / (start(last) - start(piece - 1));
      double spread = share(piece - 1) * (1 - passed);
      walk.batch().drawNormals(stream, scratch);
      for (int lane = 0; lane < paths; lane++) {
        double before = logs[piece - 1][lane];
        logs[piece][lane] =
            before
                + passed * (logs[last][lane] - before)
                + Math.sqrt(spread * variance[lane]) * scratch[lane];
      }
    }
    for (boolean side : new boolean[] {true, false}) {
      double[][] rows = ofPieces.getOrDefault(side, new double[0][]);
      for (int piece = 0; last > 1 && piece < Math.min(last, rows.length); piece++) {
        Overshoots.draw(walk.batch(), stream, rows[piece], scratch);
      }
    }
  }

  /** The same path in prices, as the variable of this slot. */
  Bridge in(AssetPrices prices, int slot) {
    double[] values = new double[total.length];
    return new Bridge() {
      @Override
      public int slot() {
        return slot;
      }

      @Override
      public int pieces() {
        return CellPath.this.pieces();
      }

      @Override
      public double start(int piece) {
        return CellPath.this.start(piece);
      }

      @Override
      public double[] atStart(int piece) {
        prices.set(values, logs[piece], start(piece));
        return values;
      }

      @Override
      public double[] extreme(int piece, boolean highest) {
        Carry carry = prices.carry();
        setExtreme(
            values,
            piece,
            highest,
            Math.log(carry.forward(start(piece + 1)) / carry.forward(start(piece))));
        prices.set(values, values, start(piece));
        return values;
      }
    };
  }

  /** Over the forward at the piece's start, which grows by so much over the piece. */
  private void setExtreme(double[] out, int piece, boolean highest, double growth) {
    double[] exponentials =
        pieces() > 1
            ? Objects.requireNonNull(ofPieces.get(highest))[piece]
            : Objects.requireNonNull(overshoots.get(highest)).of(grid);
    Lanes.scaleAdd(out, -1, logs[piece], logs[piece + 1], out.length);
    Lanes.affine(out, 1, out, growth, out.length);
    Lanes.product(scratch, 2 * share(piece), variance, exponentials, out.length);
    setExtreme(out, highest ? 0.5 : -0.5, logs[piece], scratch);
  }

  private static void setExtreme(double[] rises, double half, double[] starts, double[] room) {
    for (int lane = 0; lane < rises.length; lane++) {
      double rise = rises[lane];
      rises[lane] =
          starts[lane] + 0.5 * rise + half * Math.sqrt(Math.abs(rise * rise + room[lane]));
    }
  }

  private int pieces() {
    return cuts.pieces(index);
  }

  private double start(int piece) {
    return index < 0 ? walk.view(grid).grid().time(cell + piece) : cuts.start(index, piece);
  }

  private double share(int piece) {
    return index < 0 ? 1 : cuts.share(index, piece);
  }
}
