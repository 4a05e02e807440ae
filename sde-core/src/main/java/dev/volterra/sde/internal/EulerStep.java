package dev.volterra.sde.internal;

import dev.volterra.sde.Cell;
import dev.volterra.sde.Step;
import java.util.function.Consumer;

/** The default step: b h + σ ΔW, with the coefficients frozen at the start of the cell. */
public enum EulerStep implements Step {
  INSTANCE;

  @Override
  public Consumer<Cell> forBatch(int capacity) {
    return cell ->
        increment(
            cell.increment(),
            cell.step(),
            cell.drift(),
            cell.diffusion(),
            cell.normal(),
            cell.paths());
  }

  private static void increment(
      double[] out, double step, double[] drift, double[] diffusion, double[] normal, int count) {
    double rootStep = Math.sqrt(step);
    for (int i = 0; i < count; i++) {
      out[i] = step * drift[i] + rootStep * diffusion[i] * normal[i];
    }
  }
}
