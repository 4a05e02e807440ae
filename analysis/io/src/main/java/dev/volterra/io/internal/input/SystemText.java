package dev.volterra.io.internal.input;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.internal.Correlations;
import dev.volterra.sde.internal.Limits;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * A system as it was given, by the tables [component.NAME] and [correlations] and by the flags of
 * those names. It is empty for a single equation.
 */
public final class SystemText {
  /** Stands for the motion of a priced asset among the correlations. */
  private static final String ASSET = "asset";

  private final Map<String, ComponentText> components = new LinkedHashMap<>();
  private final Map<List<String>, Entry> correlations = new LinkedHashMap<>();

  /**
   * Takes one value, whose keys are such as [a, drift], [a, diffusion, b] or, for a correlation,
   * [a, b].
   */
  void put(Flag table, List<String> keys, Entry entry) {
    if (table == Flag.CORRELATIONS) {
      if (keys.size() != 2) {
        throw new InvalidInputException(entry.place() + ": " + form(table, entry.origin()));
      }
      Entry mirrored = correlations.get(List.of(keys.get(1), keys.get(0)));
      if (mirrored != null && mirrored.origin() != entry.origin()) {
        correlations.remove(List.of(keys.get(1), keys.get(0)));
      }
      correlations.put(keys, entry);
    } else if (keys.size() == 2) {
      component(keys.get(0), entry.place()).set(keys.get(1), entry);
    } else if (keys.size() == 3 && keys.get(1).equals(Flag.DIFFUSION.key())) {
      component(keys.get(0), entry.place())
          .diffusions()
          .put(checkName("motion", keys.get(2), entry.place()), entry);
    } else {
      throw new InvalidInputException(entry.place() + ": " + form(table, entry.origin()));
    }
  }

  /** How the table, or the flag of its name, is written. */
  static String form(Flag table, Entry.Origin origin) {
    if (origin == Entry.Origin.FLAG) {
      return "expected "
          + table.label()
          + ", as in "
          + (table == Flag.COMPONENT ? "a.drift=1-y_b" : "a.b=-0.6");
    }
    return table == Flag.COMPONENT
        ? "a component is a table such as [component.a], with lines such as drift = \"1 - y_b\";"
            + " only its diffusion may be a table, as in { a = 1, b = 0.2 }"
        : "correlations stand in the table [correlations], as in a = { b = -0.6 }";
  }

  /** The component of this name, which is added if it is new. */
  ComponentText component(String name, String place) {
    ComponentText component =
        components.computeIfAbsent(
            checkName("component", name, place), key -> new ComponentText(name, place));
    if (components.size() > Limits.MOST_COMPONENTS) {
      throw new InvalidInputException(
          place + ": a system may have at most " + Limits.MOST_COMPONENTS + " components");
    }
    return component;
  }

  private static String checkName(String kind, String name, String place) {
    if (name.equals(ASSET) || !name.matches("[\\p{L}\\p{N}_]+")) {
      throw new InvalidInputException(
          place
              + ": a "
              + kind
              + " cannot be called "
              + Words.quote(name)
              + (name.equals(ASSET)
                  ? ", which names the priced asset's own motion"
                  : "; use letters, digits and _"));
    }
    return name;
  }

  /** This system as the flags change it, checked as a whole and against the other settings. */
  SystemText completed(Arguments arguments, Map<Flag, Entry> others) {
    SystemText system = new SystemText();
    components.forEach((name, component) -> system.components.put(name, component.copy()));
    system.correlations.putAll(correlations);
    for (Flag table : List.of(Flag.COMPONENT, Flag.CORRELATIONS)) {
      for (String assignment : arguments.flags().getOrDefault(table, List.of())) {
        String[] sides = assignment.split("=", 2);
        String key = sides[0].strip();
        system.put(
            table,
            sides.length == 2 ? List.of(key.split("\\.", -1)) : List.of(),
            new Entry(
                sides[sides.length - 1],
                table.option() + " " + Words.quote(key),
                Entry.Origin.FLAG));
      }
    }
    system.checkComponents(others);
    system.checkMotions();
    return system;
  }

