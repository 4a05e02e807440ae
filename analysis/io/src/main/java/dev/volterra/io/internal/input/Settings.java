package dev.volterra.io.internal.input;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.Curve;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.formula.Scope;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A command's settings, from flags, then the model file, then defaults. It notes which are read.
 */
public final class Settings {
  /** The steps, paths or tolerance that stand for the default, which a study may change. */
  public static final String AUTOMATIC = "auto";

  private static final int MOST_VALUES = 1000;

  private final Sources sources;
  private final Map<Flag, Entry> entries;
  private final Map<Flag, String> used;
  private final Map<Flag, String> chosen;
  private final Parameters parameters;
  private final SystemText system;
  private final List<String> notes;

  private Settings(
      Sources sources,
      Map<Flag, Entry> entries,
      Map<Flag, String> used,
      Map<Flag, String> chosen,
      Parameters parameters,
      SystemText system,
      List<String> notes) {
    this.sources = sources;
    this.entries = entries;
    this.used = used;
    this.chosen = chosen;
    this.parameters = parameters;
    this.system = system;
    this.notes = notes;
  }

  public static Settings of(
      String command,
      List<Flag> flags,
      Map<Flag, String> defaults,
      Optional<ModelText> file,
      Arguments arguments) {
    return of(new Sources(command, flags, defaults, file, arguments));
  }

  static Settings of(Sources sources) {
    Optional<ModelText> file = sources.file();
    Arguments arguments = sources.arguments();
    Map<Flag, Entry> entries = sources.entries();
    Map<Flag, String> used = new EnumMap<>(Flag.class);
    List<String> notes = new ArrayList<>();
    Map<String, CurveText> typed =
        new CurveFlag(() -> find(entries, used, Flag.DECIMAL, Settings::toDecimalMark), notes::add)
            .read(arguments.flags().getOrDefault(Flag.CURVE, List.of()));
    Map<String, CurveText> curves =
        new LinkedHashMap<>(file.map(ModelText::curves).orElse(Map.of()));
    curves.putAll(typed);
    Parameters parameters =
        Parameters.of(
            file.map(ModelText::parameters).orElse(Map.of()),
            arguments.flags().getOrDefault(Flag.PARAM, List.of()),
            curves);
    SystemText system =
        file.map(ModelText::system).orElseGet(SystemText::new).completed(arguments, entries);
    Settings settings =
        new Settings(sources, entries, used, new EnumMap<>(Flag.class), parameters, system, notes);
    typed.keySet().stream()
        .filter(name -> !settings.calls(name))
        .forEach(
            name -> notes.add("the curve " + Words.quote(name) + " is not called by any formula"));
    return settings;
  }

  /** The settings of other sources, with the parameters and curves of these. */
  public Settings from(Sources others) {
    Settings read = of(others);
    return new Settings(
        others, read.entries, read.used, read.chosen, parameters, read.system, notes);
  }

  Settings withParameter(String name, double value) {
    return new Settings(
        sources, entries, used, chosen, parameters.with(name, value), system, notes);
  }

  /** These settings with other values of some parameters and curves. What is read is not noted. */
  public Settings withValues(Map<String, Double> values, Curve... curves) {
    Parameters changed = parameters.with(values, curves);
    return new Settings(
        sources,
        entries,
        new EnumMap<>(Flag.class),
        new EnumMap<>(Flag.class),
        changed,
        system,
        notes);
  }

  /** Notes as read what has been read from the others. */
  public void adopt(Settings others) {
    used.putAll(others.used);
    used.compute(
        Flag.CURVE, (flag, text) -> curves().isEmpty() ? null : CurveFlag.spelling(curves()));
  }

  Collection<CurveText> curves() {
    return parameters.curves();
  }

  public Sources sources() {
    return sources;
  }

  public SystemText system() {
    return system;
  }

