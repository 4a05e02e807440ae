package dev.volterra.io.internal.input;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where settings come from.
 *
 * @param command the one whose table in the model file counts
 * @param flags those that the command takes
 */
public record Sources(
    String command,
    List<Flag> flags,
    Map<Flag, String> defaults,
    Optional<ModelText> file,
    Arguments arguments) {
  /** Stands for the command where a program reads the settings. */
  public static final String NO_COMMAND = "";

  /** What a model is, unless its file, a flag or the command says otherwise. */
  public static final Map<Flag, String> MODEL_DEFAULTS =
      Map.of(
          Flag.DRIFT,
          "0",
          Flag.DIFFUSION,
          "1",
          Flag.INITIAL,
          "0",
          Flag.HORIZON,
          "1",
          Flag.SCHEME,
          "smart",
          Flag.STEPS,
          "256",
          Flag.PATHS,
          "10000",
          Flag.SEED,
          "1",
          Flag.TOLERANCE,
          "1e-8");

  public Sources forCommand(String name) {
    return new Sources(name, flags, defaults, file, arguments);
  }

  /** These sources as if the flag of this key were typed last. */
  public Sources with(String key, String text) {
    String[] parts = key.split("\\.", 2);
    Flag flag = flag(parts[0]);
    if (flag.isRepeatable() != (parts.length == 2)) {
      throw new InvalidInputException(
          Words.quote(key)
              + " is no key; only a system's have dots, as in component.a.drift and"
              + " correlations.a.b");
    }
    return new Sources(
        command,
        flags,
        defaults,
        file,
        arguments.with(flag, flag.isRepeatable() ? parts[1] + "=" + text : text));
  }

  /** The flag of this key, among those that are taken. */
  public Flag flag(String key) {
    return flags.stream()
        .filter(flag -> flag.key().equals(key))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    Words.unknown("key", key, flags.stream().map(Flag::key).toList())));
  }

  /** The entry that wins for each flag with a single value. */
  Map<Flag, Entry> entries() {
    Map<Flag, Entry> entries = new EnumMap<>(Flag.class);
    defaults.forEach(
        (flag, text) -> entries.put(flag, new Entry(text, flag.option(), Entry.Origin.DEFAULT)));
    file.ifPresent(found -> entries.putAll(found.entries(command)));
    arguments
        .flags()
        .forEach(
            (flag, texts) ->
                entries.put(flag, new Entry(texts.get(0), flag.option(), Entry.Origin.FLAG)));
    for (Flag size : List.of(Flag.STEPS, Flag.PATHS, Flag.TOLERANCE)) {
      Entry given = entries.get(size);
      String usual = defaults.get(size);
      if (given != null && usual != null && given.text().strip().equals(Settings.AUTOMATIC)) {
        entries.put(size, new Entry(usual, given.place(), Entry.Origin.DEFAULT));
      }
    }
    entries.keySet().retainAll(flags);
    entries.keySet().removeIf(Flag::isRepeatable);
    return entries;
  }
}
