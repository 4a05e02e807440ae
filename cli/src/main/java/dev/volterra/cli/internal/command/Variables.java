package dev.volterra.cli.internal.command;

import dev.volterra.InvalidInputException;
import dev.volterra.cli.internal.output.Results;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What the commands call the variables of a single equation or of a system. */
final class Variables {
  /** More components than this would bury a report in charts. */
  static final int MOST_DRAWN = 6;

  /**
   * A variable of one component, or of one motion.
   *
   * @param letter x, y, w or s
   * @param component its name, which is empty for a single equation
   */
  record Variable(String letter, String component) {
    String name() {
      return component.isEmpty() ? letter : letter + "_" + component;
    }

    /** As on a chart's axis. */
    String symbol() {
      return new Variable(letter.toUpperCase(Locale.ROOT), component).name();
    }

    /** For a title, to follow "the process". */
    String owner() {
      return component.isEmpty() ? "" : " of " + component;
    }
  }

  private Variables() {}

  /** The variable of this letter for each component, in order. */
  static List<Variable> all(String letter, Settings settings) {
    List<String> components = settings.system().isEmpty() ? List.of("") : settings.system().names();
    return components.stream().map(component -> new Variable(letter, component)).toList();
  }

  /** Those that a list such as x_a,y names. A bare letter stands for every component. */
  static List<Variable> chosen(String text, List<String> letters, Settings settings) {
    Map<String, List<Variable>> known = new LinkedHashMap<>();
    for (String letter : letters) {
      known.put(letter, all(letter, settings));
      all(letter, settings).forEach(variable -> known.put(variable.name(), List.of(variable)));
    }
    List<Variable> chosen = new ArrayList<>();
    for (String item : Settings.toList(text)) {
      String name = item.strip();
      // The case of a component's name matters, but not that of the letter.
      List<Variable> meant = known.get(name.replaceFirst("^X", "x").replaceFirst("^Y", "y"));
      if (meant == null) {
        throw new InvalidInputException(Words.unknown("value", item, known.keySet()));
      }
      chosen.addAll(meant);
    }
    return chosen;
  }

  /** The components among these that a report draws. It says so if that is not all. */
  static List<String> drawn(List<Variable> variables, Results results) {
    List<String> components = variables.stream().map(Variable::component).distinct().toList();
    if (components.size() > MOST_DRAWN && results.wantsCharts()) {
      results.note(
          "the report draws the first " + MOST_DRAWN + " of " + components.size() + " components");
    }
    return components.stream().limit(MOST_DRAWN).toList();
  }
}
