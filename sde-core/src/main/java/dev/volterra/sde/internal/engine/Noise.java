package dev.volterra.sde.internal.engine;

import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.internal.Limits;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * The normals of a batch. Each path has separate streams, so its Brownian motion and its initial
 * value are the same under every scheme and output.
 */
public final class Noise {
  /** The stream of a second Brownian motion, for whoever needs one. */
  public static final int SPARE = 3;

  static final int BROWNIAN = 0;
  static final int RESIDUAL = 1;
  static final int INITIAL = 2;

  private final NormalGenerator generator;
  private final long seed;
  private final boolean antithetic;
  private final DoubleSupplier[][] streams;
  private final boolean[] opened = new boolean[SPARE + 1];
  private long firstPath;
  private int drawn;

  /** With antithetic noise the second half of the batch mirrors the first. */
  Noise(NormalGenerator generator, long seed, int capacity, boolean antithetic) {
    this.generator = generator;
    this.seed = seed;
    this.antithetic = antithetic;
    streams = new DoubleSupplier[opened.length][capacity];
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
  public void draw(int stream, double[] row) {
    DoubleSupplier[] sources = open(stream);
    for (int lane = 0; lane < drawn; lane++) {
      row[lane] = sources[lane].getAsDouble();
    }
    mirror(row);
  }

  /** Fills a cell's rows: the Brownian increment, then the residual factors. */
  void drawCell(double[][] rows) {
    draw(BROWNIAN, rows[0]);
    int row = 1;
    // Three at a visit, the usual rank, spare two trips to each path's generator.
    for (; row + 3 <= rows.length; row += 3) {
      drawThree(rows[row], rows[row + 1], rows[row + 2]);
    }
    for (; row < rows.length; row++) {
      draw(RESIDUAL, rows[row]);
    }
  }

  private void drawThree(double[] first, double[] second, double[] third) {
    DoubleSupplier[] sources = open(RESIDUAL);
    for (int lane = 0; lane < drawn; lane++) {
      DoubleSupplier source = sources[lane];
      first[lane] = source.getAsDouble();
      second[lane] = source.getAsDouble();
      third[lane] = source.getAsDouble();
    }
    mirror(first);
    mirror(second);
    mirror(third);
  }

  private void mirror(double[] row) {
    if (antithetic) {
      for (int lane = 0; lane < drawn; lane++) {
        row[drawn + lane] = -row[lane];
      }
    }
  }

  private DoubleSupplier[] open(int stream) {
    DoubleSupplier[] sources = streams[stream];
    if (!opened[stream]) {
      opened[stream] = true;
      for (int lane = 0; lane < drawn; lane++) {
        sources[lane] = generator.normals(seed, firstPath + lane, stream);
      }
    }
    return sources;
  }
}
