package dev.volterra.sde.internal;

import dev.volterra.sde.Accuracy;
import java.io.Serializable;

/** The accuracy of a plan. */
public record PlanAccuracy(
    int noiseRank, int exponentials, boolean isRecursive, double noiseError, double fitError)
    implements Accuracy, Serializable {
  public static final PlanAccuracy EXACT = new PlanAccuracy(0, 0, true, 0, 0);

  public static PlanAccuracy worst(Accuracy one, Accuracy other) {
    return new PlanAccuracy(
        Math.max(one.noiseRank(), other.noiseRank()),
        Math.max(one.exponentials(), other.exponentials()),
        one.isRecursive() && other.isRecursive(),
        Math.max(one.noiseError(), other.noiseError()),
        Math.max(one.fitError(), other.fitError()));
  }
}
