package dev.volterra.sde.internal.engine;

import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.random.Streams;
import java.util.Arrays;

/**
 * The normals of a batch. Each path has separate streams, so its Brownian motion and its initial
 * value are the same under every scheme and output.
 */
final class Noise {
  /** The stream of a second Brownian motion, for whoever needs one. */
  static final int SPARE = 3;

  static final int BROWNIAN = 0;
  static final int RESIDUAL = 1;
  static final int INITIAL = 2;

  private final boolean antithetic;
  private final Streams[] streams = new Streams[SPARE + 1];
  private final boolean[] opened = new boolean[SPARE + 1];
  private final double[] mirrored;
  private long firstPath;
  private int drawn;

  /** With antithetic noise the second half of the batch mirrors the first. */
  Noise(NormalGenerator generator, long seed, int capacity, boolean antithetic) {
    this.antithetic = antithetic;
    Arrays.setAll(streams, stream -> Streams.of(generator, seed, stream, capacity));
    mirrored = new double[antithetic ? capacity / 2 : 0];
  }

  void start(long first, int count) {
    firstPath = first;
    drawn = antithetic ? count / 2 : count;
    Arrays.fill(opened, false);
  }

  /** The index that a lane's path is known by. */
  String name(int lane) {
    long index = (firstPath + lane % drawn) % Limits.MOST_PATHS;
    return lane < drawn ? "path " + index : "the mirror image of path " + index;
  }

  /** Fills the row with each path's next normal of the stream. */
  void draw(int stream, double[] row) {
    if (!opened[stream]) {
      opened[stream] = true;
      streams[stream].open(firstPath, drawn);
    }
    streams[stream].draw(row, drawn);
    if (antithetic) {
      // A loop with two offsets into one array would not be vectorised.
      Lanes.affine(mirrored, -1, row, 0, drawn);
      System.arraycopy(mirrored, 0, row, drawn, drawn);
    }
  }

  /** Fills a cell's rows: the Brownian increment, then the residual factors. */
  void drawCell(double[][] rows) {
    for (int row = 0; row < rows.length; row++) {
      draw(row == 0 ? BROWNIAN : RESIDUAL, rows[row]);
    }
  }
}
