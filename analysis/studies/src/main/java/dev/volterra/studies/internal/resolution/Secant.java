package dev.volterra.studies.internal.resolution;

/** A function's rise over a variable's run, pooled over paths. */
final class Secant {
  private double rises;
  private double runs;
  private double product;

  Secant add(double[] before, double[] after, double[] from, double[] to) {
    for (int path = 0; path < before.length; path++) {
      double rise = after[path] - before[path];
      double run = to[path] - from[path];
      // Over a run of a few last digits, the rise is rounding.
      if (Double.isFinite(rise * rise + run * run)
          && Math.abs(run) > 1e-12 * Math.abs(from[path])) {
        rises += rise * rise;
        runs += run * run;
        product += rise * run;
      }
    }
    return this;
  }

  double size() {
    return runs > 0 ? Math.sqrt(rises / runs) : 0;
  }

  boolean isRising() {
    return product > 0;
  }
}
