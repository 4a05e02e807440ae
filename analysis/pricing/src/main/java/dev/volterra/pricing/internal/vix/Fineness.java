package dev.volterra.pricing.internal.vix;

/**
 * How finely the VIX is integrated.
 *
 * @param nodes those over the window
 * @param points Gauss–Hermite's for each variable, under a Gaussian state
 */
public record Fineness(int nodes, int points) {
  static final Fineness FIRST = new Fineness(8, 4);

  Fineness withMoreNodes() {
    return new Fineness(nodes * 3 / 2, points);
  }

  Fineness withMorePoints() {
    return new Fineness(nodes, points * 3 / 2);
  }
}
