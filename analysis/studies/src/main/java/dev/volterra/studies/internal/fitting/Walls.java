package dev.volterra.studies.internal.fitting;

import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;

/**
 * Finds how far a parameter can go before the model is refused. A parameter may reach a kernel or a
 * correlation through any formula, so their declared ranges are found by building models.
 */
public final class Walls {
  /** With no wall within so many large changes, there is taken to be none. */
  private static final double FAR = 256;

  /** The share of the way from the start at which a fit stops short of a value that is refused. */
  private static final double MARGIN = 0.01;

  private Walls() {}

  /** The user's bounds, narrowed to the values around this one that are usable. */
  private static Range around(Unknown unknown, double value, DoublePredicate usable) {
    double far = FAR * unknown.largeChange(value);
    return new Range(
        wall(unknown, value, unknown.bounds().lower(), value - far, usable),
        wall(unknown, value, unknown.bounds().upper(), value + far, usable));
  }

  /** The bounds of one value of a point, narrowed to where its model can be built. */
  public static Range around(
      Unknown unknown, double[] point, int index, Function<double[], ?> build) {
    return around(
        unknown,
        point[index],
        value -> {
          double[] moved = point.clone();
          moved[index] = value;
          return Attempt.of(() -> build.apply(moved)).value().isPresent();
        });
  }

  private static double wall(
      Unknown unknown, double value, double given, double far, DoublePredicate usable) {
    double outside = unknown.bounds().clip(far);
    if (usable.test(outside)) {
      return given;
    }
    double inside = value;
    while (Math.abs(outside - inside) > 1e-4 * unknown.scale(value)) {
      double middle = (inside + outside) / 2;
      if (usable.test(middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    // A kernel may give up a hair before the end of its range.
    double wall = roundest(inside, 2 * outside - inside);
    if (usable.test(wall)) {
      return wall;
    }
    double gap = Math.copySign(MARGIN * (unknown.start() - wall), value - wall);
    double before = roundest(wall + 0.9 * gap, wall + 1.1 * gap);
    return value > wall ? Math.min(before, value) : Math.max(before, value);
  }

  /** The number with the fewest decimals between two others, as declared bounds are round. */
  private static double roundest(double one, double other) {
    Range between = new Range(Math.min(one, other), Math.max(one, other));
    return IntStream.rangeClosed(-12, 20)
        .mapToDouble(decimals -> Precision.round((one + other) / 2, decimals) + 0.0)
        .filter(between::contains)
        .findFirst()
        .orElse(one);
  }
}
