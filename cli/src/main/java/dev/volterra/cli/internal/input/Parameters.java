package dev.volterra.cli.internal.input;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.formula.Formula;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Named constants. Each is a number or a formula in the others, in any order. */
final class Parameters {
  private static final int MOST_PARAMETERS = 1000;
  private static final Pattern WORD =
      Pattern.compile("(?<![\\p{N}.])[\\p{L}_][\\p{L}\\p{N}_]*+(?!\\s*+\\()");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d++,\\d++");

  private final Map<String, Entry> entries;
  private @Nullable Map<String, Double> values;

  private Parameters(Map<String, Entry> entries) {
    this.entries = entries;
    Checks.count("the number of parameters", entries.size(), 0, MOST_PARAMETERS);
  }

  static Parameters of(Map<String, Entry> fromFile, List<String> assignments) {
    Map<String, Entry> entries = new LinkedHashMap<>(fromFile);
    for (String assignment : assignments) {
      int equals = assignment.indexOf('=');
      if (equals < 0) {
        throw new InvalidInputException(
            "--param: expected name=value, but found " + Words.quote(assignment));
      }
      String name = assignment.substring(0, equals).strip();
      entries.put(
          name,
          new Entry(
              assignment.substring(equals + 1), "--param " + Words.quote(name), Entry.Origin.FLAG));
    }
    entries.forEach((name, entry) -> entry.read(text -> Formula.checkName(name)));
    return new Parameters(entries);
  }

  Parameters with(String name, double value) {
    Map<String, Entry> changed = new LinkedHashMap<>(entries);
    changed.put(name, new Entry(Words.number(value), Flag.SWEEP.option(), Entry.Origin.FLAG));
    return new Parameters(changed);
  }

  Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    entries.forEach((name, entry) -> texts.put(name, entry.text()));
    return texts;
  }

  List<String> typed() {
    return entries.entrySet().stream()
        .filter(entry -> entry.getValue().origin() == Entry.Origin.FLAG)
        .map(Map.Entry::getKey)
        .toList();
  }

  Map<String, Double> values() {
    if (values == null) {
      Map<String, Double> known = new HashMap<>();
      entries.keySet().forEach(name -> resolve(name, known, new LinkedHashSet<>()));
      values = known;
    }
    return values;
  }

  static double evaluate(String text, Map<String, Double> known) {
    String trimmed = text.strip();
    if (DECIMAL_COMMA.matcher(trimmed).matches()) {
      throw new InvalidInputException(
          "expected one number, with a decimal point, but found " + Words.quote(trimmed));
    }
    if (Words.isDecimal(trimmed)
        || (trimmed.matches("(?i)[+-]?(nan|inf|infinity)") && !known.containsKey(trimmed))) {
      double value = Words.isDecimal(trimmed) ? Double.parseDouble(trimmed) : Double.NaN;
      if (!Double.isFinite(value)) {
        throw new InvalidInputException(
            "the value must be a finite number, but is " + Words.quote(trimmed));
      }
      return value;
    }
    OptionalDouble value = StateFunction.formula(trimmed, known).constantValue();
    if (value.isEmpty()) {
      throw new InvalidInputException(
          "the value must be a constant, but " + Words.quote(trimmed) + " reads t, x or y");
    }
    return Checks.finite(Words.quote(trimmed), value.getAsDouble());
  }

  private void resolve(String name, Map<String, Double> known, Set<String> waiting) {
    Entry entry = entries.get(name);
    if (entry == null || known.containsKey(name)) {
      return;
    }
    if (!waiting.add(name)) {
      throw new InvalidInputException(entry.place() + ": the parameter is defined by itself");
    }
    for (String word : WORD.matcher(entry.text()).results().map(MatchResult::group).toList()) {
      resolve(word, known, waiting);
    }
    known.put(name, entry.read(text -> evaluate(text, known)));
  }
}
