package dev.volterra.sde.internal.formula;

import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.Twins;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a Java function over a batch.
 *
 * <p>HotSpot inlines a call, and so vectorises its loop, only where it has seen at most two
 * classes. Each function class therefore gets its own copy of the loop, as a hidden class.
 */
final class JavaLoop {
  private static final ClassValue<Constructor<?>> COPIES =
      new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> function) {
          return Twins.copy(LoopTemplate.class, MethodHandles.lookup())
              .getDeclaredConstructors()[0];
        }
      };

  private JavaLoop() {}

  /** The loop over whichever of the two functions is given. */
  static StateFunction.Evaluator over(
      StateFunction.@Nullable OfMemory ofMemory, StateFunction.@Nullable OfState ofState) {
    Class<?> type = (ofMemory != null ? ofMemory : Objects.requireNonNull(ofState)).getClass();
    try {
      return (StateFunction.Evaluator) COPIES.get(type).newInstance(ofMemory, ofState);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot create the loop over a Java function", e);
    }
  }
}
