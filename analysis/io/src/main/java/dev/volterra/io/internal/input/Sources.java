package dev.volterra.io.internal.input;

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
