package dev.volterra.io.internal.input;

import com.google.common.collect.Sets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Turns settings into one model that needs no flag and no other file. The keys for other commands
 * are carried over from the model file that was read; its comments are not.
 */
public final class ModelWriter {
  private ModelWriter() {}

  /** The model with all that flags changed in it. */
  public static KeyTree whole(Settings settings) {
    return tree(
        settings,
        settings.sources().arguments().flags().keySet().stream()
            .filter(flag -> !flag.isRepeatable())
            .toList(),
        ModelText.COMMANDS);
  }

  /** What a fit took from a flag or from [calibrate] then holds for price and simulate too. */
  public static KeyTree fitted(Settings settings) {
    return tree(
        settings,
        takenBy("calibrate", Sets.union(ModelText.PRICED, Set.of(Flag.HORIZON)).stream(), settings),
        List.of("calibrate", "price"));
  }

  /**
   * What a fit to a series took from a flag or from [fit] then holds for a history too: the model,
   * and how the file is read.
   *
   * @param reading the flags that say how the file is read
   * @param more keys that the fit has settled
   */
  public static KeyTree ofSeries(Settings settings, List<Flag> reading, Map<Flag, String> more) {
    KeyTree tree =
        tree(
            settings,
            takenBy("fit", Stream.concat(ComponentText.KEYS.stream(), reading.stream()), settings),
            ModelText.COMMANDS);
    more.forEach((flag, text) -> tree.put(flag.key(), text));
    return tree;
  }

  /** Those of the keys that a command took from a flag, or from its own table. */
  private static List<Flag> takenBy(String command, Stream<Flag> keys, Settings settings) {
    Map<Flag, Entry> own =
        settings.sources().file().map(file -> file.byCommand().get(command)).orElse(Map.of());
    return keys.filter(flag -> settings.isTyped(flag) || own.containsKey(flag)).toList();
  }

  /** The raised keys stand at the top, and no longer in the tables that they overrule. */
  private static KeyTree tree(Settings settings, List<Flag> raised, List<String> overruled) {
    Optional<ModelText> source = settings.sources().file();
    Map<Flag, String> common = new EnumMap<>(Flag.class);
    source.ifPresent(
        file -> file.common().forEach((flag, entry) -> common.put(flag, entry.text())));
    for (Flag flag : raised) {
      List<String> typed = settings.repeated(flag);
      common.put(flag, typed.isEmpty() ? settings.read(flag, text -> text) : typed.get(0));
    }
    KeyTree tree = new KeyTree();
    common.forEach((flag, text) -> tree.put(flag.key(), text));
    settings.parameterTexts().forEach((name, text) -> tree.table(Flag.PARAM.key()).put(name, text));
    for (Flag table : List.of(Flag.COMPONENT, Flag.CORRELATIONS)) {
      settings
          .system()
          .texts(table)
          .forEach((path, text) -> tree.table(table.key()).putDotted(path, text));
    }
    for (CurveText curve : settings.curves()) {
      KeyTree table = tree.table(Flag.CURVE.key()).table(curve.name());
      table.put("interpolation", curve.step() ? "step" : "linear");
      table.put("times", curve.times());
      table.put("values", curve.values());
    }
    source
        .map(ModelText::byCommand)
        .orElse(Map.of())
        .forEach(
            (command, own) ->
                own.forEach(
                    (flag, entry) -> {
                      if (!raised.contains(flag) || !overruled.contains(command)) {
                        tree.table(command).put(flag.key(), entry.text());
                      }
                    }));
    return tree;
  }
}
