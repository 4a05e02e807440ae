package dev.volterra.studies.internal;

import dev.volterra.sde.internal.Lanes;
import java.util.Arrays;

/** The least-squares slope as a linear form, which carries covariances along with the values. */
public final class Slope {
  private Slope() {}

  /** The weights whose dot product with any ordinates is their slope against these abscissae. */
  public static double[] weights(double[] abscissae) {
    double centre = Arrays.stream(abscissae).average().orElse(0);
    double[] centred = Arrays.stream(abscissae).map(value -> value - centre).toArray();
    double spread = Lanes.dot(centred, centred);
    return Arrays.stream(centred).map(value -> value / spread).toArray();
  }
}
