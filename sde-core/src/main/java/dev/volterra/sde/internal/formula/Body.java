package dev.volterra.sde.internal.formula;

import dev.volterra.sde.StateFunction;
import java.io.Serializable;
import java.util.OptionalDouble;

/** What stands behind a state function. Variables are named by their {@link Op}. */
public interface Body extends Serializable {
  StateFunction.Evaluator evaluator(int capacity);

  boolean reads(Op variable);

  Body derivative(Op variable);

  default OptionalDouble constantValue() {
    return OptionalDouble.empty();
  }
}
