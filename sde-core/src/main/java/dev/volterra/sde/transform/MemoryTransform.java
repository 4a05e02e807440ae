package dev.volterra.sde.transform;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Cancellation;
import dev.volterra.internal.Checks;
import dev.volterra.kernel.CoKernel;
import dev.volterra.kernel.Kernel;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.Limits;
import dev.volterra.sde.internal.filter.PowerSeries;
import java.util.Arrays;

/**
 * Turns a process X into its memory Y = K̃ ⋆ X, and back, on one grid. The way back inverts the
 * very sums of the way there, so a round trip returns any series. It is immutable.
 */
public final class MemoryTransform {
  private static final double WORST_RESIDUAL = 1e-7;

  private final double[] mass;
  private final double[] taps;

  private MemoryTransform(CoKernel coKernel, double exponent, TimeGrid grid) {
    mass = Cancellation.tabulate(grid.steps() + 1, point -> coKernel.mass(grid.time(point)));
    // Y = X₀ φ + φ ⋆ dX. Summed by parts the taps decay, which keeps the transforms' digits.
    taps =
        PowerSeries.differences(
            PowerSeries.afterZero(new ProductWeights(coKernel::mass, -exponent, grid).means()));
  }

  /** Returns the transform for the kernel paired with its own ρ. */
  public static MemoryTransform of(Kernel kernel, TimeGrid grid) {
    return of(kernel, kernel.rho(), grid);
  }

  /**
   * Returns the transform for the kernel paired with the given ρ.
   *
   * @throws InvalidInputException if the kernel has no co-kernel, as for H &gt; ½
   */
  public static MemoryTransform of(Kernel kernel, double rho, TimeGrid grid) {
    Limits.requireHeap(
        PowerSeries.BYTES_PER_POINT * grid.steps(), "a transform of " + grid.steps() + " steps");
    return new MemoryTransform(CoKernel.of(kernel, rho, grid.horizon()), kernel.exponent(), grid);
  }

  /**
   * Returns the co-kernel's atom, the factor in Y(0) = atom × X(0). Where it is 0, every memory
   * starts at 0 and does not determine X(0).
   */
  public double atom() {
    return mass[0];
  }

  /** Returns the memory of a process given at every point of the grid. */
  public double[] toMemory(double[] process) {
    PowerSeries.require(process, mass.length);
    double[] moved = new double[taps.length];
    Arrays.setAll(moved, k -> process[k + 1] - process[0]);
    double[] memory = PowerSeries.afterZero(PowerSeries.product(taps, moved));
    Arrays.setAll(memory, k -> memory[k] + process[0] * mass[k]);
    return Checks.allFinite("the memory", memory);
  }

  /** Returns the process that starts at the given value and has this memory after time 0. */
  public double[] toProcess(double[] memory, double initial) {
    PowerSeries.require(memory, mass.length);
    Checks.finite("the initial value", initial);
    double[] target = new double[taps.length];
    Arrays.setAll(target, k -> memory[k + 1] - initial * mass[k + 1]);
    double[] inverse = PowerSeries.reciprocal(taps);
    double[] moved = PowerSeries.product(inverse, target);
    // One round of refinement removes the rounding that the reciprocal gathered.
    double[] residual = PowerSeries.product(taps, moved);
    Lanes.scaleAdd(residual, -1, residual, target, residual.length);
    if (!(largest(residual) <= WORST_RESIDUAL * largest(target))) {
      throw new InvalidInputException(
          "the way back is unstable for this kernel on this grid; sample the memory more finely");
    }
    double[] correction = PowerSeries.product(inverse, residual);
    double[] process = new double[mass.length];
    Arrays.setAll(process, k -> k == 0 ? initial : initial + (moved[k - 1] + correction[k - 1]));
    return Checks.allFinite("the process", process);
  }

  /**
   * Returns X(0) as the memory suggests it: exactly if the co-kernel has an {@link #atom}, and
   * otherwise by taking the process as constant over the first cell.
   */
  public double extrapolateInitial(double[] memory) {
    PowerSeries.require(memory, mass.length);
    return atom() != 0 ? memory[0] / mass[0] : memory[1] / mass[1];
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
