package dev.volterra.sde.internal.formula;

import dev.volterra.sde.StateFunction;
import java.io.Serializable;
import java.util.OptionalDouble;

/** What stands behind a state function. Variables are named by their slots. */
public interface Body extends Serializable {
  int PROCESS = 0;
  int MEMORY = 1;

  StateFunction.Evaluator evaluator(int capacity);

  boolean readsTime();

  boolean reads(int slot);

  /** Whether it reads the {@link #PROCESS}, or the {@link #MEMORY}, of any component. */
  default boolean readsAny(int kind) {
    return reads(kind);
  }

  Body derivative(int slot);

  default OptionalDouble constantValue() {
    return OptionalDouble.empty();
  }
}
