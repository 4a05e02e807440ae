package dev.volterra.cli.internal;

import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Warnings for what was typed but had no effect. Scripts rely on the last value winning. */
final class Overruled {
  private Overruled() {}

  /** Takes each flag's values in the order in which they were typed. */
  static List<String> byRepeats(Map<Flag, List<String>> typed) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    typed.forEach(
        (flag, texts) -> {
          if (!flag.isRepeatable()) {
            values.put(flag.option(), texts);
          } else if (flag.label().contains("=")) {
            for (String assignment : texts) {
              int equals = assignment.indexOf('=');
              String name = assignment.substring(0, Math.max(0, equals)).strip();
              values
                  .computeIfAbsent(flag.option() + " " + name, key -> new ArrayList<>())
                  .add(assignment.substring(equals + 1));
            }
          }
        });
    List<String> warnings = new ArrayList<>();
    values.forEach(
        (name, texts) -> {
          String last = texts.get(texts.size() - 1).strip();
          texts.stream()
              .map(String::strip)
              .filter(text -> !text.equals(last))
              .map(
                  text ->
                      name
                          + " is given more than once: "
                          + Words.quote(text)
                          + " is ignored, and the last value, "
                          + Words.quote(last)
                          + ", is used")
              .forEach(warnings::add);
        });
    return warnings;
  }

  /** To be called once the command has read all that it will. */
  static List<String> unread(Map<Flag, List<String>> typed, Settings settings) {
    return typed.keySet().stream()
        .filter(flag -> !flag.isRepeatable() && !settings.used().containsKey(flag))
        .map(flag -> flag.option() + " is ignored, as it has no effect with the other settings")
        .toList();
  }
}
