package dev.volterra.cli.internal.output;

import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.KeyTree;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.sde.Accuracy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** How a result was made, and what was said of it. */
public record Provenance(
    String command,
    Settings source,
    Optional<String> equationClass,
    Optional<KeyTree> fitted,
    Optional<Accuracy> accuracy,
    Collection<String> notes,
    Collection<String> warnings,
    Collection<Appendix> appendices) {
  private static final Set<Flag> INCIDENTAL =
      Set.of(Flag.THREADS, Flag.FORMAT, Flag.OUT, Flag.REPORT, Flag.SAVE);

  /** A second table, such as the levels of a multilevel run. */
  public record Appendix(String name, List<Column> columns, boolean swept, List<Rows> parts) {
    /** One with only columns for programs stands in JSON alone. */
    boolean isForPeople() {
      return columns.stream()
          .limit(columns.size() - (swept ? 1 : 0))
          .anyMatch(column -> column.digits() > 0);
    }
  }

  public static String version() {
    return Objects.requireNonNullElse(
        Provenance.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  public Map<String, String> model() {
    Map<String, String> model = used(Flag::isModel);
    equationClass.ifPresent(name -> model.put("class", name));
    return model;
  }

  /** A system's components and correlations, each by keys such as a.drift. */
  public Map<Flag, Map<String, String>> system() {
    Map<Flag, Map<String, String>> tables = new EnumMap<>(Flag.class);
    Stream.of(Flag.COMPONENT, Flag.CORRELATIONS)
        .filter(source::isGiven)
        .forEach(table -> tables.put(table, source.system().texts(table)));
    return tables;
  }

  public Map<String, String> parameters() {
    return source.parameterTexts();
  }

  public Map<String, String> settings() {
    return used(flag -> !flag.isModel());
  }

  /** A line for a POSIX shell that needs no model file, with every default spelt out. */
  public String commandLine() {
    List<String> words = new ArrayList<>(List.of("volterra", command));
    // A model file's keys are all among the flags; a data file or a kernel to check is not.
    source
        .operand()
        .filter(operand -> !source.used().containsKey(Flag.DRIFT) && source.system().isEmpty())
        .ifPresent(operand -> words.add(quote(operand)));
    parameters()
        .forEach((name, text) -> words.add(Flag.PARAM.option() + " " + quote(name + "=" + text)));
    system()
        .forEach(
            (table, texts) ->
                texts.forEach(
                    (key, text) -> words.add(table.option() + " " + quote(key + "=" + text))));
    source
        .used()
        .forEach(
            (flag, text) -> {
              if (flag.isSwitch() ? text.equalsIgnoreCase("true") : !INCIDENTAL.contains(flag)) {
                words.add(flag.isSwitch() ? flag.option() : flag.option() + " " + quote(text));
              }
            });
    source
        .repeated(Flag.PLUGINS)
        .forEach(place -> words.add(Flag.PLUGINS.option() + " " + quote(place)));
    return String.join(" ", words);
  }

  private Map<String, String> used(Predicate<Flag> wanted) {
    Map<String, String> texts = new LinkedHashMap<>();
    source
        .used()
        .forEach(
            (flag, text) -> {
              if (wanted.test(flag) && !INCIDENTAL.contains(flag)) {
                texts.put(flag.key(), text);
              }
            });
    return texts;
  }

  private static String quote(String word) {
    return word.matches("[\\w.,:=/+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