  /**
   * These settings, with a component's keys as the kernel, drift and so on. What is read is not
   * noted.
   */
  public Settings of(ComponentText component) {
    Map<Flag, Entry> own = new EnumMap<>(entries);
    own.putAll(component.entries());
    return new Settings(sources, own, new EnumMap<>(Flag.class), chosen, parameters, system, notes);
  }

  public Optional<String> operand() {
    return sources.arguments().operand();
  }

  public List<String> repeated(Flag flag) {
    return sources.arguments().flags().getOrDefault(flag, List.of());
  }

  public boolean has(Flag flag) {
    return entries.containsKey(flag);
  }

  /** Whether it came from a flag or the model file, and not from a default. */
  public boolean isGiven(Flag flag) {
    return switch (flag) {
      case PARAM -> !parameters.texts().isEmpty();
      case CURVE -> !parameters.curves().isEmpty();
      case COMPONENT, CORRELATIONS -> !system.texts(flag).isEmpty();
      case PLUGINS -> !repeated(flag).isEmpty();
      default -> {
        Entry entry = entries.get(flag);
        yield entry != null && entry.origin() != Entry.Origin.DEFAULT;
      }
    };
  }

  /** Whether it came from a flag. */
  public boolean isTyped(Flag flag) {
    Entry entry = entries.get(flag);
    return entry != null && entry.origin() == Entry.Origin.FLAG;
  }

  /** Takes back the reading of a flag that another has replaced. */
  public void discard(Flag flag) {
    used.remove(flag);
  }

  /** Records the value that a command chose for a flag, which then stands in {@link #used}. */
  public void chose(Flag flag, String text) {
    chosen.put(flag, text);
  }

  public <T> Optional<T> find(Flag flag, Function<String, T> conversion) {
    return find(entries, used, flag, conversion);
  }

  private static <T> Optional<T> find(
      Map<Flag, Entry> entries, Map<Flag, String> used, Flag flag, Function<String, T> conversion) {
    Entry entry = entries.get(flag);
    if (entry == null) {
      return Optional.empty();
    }
    used.put(flag, entry.text());
    return Optional.of(entry.read(conversion));
  }

  public <T> T read(Flag flag, Function<String, T> conversion) {
    return find(flag, conversion)
        .orElseThrow(
            () -> new InvalidInputException(flag.option() + " is required. " + flag.help()));
  }

  /** Changes the target by the flag's number, if it has one. */
  public <T> T apply(Flag flag, T target, BiFunction<T, Double, T> change) {
    return find(flag, text -> change.apply(target, toNumber(text))).orElse(target);
  }

  public boolean isOn(Flag flag) {
    return find(flag, text -> toChoice(text, List.of("true", "false")).equals("true"))
        .orElse(false);
  }

  /** Of two flags that exclude each other, the one given with the higher precedence. */
  public Flag either(Flag one, Flag other) {
    Entry first = entries.get(one);
    Entry second = entries.get(other);
    if (first == null || second == null) {
      return first == null ? other : one;
    }
    if (first.origin() == second.origin()) {
      throw new InvalidInputException(
          first.place() + " and " + second.place() + " exclude each other; give one");
    }
    return first.origin().compareTo(second.origin()) > 0 ? one : other;
  }

  /** Refuses flags that were typed but would have no effect. */
  public void refuse(String reason, Flag... flags) {
    for (Flag flag : flags) {
      if (sources.arguments().flags().containsKey(flag)) {
        throw new InvalidInputException(flag.option() + " " + reason);
      }
    }
  }

  /** The parameters and curves, with the variables x and y, or those of a system. */
  public Scope scope() {
    Scope scope = parameters.scope();
    if (!scope.curves().isEmpty()) {
      used.computeIfAbsent(Flag.CURVE, flag -> CurveFlag.spelling(parameters.curves()));
    }
    return system.isEmpty() ? scope : scope.withVariables(Scope.variablesOf(system.names()));
  }

