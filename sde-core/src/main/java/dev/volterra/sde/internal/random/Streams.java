package dev.volterra.sde.internal.random;

import dev.volterra.sde.NormalGenerator;
import java.util.function.DoubleSupplier;

/** One stream of normals for each of a run of paths. */
public interface Streams {
  /** Starts the streams of so many paths from the given index on. */
  void open(long firstPath, int count);

  /** Fills the row with each path's next normal. */
  void draw(double[] row, int count);

  static Streams of(NormalGenerator generator, long seed, int stream, int capacity) {
    if (generator == Ziggurat.GENERATOR) {
      return new ZigguratStreams(seed, stream, capacity);
    }
    DoubleSupplier[] sources = new DoubleSupplier[capacity];
    return new Streams() {
      @Override
      public void open(long firstPath, int count) {
        for (int lane = 0; lane < count; lane++) {
          sources[lane] = generator.normals(seed, firstPath + lane, stream);
        }
      }

      @Override
      public void draw(double[] row, int count) {
        for (int lane = 0; lane < count; lane++) {
          row[lane] = sources[lane].getAsDouble();
        }
      }
    };
  }
}
