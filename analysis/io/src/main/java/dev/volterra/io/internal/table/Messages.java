package dev.volterra.io.internal.table;

import java.util.function.Consumer;

/**
 * Where a reader says what it did.
 *
 * @param notes takes what was decided or left out
 * @param warnings takes reasons to doubt what was read
 */
public record Messages(Consumer<String> notes, Consumer<String> warnings) {
  public void note(String text) {
    notes.accept(text);
  }

  public void warn(String text) {
    warnings.accept(text);
  }
}
