package dev.volterra.studies.internal.fitting;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import java.util.List;
import java.util.stream.Stream;

/** A parameter to fit, with the bounds that the user gave. */
public record Unknown(String name, double start, Range bounds) {
  /** The least change that counts as large, for a parameter that lies near 0 only by chance. */
  private static final double LEAST_SIZE = 0.1;

  /** These with one more, whose start is moved onto the nearer bound if it lies outside. */
  public static List<Unknown> adding(
      List<Unknown> unknowns, String name, double start, double lower, double upper) {
    if (unknowns.stream().anyMatch(unknown -> unknown.name().equals(name))) {
      throw new InvalidInputException("the parameter " + Words.quote(name) + " is named twice");
    }
    Range bounds = Range.of("the bounds of " + Words.quote(name), lower, upper);
    Checks.require(
        lower < upper, "the upper bound of " + Words.quote(name), "above the lower", upper);
    Unknown added =
        new Unknown(
            name, bounds.clip(Checks.finite("the start of " + Words.quote(name), start)), bounds);
    return Stream.concat(unknowns.stream(), Stream.of(added)).toList();
  }

  /** The parameter's order of magnitude. */
  public double scale(double value) {
    return Math.max(Math.abs(value), start == 0 ? LEAST_SIZE : Math.abs(start));
  }

  /** A change that any user would call large. */
  public double largeChange(double value) {
    return Math.max(scale(value), LEAST_SIZE);
  }
}
