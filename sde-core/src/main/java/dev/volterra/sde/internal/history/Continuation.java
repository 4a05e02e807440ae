package dev.volterra.sde.internal.history;

import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.kernel.internal.Quadrature;
import dev.volterra.sde.internal.DyadicTable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The initial curve of a past that is linear between its points.
 *
 * <p>Let k be the density of the co-kernel for ρ = 0. As K ⋆ K̃ = 1, a unit jump at the age r has
 * faded by K ⋆ k(r + ·) at the time t. So g₀ = X(0) − K ⋆ F, with the pull F(v) = ∫ k(r + v) dX
 * over the past, and it does not depend on the equation's ρ. Both F and K ⋆ F are smooth in log t,
 * and are tabulated as they are read.
 */
final class Continuation {
  /** What a table may leave unresolved, as a share of the range of the past. */
  private static final double TABLE_ERROR = 1e-8;

  /** Likewise for the density, as a share of its mean; a computed one is no smoother. */
  private static final double DENSITY_ERROR = 1e-7;

  /** Below this share of the spacing, the pull is as good as constant. */
  private static final double INSTANT = 0x1p-30;

  /** A co-kernel is derived up to twice the past's length, and then this much further each time. */
  private static final int GROWTH = 8;

  private record Pairing(double rho, double horizon) {}

  private final Kernel kernel;
  private final double spacing;
  private final double length;
  private final double last;
  private final Increments increments;
  private final Map<Pairing, CoKernel> coKernels = new ConcurrentHashMap<>();
  private final CoKernel nearest;
  private final DyadicTable pulls;
  private final DyadicTable fading;

  Continuation(Kernel kernel, double spacing, double[] values) {
    this.kernel = kernel;
    this.spacing = spacing;
    length = spacing * (values.length - 1);
    last = values[values.length - 1];
    increments = new Increments(values, spacing);
    nearest = coKernel(0, 0);
    DoubleSummaryStatistics seen = Arrays.stream(values).summaryStatistics();
    double error = TABLE_ERROR * (seen.getMax() - seen.getMin());
    // Without the newest cell's own power of v, the pull is smooth down to zero.
    pulls =
        new DyadicTable(
            time -> exactPull(time) + newestCell(time),
            spacing,
            time -> error * Math.abs(coKernel(0, time).mass(time)) / time);
    fading = new DyadicTable(this::exactFading, INSTANT * spacing, time -> error);
  }

  Increments increments() {
    return increments;
  }

  double value(double time) {
    if (time <= 0) {
      return last;
    }
    return last
        - (time < INSTANT * spacing
            ? pull(time / 2) * kernel.integral(0, time)
            : fading.value(time));
  }

  /**
   * K ⋆ F, each half from its own singular end. The rule adapts to K alone, as F has a table's
   * noise.
   */
  private double exactFading(double time) {
    double[] sum = {0};
    Quadrature.visit(
        kernel::value,
        kernel.exponent(),
        0,
        time / 2,
        (lag, weight) -> sum[0] += weight * pull(time - lag));
    Quadrature.visit(
        since -> kernel.value(time - since),
        0,
        0,
        time / 2,
        (since, weight) -> sum[0] += weight * pull(since));
    return sum[0];
  }

  private double pull(double time) {
    return pulls.value(time) - newestCell(time);
  }

  private double newestCell(double time) {
    return time < spacing ? increments.slope(0) * nearest.mass(time) : 0;
  }

  private double exactPull(double time) {
    CoKernel coKernel = coKernel(0, time);
    return increments.integrate(
        new Increments.Integrand() {
          @Override
          public double value(double age) {
            return coKernel.density(age + time);
          }

          @Override
          public double integral(double from, double to) {
            return coKernel.mass(to + time) - coKernel.mass(from + time);
          }

          @Override
          public double allowedError(double age) {
            return DENSITY_ERROR * Math.abs(coKernel.mass(age + time)) / (age + time);
          }
        });
  }

  /** One that spans the past as seen from this time. */
  CoKernel coKernel(double rho, double time) {
    double horizon = 2 * length;
    while (horizon < length + time) {
      horizon *= GROWTH;
    }
    return coKernels.computeIfAbsent(
        new Pairing(rho, horizon), key -> CoKernel.of(kernel, rho, key.horizon));
  }
}
