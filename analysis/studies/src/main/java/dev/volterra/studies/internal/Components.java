package dev.volterra.studies.internal;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.Equation;
import org.jspecify.annotations.Nullable;

/** Finds the one component that a study is of. */
public final class Components {
  private Components() {}

  /** With no name there must be just one. */
  public static int indexOf(Equation equation, @Nullable String name) {
    if (name == null && equation.components().size() > 1) {
      throw new InvalidInputException(
          "this study is of one process, but the system has the components "
              + String.join(", ", equation.componentNames())
              + "; choose one");
    }
    if (name != null && !equation.componentNames().contains(name)) {
      throw new InvalidInputException(
          equation.isSystem()
              ? Words.unknown("component", name, equation.componentNames())
              : "a single equation has no component " + Words.quote(name));
    }
    return name == null ? 0 : equation.componentNames().indexOf(name);
  }
}