  private void checkComponents(Map<Flag, Entry> others) {
    for (ComponentText component : components.values()) {
      for (Flag flag : ComponentText.KEYS) {
        Entry shared = others.get(flag);
        if (shared != null && shared.origin() != Entry.Origin.DEFAULT) {
          throw new InvalidInputException(
              shared.place()
                  + ": each component of a system has its own "
                  + flag.key()
                  + "; give it under [component."
                  + component.name()
                  + "], or as "
                  + Flag.COMPONENT.option()
                  + " "
                  + component.name()
                  + "."
                  + flag.key()
                  + "=...");
        }
      }
      if (!component.entries().containsKey(Flag.KERNEL)) {
        List<String> complete =
            components.values().stream()
                .filter(each -> each.entries().containsKey(Flag.KERNEL))
                .map(ComponentText::name)
                .toList();
        throw new InvalidInputException(
            component.place()
                + ": the component "
                + Words.quote(component.name())
                + " has no kernel; that of an ordinary diffusion is \"constant\""
                + (complete.isEmpty()
                    ? ""
                    : ". The other components are " + String.join(", ", complete)));
      }
    }
  }

  private void checkMotions() {
    Set<String> motions = new LinkedHashSet<>();
    components.values().forEach(component -> motions.addAll(component.motions()));
    motions.add(ASSET);
    correlations.forEach(
        (pair, entry) -> {
          if (isEmpty()) {
            throw new InvalidInputException(
                entry.place()
                    + ": correlations are between the motions of a system, but there is no"
                    + " [component.NAME]; that of an asset with a single equation is "
                    + Flag.CORRELATION.option());
          }
          for (String motion : pair) {
            if (!motions.contains(motion)) {
              throw new InvalidInputException(
                  entry.place() + ": " + Words.unknown("motion", motion, motions));
            }
          }
        });
  }

  public boolean isEmpty() {
    return components.isEmpty();
  }

  /** In the order in which they were given. */
  public List<String> names() {
    return List.copyOf(components.keySet());
  }

  public List<ComponentText> components() {
    return List.copyOf(components.values());
  }

  /** The correlations of pairs of the system's own motions. */
  public Map<List<String>, Double> correlations(Settings settings) {
    Map<List<String>, Double> values = evaluate(settings);
    values.keySet().removeIf(pair -> pair.contains(ASSET));
    return values;
  }

  /** The asset's correlation with each motion for which one is given. */
  public Map<String, Double> assetCorrelations(Settings settings) {
    Map<String, Double> values = new LinkedHashMap<>();
    evaluate(settings)
        .forEach(
            (pair, value) -> {
              if (pair.contains(ASSET)) {
                values.put(pair.get(1 - pair.indexOf(ASSET)), value);
              }
            });
    values.remove(ASSET);
    return values;
  }

  /** Where the first of the asset's correlations stands, if any is given. */
  public Optional<String> assetPlace() {
    return correlations.entrySet().stream()
        .filter(each -> each.getKey().contains(ASSET))
        .map(each -> each.getValue().place())
        .findFirst();
  }

  /** Where the first few correlations among the motions that a message quotes stand. */
  public List<String> placesAmong(String message) {
    return correlations.entrySet().stream()
        .filter(
            each ->
                each.getKey().stream().allMatch(motion -> message.contains(Words.quote(motion))))
        .map(each -> each.getValue().place())
        .limit(6)
        .toList();
  }

  private Map<List<String>, Double> evaluate(Settings settings) {
    Correlations checked = new Correlations();
    Map<List<String>, Double> values = new LinkedHashMap<>();
    correlations.forEach(
        (pair, entry) -> {
          double value = entry.read(settings::toNumber);
          List<String> mirrored = List.of(pair.get(1), pair.get(0));
          String earlier =
              values.containsKey(mirrored)
                  ? Objects.requireNonNull(correlations.get(mirrored)).place() + " and "
                  : "";
          try {
            checked.set(pair.get(0), pair.get(1), value);
          } catch (InvalidInputException e) {
            throw new InvalidInputException(earlier + entry.place() + ": " + e.getMessage(), e);
          }
          values.put(pair, value);
        });
    return values;
  }

  /** The texts of --component or --correlations that give this system, by their keys. */
  public Map<String, String> texts(Flag table) {
    Map<String, String> texts = new LinkedHashMap<>();
    if (table == Flag.COMPONENT) {
      components.values().forEach(component -> texts.putAll(component.texts()));
    } else {
      correlations.forEach((pair, entry) -> texts.put(String.join(".", pair), entry.text()));
    }
    return texts;
  }
}
