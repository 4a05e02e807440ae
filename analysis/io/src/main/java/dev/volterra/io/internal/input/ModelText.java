package dev.volterra.io.internal.input;

import com.google.common.collect.Maps;
import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.files.Encoding;
import dev.volterra.io.internal.files.Signatures;
import dev.volterra.io.internal.files.UserFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A TOML file whose keys are flags. A table named after a command holds keys for it alone. */
public final class ModelText {
  public static final int MOST_BYTES = 1 << 20;
  private static final String VERSION_KEY = "format-version";
  private static final long VERSION = 1;
  private static final List<String> CURVE_KEYS = List.of("times", "values", "interpolation");
  private static final String CURVE_FORM =
      ": a curve is a table such as [curve.xi], with the lists times and values; a model file"
          + " cannot name another file, but --curve can";

  /** The commands that may have a table of their own. */
  public static final List<String> COMMANDS =
      List.of("simulate", "moments", "converge", "holder", "expect", "price", "calibrate", "fit");

  /** The keys that say what is priced. A calibration fits the model that price would take. */
  static final Set<Flag> PRICED =
      Stream.concat(ComponentText.KEYS.stream(), Flag.ASSET.stream())
          .collect(Collectors.toUnmodifiableSet());

  private final String name;
  private final Map<Flag, Entry> common = new EnumMap<>(Flag.class);
  private final Map<String, Map<Flag, Entry>> byCommand = new LinkedHashMap<>();
  private final Map<String, Entry> parameters = new LinkedHashMap<>();
  private final Map<String, CurveText> curves = new LinkedHashMap<>();
  private final SystemText system = new SystemText();

  /** Reads the file, or standard input for "-". */
  public static ModelText read(String name, InputStream standardInput, Consumer<String> notes) {
    try (InputStream in =
        name.equals("-") ? standardInput : Files.newInputStream(UserFiles.path(name))) {
      return new ModelText(name, in.readNBytes(MOST_BYTES + 1), notes);
    } catch (IOException e) {
      throw UserFiles.unreadable(name, e);
    }
  }

