package dev.volterra.studies.internal.convergence;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.Scheme;
import dev.volterra.sde.internal.Limits;
import dev.volterra.studies.StrongError;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The settings of a strong-error study. They change only while a new study is being made. */
public final class ErrorSettings {
  final int[] grids;
  public StrongError.Norm norm = StrongError.Norm.ENDPOINT;
  public StrongError.Interpolation interpolation = StrongError.Interpolation.NONE;
  public double power = 2;
  public double timePower = 2;
  public double timeRegularity = 1;
  public boolean memory;
  public @Nullable String component;
  public int fitted = 3;
  public boolean refinable;

  /** Zero where each grid is compared with the next. */
  int referenceSteps;

  @Nullable Scheme referenceScheme;

  public ErrorSettings(int[] steps) {
    grids = Arrays.stream(steps).sorted().distinct().toArray();
    Checks.count("the number of grids", grids.length, 1, 25);
    Arrays.stream(grids).forEach(grid -> requireDoubling(grids[0], grid));
  }

  /** A copy, with so many times the steps on every grid. */
  public ErrorSettings(ErrorSettings other, int factor) {
    grids = Arrays.stream(other.grids).map(steps -> factor * steps).toArray();
    refinable = other.refinable;
    norm = other.norm;
    interpolation = other.interpolation;
    power = other.power;
    timePower = other.timePower;
    timeRegularity = other.timeRegularity;
    memory = other.memory;
    component = other.component;
    fitted = other.fitted;
    referenceSteps = factor * other.referenceSteps;
    referenceScheme = other.referenceScheme;
  }

  public static void requireDoubling(int coarse, int fine) {
    if (Limits.steps(fine) % Limits.steps(coarse) != 0 || Integer.bitCount(fine / coarse) != 1) {
      throw new InvalidInputException(
          "the grids must double, as from 16 to 1024, but "
              + fine
              + " is not "
              + coarse
              + " times a power of two");
    }
  }

  int finest() {
    return grids[grids.length - 1];
  }

  /** At the endpoint every interpolation is the scheme itself. */
  StrongError.Interpolation between() {
    return norm == StrongError.Norm.ENDPOINT ? StrongError.Interpolation.NONE : interpolation;
  }

  public void setReference(int steps, @Nullable Scheme scheme) {
    if (Limits.steps(steps) % finest() != 0 || (steps == finest() && scheme == null)) {
      throw new InvalidInputException(
          "the reference grid must be a larger multiple of the finest, "
              + finest()
              + ", but has "
              + steps
              + " steps");
    }
    referenceSteps = steps;
    referenceScheme = scheme;
  }

  @Override
  public String toString() {
    return "strong error of "
        + (memory ? "y" : "x")
        + (component == null ? "" : "_" + component)
        + " on the grids "
        + Arrays.toString(grids)
        + ", norm "
        + norm.name().toLowerCase(Locale.ROOT)
        + ", p = "
        + Words.number(power)
        + (referenceSteps > 0 ? ", against " + Words.count(referenceSteps, "step") : "");
  }
}
