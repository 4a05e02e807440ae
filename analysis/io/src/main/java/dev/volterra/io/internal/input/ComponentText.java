package dev.volterra.io.internal.input;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One component of a system, as it was given.
 *
 * @param entries all of its keys but the diffusion
 * @param diffusions by the name of the motion; empty for the default
 */
public record ComponentText(
    String name, String place, Map<Flag, Entry> entries, Map<String, Entry> diffusions) {
  /** The keys that each component has for itself. */
  static final List<Flag> KEYS =
      List.of(
          Flag.KERNEL,
          Flag.KERNEL_EXPONENT,
          Flag.RHO,
          Flag.CENTRE,
          Flag.DRIFT,
          Flag.DIFFUSION,
          Flag.INITIAL);

  ComponentText(String name, String place) {
    this(name, place, new EnumMap<>(Flag.class), new LinkedHashMap<>());
  }

  ComponentText copy() {
    return new ComponentText(name, place, new EnumMap<>(entries), new LinkedHashMap<>(diffusions));
  }

  void set(String key, Entry entry) {
    List<String> known = KEYS.stream().map(Flag::key).toList();
    if (!known.contains(key)) {
      throw new InvalidInputException(
          entry.place()
              + ": "
              + Words.unknown("key of a component", key, known)
              + (entry.origin() == Entry.Origin.FILE
                  ? ". The model's own keys stand above all tables"
                  : ""));
    }
    Flag flag = KEYS.get(known.indexOf(key));
    if (flag == Flag.DIFFUSION) {
      diffusions.values().removeIf(earlier -> earlier.origin() != entry.origin());
      diffusions.put(name, entry);
    } else {
      entries.put(flag, entry);
    }
  }

  Set<String> motions() {
    return diffusions.isEmpty() ? Set.of(name) : diffusions.keySet();
  }

  /** Its texts by their keys, such as a.drift and a.diffusion.b. */
  Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    entries.forEach((flag, entry) -> texts.put(name + "." + flag.key(), entry.text()));
    String key = name + "." + Flag.DIFFUSION.key();
    boolean own = motions().equals(Set.of(name));
    diffusions.forEach((motion, entry) -> texts.put(own ? key : key + "." + motion, entry.text()));
    return texts;
  }
}
