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
        Lanes.sumWithProduct(
            cell.increment(),
            cell.step(),
            cell.drift(),
            Math.sqrt(cell.step()),
            cell.diffusion(),
            cell.normal(),
            cell.paths());
  }
}
