package dev.volterra.pricing.calibration;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;

/** A closed interval, whose ends may be infinite. */
record Range(double lower, double upper) {
  static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  static Range of(String subject, double lower, double upper) {
    if (!(lower <= upper)) {
      throw new InvalidInputException(
          "%s must run from low to high, but run from %s to %s"
              .formatted(subject, Words.number(lower), Words.number(upper)));
    }
    return new Range(lower, upper);
  }

  boolean contains(double value) {
    return value >= lower && value <= upper;
  }

  boolean endsAt(double value) {
    return value <= lower || value >= upper;
  }

  double clip(double value) {
    return Math.max(lower, Math.min(upper, value));
  }
}
