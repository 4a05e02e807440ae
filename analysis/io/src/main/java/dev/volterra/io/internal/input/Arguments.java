package dev.volterra.io.internal.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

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

  public static Arguments none() {
    return new Arguments(Optional.empty(), Map.of());
  }

  public Arguments with(Flag flag, String text) {
    Map<Flag, List<String>> changed = new HashMap<>(flags);
    List<String> kept = flag.isRepeatable() ? flags.getOrDefault(flag, List.of()) : List.of();
    changed.put(flag, Stream.concat(kept.stream(), Stream.of(text)).toList());
    return new Arguments(operand, changed);
  }
}