  public StateFunction toFormula(String text) {
    Scope scope = scope();
    Curve[] curves = scope.curves().values().toArray(Curve[]::new);
    return system.isEmpty()
        ? StateFunction.formula(text, scope.parameters(), curves)
        : Equation.system(system.names().toArray(String[]::new))
            .formula(text, scope.parameters(), curves);
  }

  public double toNumber(String text) {
    return Parameters.evaluate(text, scope());
  }

  public double[] toNumbers(String text) {
    return toList(text).stream().mapToDouble(this::toNumber).toArray();
  }

  public long toLong(String text) {
    // Seeds need all 64 bits, which a double does not hold.
    if (text.strip().matches("[+-]?\\d{1,19}")
        && new BigInteger(text.strip()).bitLength() < Long.SIZE) {
      return Long.parseLong(text.strip());
    }
    double value = toNumber(text);
    return (long)
        Checks.require(
            value == Math.rint(value) && Math.abs(value) < 0x1p63,
            "the value",
            "a whole number below 2^63",
            value);
  }

  public int toInt(String text) {
    long value = toLong(text);
    return (int) Checks.require(value == (int) value, "the value", "below 2^31", (double) value);
  }

  public static List<String> toList(String text) {
    List<String> items = Words.splitList(text);
    Checks.count("the number of values", items.size(), 1, MOST_VALUES);
    return items;
  }

  public static String toChoice(String text, List<String> choices) {
    String choice = text.strip().toLowerCase(Locale.ROOT);
    if (!choices.contains(choice)) {
      throw new InvalidInputException(Words.unknown("value", text, choices));
    }
    return choice;
  }

  public static <E extends Enum<E>> E toChoice(String text, Class<E> type) {
    List<String> names = spellings(type);
    return type.getEnumConstants()[names.indexOf(toChoice(text, names))];
  }

  public static char toDecimalMark(String text) {
    return Flag.DECIMAL.toChoice(text).equals("comma") ? ',' : '.';
  }

  static List<String> spellings(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants()).map(Settings::spelling).toList();
  }

  public static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** The settings that were read or chosen, with their texts. */
  public Map<Flag, String> used() {
    Map<Flag, String> texts = new EnumMap<>(used);
    texts.putAll(chosen);
    return texts;
  }

  /** Remarks on the curves given as flags, and on their files. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  public Map<String, String> parameterTexts() {
    return parameters.texts();
  }

  /** Parameters given as flags that nothing mentions: most likely misspelt. */
  public List<String> unusedParameters() {
    return parameters.typed().stream().filter(name -> !mentions(name)).toList();
  }

  public List<String> curveNames() {
    return curves().stream().map(CurveText::name).toList();
  }

  /** Whether any formula calls a curve of this name. */
  public boolean calls(String name) {
    return mentions(name, "\\s*\\(");
  }

  /** Whether any formula has a parameter of this name. */
  public boolean mentions(String name) {
    return mentions(name, "(?![\\p{L}\\p{N}_]|\\s*[=(:])");
  }

  private boolean mentions(String name, String followedBy) {
    Pattern word = Pattern.compile("(?<![\\p{L}\\p{N}_])" + Pattern.quote(name) + followedBy);
    Stream<String> texts =
        entries.entrySet().stream()
            .filter(entry -> !entry.getKey().isLocal())
            .map(entry -> entry.getValue().text());
    return Stream.of(
            texts,
            parameters.texts().values().stream(),
            system.texts(Flag.COMPONENT).values().stream(),
            system.texts(Flag.CORRELATIONS).values().stream(),
            parameters.curves().stream().flatMap(CurveText::texts),
            // Unlike the name of a file, a kernel has a key or an operator.
            operand().filter(text -> text.matches("(?s).*([=^*+(]|[-/]\\s*t\\b).*")).stream())
        .flatMap(Function.identity())
        .anyMatch(text -> word.matcher(text).find());
  }
}
