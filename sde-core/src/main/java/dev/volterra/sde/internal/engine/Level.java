package dev.volterra.sde.internal.engine;

import dev.volterra.sde.Scheme;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One discretisation among those that share a Brownian path.
 *
 * @param scheme the scheme
 * @param steps the scheme's own steps, at which it refreshes the coefficients
 * @param gridSteps the steps on which it is computed: more for its continuous-time version
 */
public record Level(Scheme scheme, int steps, int gridSteps) {
  public Level(Scheme scheme, int steps) {
    this(scheme, steps, steps);
  }

  /** So many levels, each with half the steps of the one before. */
  public static List<Level> halving(Scheme scheme, int steps, int count) {
    return IntStream.range(0, count).mapToObj(level -> new Level(scheme, steps >> level)).toList();
  }
}
