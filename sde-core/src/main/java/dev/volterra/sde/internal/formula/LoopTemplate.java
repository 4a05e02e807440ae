package dev.volterra.sde.internal.formula;

import dev.volterra.sde.StateFunction;
import org.jspecify.annotations.Nullable;

/** The loop that {@link JavaLoop} copies for each class of function. */
final class LoopTemplate implements StateFunction.Evaluator {
  private final StateFunction.@Nullable OfMemory ofMemory;
  private final StateFunction.@Nullable OfState ofState;

  LoopTemplate(StateFunction.@Nullable OfMemory ofMemory, StateFunction.@Nullable OfState ofState) {
    this.ofMemory = ofMemory;
    this.ofState = ofState;
  }

  @Override
  public void evaluate(double time, double[] process, double[] memory, double[] values, int paths) {
    if (ofMemory != null) {
      for (int i = 0; i < paths; i++) {
        values[i] = ofMemory.apply(time, memory[i]);
      }
    } else if (ofState != null) {
      for (int i = 0; i < paths; i++) {
        values[i] = ofState.apply(time, process[i], memory[i]);
      }
    }
  }
}