  public static ModelText read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new ModelText(UserFiles.name(file), in.readNBytes(MOST_BYTES + 1), note -> {});
    } catch (IOException e) {
      throw UserFiles.unreadable(UserFiles.name(file), e);
    }
  }

  public ModelText(String fileName, byte[] bytes, Consumer<String> notes) {
    name = UserFiles.shown(fileName);
    Signatures.check(name, bytes);
    if (bytes.length > MOST_BYTES) {
      throw new InvalidInputException(name + ": a model file may have at most 1 MB");
    }
    Encoding encoding = Encoding.detect(name, bytes, true, notes);
    String text =
        encoding
            .decode(bytes)
            .replace("\r\n", "\n")
            .replace('\r', '\n')
            .replace('\u00a0', ' ')
            .replace("\u001a", "");
    TomlTable root = parse(text);
    Object version = root.get(List.of(VERSION_KEY));
    if (version != null && !version.equals(VERSION)) {
      throw new InvalidInputException(
          place(root, VERSION_KEY) + ": this release reads only version " + VERSION);
    }
    for (String key : root.keySet()) {
      Object value = root.get(List.of(key));
      if (value instanceof TomlTable table && key.equals(Flag.PARAM.key())) {
        readParameters(table);
      } else if (value instanceof TomlTable table && key.equals(Flag.CURVE.key())) {
        table.keySet().forEach(curve -> curves.put(curve, readCurve(table, curve)));
      } else if (value instanceof TomlTable table && key.equals(Flag.COMPONENT.key())) {
        readSystem(Flag.COMPONENT, table, List.of());
      } else if (value instanceof TomlTable table && key.equals(Flag.CORRELATIONS.key())) {
        readSystem(Flag.CORRELATIONS, table, List.of());
      } else if (value instanceof TomlTable table && COMMANDS.contains(key)) {
        Map<Flag, Entry> own = byCommand.computeIfAbsent(key, command -> new EnumMap<>(Flag.class));
        table.keySet().forEach(inner -> own.put(flag(table, inner), entry(table, inner)));
      } else if (!key.equals(VERSION_KEY)) {
        common.put(flag(root, key), entry(root, key));
      }
    }
  }

  Map<Flag, Entry> entries(String command) {
    Map<Flag, Entry> entries = new EnumMap<>(common);
    if (command.equals("converge")) {
      // A formula for all commands is there for expect, and must not turn strong errors into weak
      // ones.
      entries.remove(Flag.OF);
    }
    if (command.equals("calibrate") || command.equals(Sources.NO_COMMAND)) {
      Collection<Flag> taken = command.equals("calibrate") ? PRICED : Flag.ASSET;
      entries.putAll(Maps.filterKeys(byCommand.getOrDefault("price", Map.of()), taken::contains));
    }
    entries.putAll(byCommand.getOrDefault(command, Map.of()));
    return entries;
  }

  Map<Flag, Entry> common() {
    return common;
  }

  Map<String, Map<Flag, Entry>> byCommand() {
    return byCommand;
  }

  Map<String, Entry> parameters() {
    return parameters;
  }

  Map<String, CurveText> curves() {
    return curves;
  }

  SystemText system() {
    return system;
  }

  /** Hands over each value below the table, with all the keys that lead to it. */
  private void readSystem(Flag kind, TomlTable table, List<String> above) {
    for (String key : table.keySet()) {
      List<String> keys = Stream.concat(above.stream(), Stream.of(key)).toList();
      String place = line(table, key) + ", " + Words.quote(String.join(".", keys));
      if (!(table.get(List.of(key)) instanceof TomlTable inner)) {
        system.put(kind, keys, new Entry(entry(table, key).text(), place, Entry.Origin.FILE));
      } else if (keys.size() == 1 || (keys.size() == 2 && !inner.isEmpty())) {
        if (kind == Flag.COMPONENT) {
          system.component(keys.get(0), place);
        }
        readSystem(kind, inner, keys);
      } else {
        throw new InvalidInputException(place + ": " + SystemText.form(kind, Entry.Origin.FILE));
      }
    }
  }

  private TomlTable parse(String text) {
    TomlParseResult result =
        tryParse(text)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        name + ", line " + firstFatalLine(text) + ": this is not valid TOML"));
    if (result.hasErrors()) {
      TomlParseError error = result.errors().get(0);
      String problem = String.valueOf(error.getMessage());
      throw new InvalidInputException(
          name
              + ", line "
              + error.position().line()
              + ", column "
              + error.position().column()
              + ": "
              + problem.substring(0, Math.min(problem.length(), 200))
              + (problem.startsWith("Unexpected")
                  ? "; write key = value, with formulas in straight quotes"
                  : ""));
    }
    return result;
  }

  /** With assertions on, the library throws on some malformed headers instead of reporting them. */
  private static Optional<TomlParseResult> tryParse(String text) {
    try {
      return Optional.of(Toml.parse(text));
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      return Optional.empty();
    }
  }

  private static int firstFatalLine(String text) {
    List<String> lines = text.lines().toList();
    int sound = 0;
    int fatal = lines.size();
    while (fatal - sound > 1) {
      int middle = (sound + fatal) / 2;
      if (tryParse(String.join("\n", lines.subList(0, middle)) + "\n").isPresent()) {
        sound = middle;
      } else {
        fatal = middle;
      }
    }
    return fatal;
  }

  private void readParameters(TomlTable table) {
    for (String key : table.keySet()) {
      // Words such as rho or rate are fair names for parameters; these are not.
      if (List.of(
              "kernel",
              "drift",
              "diffusion",
              "initial",
              "horizon",
              "scheme",
              "steps",
              "paths",
              "seed")
          .contains(key)) {
        throw new InvalidInputException(
            place(table, key)
                + ": this key stands below [param], which makes it a parameter; move it above");
      }
      parameters.put(key, entry(table, key));
    }
  }

  private CurveText readCurve(TomlTable all, String curve) {
    String place = place(all, curve);
    if (!(all.get(List.of(curve)) instanceof TomlTable table)
        || !table.contains("times")
        || !table.contains("values")) {
      throw new InvalidInputException(place + CURVE_FORM);
    }
    for (String key : table.keySet()) {
      if (!CURVE_KEYS.contains(key)) {
        throw new InvalidInputException(
            line(table, key)
                + ": "
                + Words.unknown("key of a curve", key, CURVE_KEYS)
                + ". The model's own keys stand above all tables");
      }
    }
    boolean step =
        table.contains("interpolation")
            && entry(table, "interpolation")
                .read(text -> Settings.toChoice(text, List.of("linear", "step")))
                .equals("step");
    return new CurveText(
        curve, step, items(table, "times"), items(table, "values"), place, Optional.empty());
  }

  private Flag flag(TomlTable table, String key) {
    for (Flag flag : Flag.values()) {
      if (flag.key().equals(key)) {
        if (flag.isLocal()) {
          throw new InvalidInputException(
              place(table, key)
                  + (Flag.DATA.contains(flag)
                      ? ": a model file cannot name another file; use "
                      : ": a model file cannot load code or write files; use ")
                  + flag.option());
        }
        if (flag == Flag.PARAM) {
          throw new InvalidInputException(
              place(table, key) + ": parameters go in one [param] table, as name = value");
        }
        if (flag == Flag.COMPONENT || flag == Flag.CORRELATIONS) {
          throw new InvalidInputException(
              place(table, key) + ": " + SystemText.form(flag, Entry.Origin.FILE));
        }
        if (flag == Flag.CURVE) {
          throw new InvalidInputException(place(table, key) + CURVE_FORM);
        }
        return flag;
      }
    }
    List<String> known =
        Stream.concat(Arrays.stream(Flag.values()).map(Flag::key), COMMANDS.stream()).toList();
    throw new InvalidInputException(
        line(table, key)
            + ": unknown key "
            + Words.quote(key)
            + Words.nearest(key, known)
                .map(near -> "; did you mean " + Words.quote(near) + "?")
                .orElse("; keys are named as the flags, and parameters go under [param]"));
  }

  private Entry entry(TomlTable table, String key) {
    return new Entry(String.join(",", items(table, key)), place(table, key), Entry.Origin.FILE);
  }

  private List<String> items(TomlTable table, String key) {
    Object value = table.get(List.of(key));
    List<@Nullable Object> items =
        new ArrayList<>(
            value instanceof TomlArray array ? array.toList() : Collections.singletonList(value));
    List<String> texts = new ArrayList<>();
    for (Object item : items) {
      // Anywhere else, 2024-01-01 would be read as a formula.
      boolean date = item instanceof Temporal && key.equals(Flag.VALUATION_DATE.key());
      if (!(item instanceof String || item instanceof Number || item instanceof Boolean || date)) {
        throw new InvalidInputException(
            place(table, key) + ": expected a text in quotes, a number, or a list of them");
      }
      texts.add(item instanceof Double number ? Words.number(number) : item.toString());
    }
    return texts;
  }

  private String place(TomlTable table, String key) {
    return line(table, key) + ", " + Words.quote(key);
  }

  private String line(TomlTable table, String key) {
    TomlPosition position = table.inputPositionOf(List.of(key));
    return position == null ? name : name + ", line " + position.line();
  }
}
