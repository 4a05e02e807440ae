package dev.volterra.studies.internal.convergence;

import dev.volterra.studies.Covariances;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.internal.EffectivePaths;
import dev.volterra.studies.internal.Estimates;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.Slope;
import dev.volterra.studies.internal.resolution.Refinement;
import dev.volterra.studies.internal.resolution.Resolution;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Fits the order of a weak error. That error falls faster than its noise, so the finest grids often
 * show nothing, and the fit takes the finest of those that do.
 */
final class WeakOrderFit {
  /** In standard errors: from here on, the logarithm of an error is about normal. */
  private static final double CLEAR = 5;

  /** What an error that was expected to be clear must still reach. */
  private static final double VISIBLE = 2;

  private final ErrorSettings settings;
  private final Covariances sums;
  private final Resolution resolution;
  private final RemarksBuilder remarks;
  private final String scheme;
  private final double expected;
  private final int grids;
  private final double floor;

  /** The sums hold each grid's error, and then the functional itself. */
  WeakOrderFit(
      ErrorSettings settings,
      Covariances sums,
      Resolution resolution,
      RemarksBuilder remarks,
      String scheme,
      double expected) {
    this.scheme = scheme;
    this.expected = expected;
    this.settings = settings;
    this.sums = sums;
    this.resolution = resolution;
    this.remarks = remarks;
    grids = settings.grids.length;
    floor = OrderFit.floor(settings, sums, remarks);
  }

  FittedOrder order() {
    if (grids < 2) {
      remarks.note("one grid gives no order; ask for several, as in 16..1024");
      return FittedOrder.NONE;
    }
    int last = grids - 1;
    while (last > 0 && !continues(last)) {
      last--;
    }
    if (last == 0) {
      remarks.note(
          "there is no order for "
              + scheme
              + (IntStream.range(0, grids).allMatch(grid -> Math.abs(sums.mean(grid)) <= floor)
                  ? ": the errors are zero, or too small to tell from rounding and the"
                      + " tolerance"
                  : ": no two neighbouring errors have one sign and stand clear of their noise. The"
                      + " scheme may have no bias here; if it has, use more paths or coarser"
                      + " grids"));
      return FittedOrder.NONE;
    }
    int first = last - 1;
    while (first > 0 && last - first + 1 < settings.fitted && continues(first)) {
      first--;
    }
    judge(first, last);
    return new FittedOrder(fit(first, last), settings.grids, first, last + 1);
  }

  /**
   * Whether a grid's error can be fitted together with the one before it. That one decides, as
   * choosing errors for their own size would favour those that are too large.
   */
  private boolean continues(int grid) {
    double ratio = settings.grids[grid] / (double) settings.grids[grid - 1];
    double before = sums.mean(grid - 1);
    // The error falls as it last did, but no slower than expected and no faster than at order 1.
    double seen = grid > 1 ? Math.abs(sums.mean(grid - 2) / before) : ratio;
    double fall = Math.max(Math.pow(ratio, expected), Math.min(seen, ratio));
    return before * sums.mean(grid) > 0
        && Math.abs(before) > CLEAR * Math.max(noise(grid - 1), fall * noise(grid))
        && Math.abs(sums.mean(grid)) > Math.max(floor, VISIBLE * noise(grid));
  }

  private double noise(int grid) {
    return resolution.isRandom() ? sums.estimate(grid).standardError() : 0;
  }

  private Estimate fit(int first, int last) {
    double[] weights =
        Slope.weights(
            Arrays.stream(settings.grids, first, last + 1).mapToDouble(Math::log).toArray());
    double order = 0;
    double variance = 0;
    for (int one = first; one <= last; one++) {
      order -= weights[one - first] * Math.log(Math.abs(sums.mean(one)));
      for (int other = first; other <= last; other++) {
        variance +=
            weights[one - first]
                * weights[other - first]
                * sums.covariance(one, other)
                / sums.mean(one)
                / sums.mean(other);
      }
    }
    return Estimates.finite(order, Math.sqrt(Math.max(variance, 0) / sums.count()));
  }

  private void judge(int first, int last) {
    if (last < grids - 1 || last - first + 1 < Math.min(grids, settings.fitted)) {
      remarks.note(
          "the order of "
              + scheme
              + " is fitted from "
              + settings.grids[first]
              + " to "
              + settings.grids[last]
              + " steps, where the errors have one sign and stand clear of their noise; more paths"
              + " reach further");
    }
    Refinement.judgeCoarsest(resolution, settings.grids[first], remarks);
    if (resolution.isRandom()) {
      EffectivePaths.fewest(
              IntStream.rangeClosed(first, last).mapToObj(grid -> EffectivePaths.of(sums, grid)))
          .filter(fewest -> fewest.effective() < OrderFit.FEWEST_IN_MEAN_SQUARE)
          .ifPresent(fewest -> remarks.judge(fewest, "an error"));
    }
    OrderFit.judgeReference(settings, settings.grids[last], remarks);
  }
}
