package dev.volterra.sde.internal.random;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.sde.NormalGenerator;
import dev.volterra.sde.TimeGrid;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.function.DoubleSupplier;

/** A generator whose Brownian increments are the user's, and whose other normals are another's. */
public record GivenIncrements(
    NormalGenerator rest, TimeGrid grid, NormalGenerator.Increments increments)
    implements NormalGenerator {
  @Override
  public DoubleSupplier normals(long seed, long path, int stream) {
    return stream == 0 ? ofMotion(path, 0) : rest.normals(seed, path, stream);
  }

  /** On any other grid the increments would silently be those of another motion. */
  public void requireGrid(TimeGrid finest) {
    if (!finest.equals(grid)) {
      throw new InvalidInputException(
          "the Brownian increments are given for "
              + grid
              + ", but the run's finest grid has "
              + finest
              + "; give the simulation those steps with withSteps");
    }
  }

  DoubleSupplier ofMotion(long path, int motion) {
    double[] given =
        Checks.allFinite("the Brownian increments of path " + path, increments.of(path, motion));
    Checks.count(
        "the number of Brownian increments of path " + path,
        given.length,
        grid.steps(),
        grid.steps());
    double root = Math.sqrt(grid.step());
    PrimitiveIterator.OfDouble normals = Arrays.stream(given.clone()).iterator();
    return () -> normals.nextDouble() / root;
  }
}
