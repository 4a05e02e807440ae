package dev.volterra.io.internal.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What was typed after the command's name.
 *
 * @param flags the values that count
 * @param typed all values in their order, with those that a later one replaced
 */
public record Arguments(
    Optional<String> operand, Map<Flag, List<String>> flags, Map<Flag, List<String>> typed) {
  public Arguments(Optional<String> operand, Map<Flag, List<String>> flags) {
    this(operand, flags, flags);
  }

  public Arguments with(Flag flag, String text) {
    Map<Flag, List<String>> changed = new HashMap<>(flags);
    changed.put(flag, List.of(text));
    return new Arguments(operand, changed);
  }
}
