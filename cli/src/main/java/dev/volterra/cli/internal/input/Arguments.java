package dev.volterra.cli.internal.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What was typed after the command's name. */
public record Arguments(Optional<String> operand, Map<Flag, List<String>> flags) {
  public Arguments with(Flag flag, String text) {
    Map<Flag, List<String>> changed = new HashMap<>(flags);
    changed.put(flag, List.of(text));
    return new Arguments(operand, changed);
  }
}
