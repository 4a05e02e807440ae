package dev.volterra.io.internal.input;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.Curve;
import dev.volterra.sde.internal.formula.Formula;
import dev.volterra.sde.internal.formula.Scope;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Named constants and curves. Each number in them may be a formula in the others, in any order. */
final class Parameters {
  private static final int MOST_PARAMETERS = 1000;
  private static final int MOST_CURVES = 200;

  /** A name, and the parenthesis that makes it a call. */
  private static final Pattern WORD =
      Pattern.compile("(?<![\\p{N}.])([\\p{L}_][\\p{L}\\p{N}_]*+)(\\s*+\\()?+");

  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d++,\\d++");

  private final Map<String, Entry> entries;
  private final Map<String, CurveText> curves;
  private @Nullable Scope scope;

  private Parameters(Map<String, Entry> entries, Map<String, CurveText> curves) {
    this.entries = entries;
    this.curves = curves;
    Checks.count("the number of curves", curves.size(), 0, MOST_CURVES);
    Checks.count("the number of parameters", entries.size(), 0, MOST_PARAMETERS);
  }

  static Parameters of(
      Map<String, Entry> fromFile, List<String> assignments, Map<String, CurveText> curves) {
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
    return new Parameters(entries, curves);
  }

  Parameters with(String name, double value) {
    Map<String, Entry> changed = new LinkedHashMap<>(entries);
    changed.put(name, new Entry(Words.number(value), Flag.SWEEP.option(), Entry.Origin.FLAG));
    return new Parameters(changed, curves);
  }

  Parameters with(Map<String, Double> values, Curve... replacements) {
    Map<String, Entry> numbers = new LinkedHashMap<>(entries);
    values.forEach(
        (name, value) ->
            numbers.put(
                name, new Entry(Words.number(value), Flag.FIT.option(), Entry.Origin.FLAG)));
    Map<String, CurveText> changed = new LinkedHashMap<>(curves);
    for (Curve curve : replacements) {
      changed.put(
          curve.name(),
          new CurveText(
              curve.name(),
              curve.isStep(),
              CurveFlag.texts(curve.times()),
              CurveFlag.texts(curve.values()),
              Flag.FIT_CURVE.option(),
              Optional.empty()));
    }
    return new Parameters(numbers, changed);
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

  Collection<CurveText> curves() {
    return curves.values();
  }

  Scope scope() {
    if (scope == null) {
      Resolution resolution = new Resolution();
      entries.keySet().forEach(resolution::parameter);
      curves.keySet().forEach(resolution::curve);
      scope = resolution.scope();
    }
    return scope;
  }

  static double evaluate(String text, Scope known) {
    String trimmed = text.strip();
    if (DECIMAL_COMMA.matcher(trimmed).matches()) {
      throw new InvalidInputException(
          "expected one number, with a decimal point, but found " + Words.quote(trimmed));
    }
    if (Words.isDecimal(trimmed)
        || (trimmed.matches("(?i)[+-]?(nan|inf|infinity)")
            && !known.parameters().containsKey(trimmed))) {
      double value = Words.isDecimal(trimmed) ? Double.parseDouble(trimmed) : Double.NaN;
      if (!Double.isFinite(value)) {
        throw new InvalidInputException(
            "the value must be a finite number, but is " + Words.quote(trimmed));
      }
      return value;
    }
    OptionalDouble value = Formula.parse(trimmed, known).constantValue();
    if (value.isEmpty()) {
      throw new InvalidInputException(
          "the value must be a constant, but " + Words.quote(trimmed) + " reads t, x or y");
    }
    return Checks.finite(Words.quote(trimmed), value.getAsDouble());
  }

  /** Evaluates each definition after those that it names. */
  private final class Resolution {
    private final Map<String, Double> numbers = new HashMap<>();
    private final Map<String, Curve> built = new HashMap<>();
    private final Set<String> begun = new HashSet<>();

    Scope scope() {
      return Scope.ofState(numbers, built.values().toArray(Curve[]::new));
    }

    void parameter(String name) {
      Entry entry = entries.get(name);
      if (entry == null || numbers.containsKey(name)) {
        return;
      }
      if (!begun.add(name)) {
        throw new InvalidInputException(entry.place() + ": the parameter is defined by itself");
      }
      namesIn(entry.text());
      numbers.put(name, entry.read(text -> evaluate(text, scope())));
    }

    void curve(String name) {
      CurveText curve = curves.get(name);
      if (curve == null || built.containsKey(name)) {
        return;
      }
      if (!begun.add(name + "()")) {
        throw new InvalidInputException(curve.place() + ": the curve is defined by itself");
      }
      for (String text : curve.texts().toList()) {
        namesIn(text);
      }
      Scope known = scope();
      built.put(name, curve.evaluate(text -> evaluate(text, known)));
    }

    private void namesIn(String text) {
      for (MatchResult word : WORD.matcher(text).results().toList()) {
        if (word.group(2) == null) {
          parameter(word.group(1));
        } else {
          curve(word.group(1));
        }
      }
    }
  }
}
