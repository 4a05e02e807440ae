package dev.volterra.io.internal.input;

import com.google.common.collect.Lists;
import dev.volterra.internal.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tomlj.Toml;

/** The keys and tables of a model, ready to be written as TOML or as JSON. */
public record KeyTree(
    Map<String, String> texts, Map<String, List<String>> lists, Map<String, KeyTree> tables) {
  private static final int VALUES_IN_A_LINE = 4;

  /** The tables whose inner tables have headings of their own, such as [curve.xi]. */
  private static final List<String> OF_TABLES = List.of(Flag.COMPONENT.key(), Flag.CURVE.key());

  public KeyTree() {
    this(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
  }

  /** The table of this name, which is added if it is new. */
  KeyTree table(String name) {
    return tables.computeIfAbsent(name, key -> new KeyTree());
  }

  void put(String key, String text) {
    texts.put(key, text);
  }

  void put(String key, List<String> values) {
    lists.put(key, values);
  }

  /** Each dot in the path leads into a table. */
  public void putDotted(String path, String text) {
    String[] keys = path.split("\\.", 2);
    if (keys.length == 1) {
      put(path, text);
    } else {
      table(keys[0]).putDotted(keys[1], text);
    }
  }

  /** Whether the text, written as a number, reads back as the same text. */
  public static boolean isNumber(String text) {
    return Words.isDecimal(text)
        && Double.isFinite(Double.parseDouble(text))
        && Words.number(Double.parseDouble(text)).equals(text);
  }

  /** The text of a model file, below a comment. */
  public String toToml(String comment) {
    StringBuilder toml = new StringBuilder();
    comment.lines().forEach(line -> toml.append("# ").append(Words.printable(line)).append('\n'));
    writeValues(toml, "");
    tables.forEach(
        (name, table) -> {
          if (OF_TABLES.contains(name)) {
            table.tables.forEach((inner, each) -> each.writeSection(toml, name + "." + key(inner)));
          } else {
            table.writeSection(toml, name);
          }
        });
    return toml.toString();
  }

  private void writeSection(StringBuilder toml, String heading) {
    toml.append("\n[").append(heading).append("]\n");
    writeAll(toml, "");
  }

  private void writeAll(StringBuilder toml, String prefix) {
    writeValues(toml, prefix);
    tables.forEach((name, table) -> table.writeAll(toml, prefix + key(name) + "."));
  }

  private void writeValues(StringBuilder toml, String prefix) {
    texts.forEach((name, text) -> toml.append(prefix + key(name) + " = " + value(text) + "\n"));
    lists.forEach((name, values) -> toml.append(prefix + key(name) + " = " + list(values)));
  }

  private static String list(List<String> values) {
    return Lists.partition(values, VALUES_IN_A_LINE).stream()
        .map(
            part ->
                part.stream().map(KeyTree::value).collect(Collectors.joining(", ", "  ", ",\n")))
        .collect(Collectors.joining("", "[\n", "]\n"));
  }

  private static String key(String name) {
    return name.matches("[\\w-]+") ? name : quoted(name);
  }

  private static String value(String text) {
    return isNumber(text) ? text : quoted(text);
  }

  private static String quoted(String text) {
    return "\"" + Toml.tomlEscape(text) + "\"";
  }
}
