package dev.volterra.sde.internal;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.function.Supplier;

/**
 * A class of loops over a batch, and a copy of it for batches of few paths.
 *
 * <p>HotSpot compiles a loop once, for the lengths that it has seen so far. Without the copy, a few
 * runs of one path would leave every later run in the JVM with loops that are not vectorised.
 */
public final class Twins<T> {
  public static final int FEW = 64;

  /**
   * After so many calls the usual loops are compiled, and half as many paths no longer harm them.
   */
  private static final int SETTLED = 100_000;

  private final T usual;
  private final Supplier<T> forFew;

  /** Threads may lose each other's counts, which only delays the change. */
  private int usualCalls;

  /** The lookup is that of the class's package. The class and its constructor are public. */
  public Twins(Class<T> type, T usual, MethodHandles.Lookup lookup) {
    this.usual = usual;
    forFew =
        Suppliers.memoize(
            () -> {
              try {
                return type.cast(
                    copy(usual.getClass(), lookup).getDeclaredConstructor().newInstance());
              } catch (ReflectiveOperationException e) {
                throw new LinkageError("cannot copy " + usual.getClass(), e);
              }
            });
  }

  public T forPaths(int count) {
    if (count < (usualCalls < SETTLED ? FEW : FEW / 2)) {
      return forFew.get();
    }
    if (usualCalls < SETTLED) {
      usualCalls++;
    }
    return usual;
  }

  /**
   * A hidden class with the same code, or else the class itself, which is slower and otherwise the
   * same.
   */
  public static Class<?> copy(Class<?> type, MethodHandles.Lookup lookup) {
    try (InputStream in = type.getResourceAsStream(type.getSimpleName() + ".class")) {
      return in == null ? type : lookup.defineHiddenClass(in.readAllBytes(), true).lookupClass();
    } catch (IOException | IllegalAccessException | LinkageError e) {
      return type;
    }
  }
}
