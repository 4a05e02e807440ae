package dev.volterra.io.internal.input;

import dev.volterra.InvalidInputException;
import dev.volterra.sde.internal.Limits;
import java.util.stream.IntStream;

/** Reads the value of --steps. */
public final class Grids {
  private Grids() {}

  /** A list of steps, or a range that doubles. */
  public static int[] parse(String text, Settings settings) {
    int dots = text.indexOf("..");
    if (dots < 0) {
      return Settings.toList(text).stream()
          .mapToInt(each -> Limits.steps(settings.toLong(each)))
          .toArray();
    }
    int coarsest = Limits.steps(settings.toLong(text.substring(0, dots)));
    int finest = Limits.steps(settings.toLong(text.substring(dots + 2)));
    int[] grids =
        IntStream.iterate(coarsest, steps -> steps <= finest, steps -> 2 * steps).toArray();
    if (grids.length == 0 || grids[grids.length - 1] != finest) {
      throw new InvalidInputException(
          "a range doubles, as in 16..1024, but doubling " + coarsest + " never gives " + finest);
    }
    return grids;
  }
}
