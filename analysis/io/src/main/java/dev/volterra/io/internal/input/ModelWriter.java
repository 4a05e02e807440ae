package dev.volterra.io.internal.input;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import dev.volterra.internal.Words;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tomlj.Toml;

/**
 * Writes settings as one model file that needs no flag and no other file. The keys for other
 * commands are carried over from the model file that was read; its comments are not.
 */
public record ModelWriter(Optional<ModelText> source) {
  private static final int VALUES_IN_A_LINE = 4;

  /** The file's text, below a comment. */
  public String write(Settings settings, String comment) {
    Map<Flag, String> common = texts(source.map(ModelText::common).orElse(Map.of()));
    Map<String, Map<Flag, String>> tables = new LinkedHashMap<>();
    source.ifPresent(
        file -> file.byCommand().forEach((command, own) -> tables.put(command, texts(own))));
    // What the fit took from a flag or from [calibrate] now holds for price and simulate too.
    for (Flag flag : Sets.union(ModelText.PRICED, Set.of(Flag.HORIZON))) {
      if (settings.isTyped(flag) || tables.getOrDefault("calibrate", Map.of()).containsKey(flag)) {
        common.put(flag, settings.read(flag, text -> text));
        Stream.of("calibrate", "price")
            .map(tables::get)
            .filter(Objects::nonNull)
            .forEach(table -> table.remove(flag));
      }
    }
    StringBuilder text = new StringBuilder();
    comment.lines().forEach(line -> text.append("# ").append(Words.printable(line)).append('\n'));
    common.forEach((flag, value) -> line(text, flag.key(), value));
    if (!settings.parameterTexts().isEmpty()) {
      text.append("\n[param]\n");
      settings.parameterTexts().forEach((name, value) -> line(text, key(name), value));
    }
    system(text, settings.system());
    settings.curves().forEach(curve -> curve(text, curve));
    tables.forEach(
        (command, own) -> {
          text.append("\n[").append(command).append("]\n");
          own.forEach((flag, value) -> line(text, flag.key(), value));
        });
    return text.toString();
  }

  private static void system(StringBuilder text, SystemText system) {
    for (ComponentText component : system.components()) {
      text.append("\n[component.").append(key(component.name())).append("]\n");
      component
          .texts()
          .forEach((path, value) -> line(text, keys(path.substring(path.indexOf('.') + 1)), value));
    }
    Map<String, String> correlations = system.texts(Flag.CORRELATIONS);
    if (!correlations.isEmpty()) {
      text.append("\n[correlations]\n");
      correlations.forEach((path, value) -> line(text, keys(path), value));
    }
  }

  private static void curve(StringBuilder text, CurveText curve) {
    text.append("\n[curve.").append(key(curve.name())).append("]\n");
    line(text, "interpolation", curve.step() ? "step" : "linear");
    text.append("times = ")
        .append(list(curve.times()))
        .append("values = ")
        .append(list(curve.values()));
  }

  private static String list(List<String> values) {
    return Lists.partition(values, VALUES_IN_A_LINE).stream()
        .map(
            part ->
                part.stream()
                    .map(ModelWriter::value)
                    .collect(Collectors.joining(", ", "  ", ",\n")))
        .collect(Collectors.joining("", "[\n", "]\n"));
  }

  private static Map<Flag, String> texts(Map<Flag, Entry> entries) {
    Map<Flag, String> texts = new EnumMap<>(Flag.class);
    entries.forEach((flag, entry) -> texts.put(flag, entry.text()));
    return texts;
  }

  private static void line(StringBuilder text, String key, String value) {
    text.append(key).append(" = ").append(value(value)).append('\n');
  }

  private static String keys(String path) {
    return Arrays.stream(path.split("\\.", -1))
        .map(ModelWriter::key)
        .collect(Collectors.joining("."));
  }

  private static String key(String name) {
    return name.matches("[\\w-]+") ? name : quoted(name);
  }

  /** A number is written bare if it reads back as the same text. */
  private static String value(String text) {
    return Words.isDecimal(text)
            && Double.isFinite(Double.parseDouble(text))
            && Words.number(Double.parseDouble(text)).equals(text)
        ? text
        : quoted(text);
  }

  private static String quoted(String text) {
    return "\"" + Toml.tomlEscape(text) + "\"";
  }
}
