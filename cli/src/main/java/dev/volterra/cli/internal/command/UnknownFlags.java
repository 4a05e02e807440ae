package dev.volterra.cli.internal.command;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.io.internal.table.Messages;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The flags that name the parameters to fit and their bounds, for calibrate and for fit. */
final class UnknownFlags {
  static final double[] UNBOUNDED = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};

  /** Adds a parameter to a fit. */
  interface Adding<T> {
    T add(T fit, String name, double start, double lower, double upper);
  }

  private final Settings settings;
  private final List<String> taken;
  private final List<String> names;

  /** The taken names are those of the rows that follow the parameters in the result. */
  UnknownFlags(Settings settings, List<String> taken) {
    if (settings.has(Flag.SWEEP)) {
      settings.refuse("cannot stand beside --sweep, which gives several models", Flag.SAVE);
    }
    this.settings = settings;
    this.taken = taken;
    names =
        settings
            .find(
                Flag.FIT,
                text ->
                    Settings.toList(text).stream().distinct().map(this::checkParameter).toList())
            .orElse(List.of());
  }

  boolean isEmpty() {
    return names.isEmpty();
  }

  <T> T addTo(T plain, Adding<T> adding, Settings start, Messages messages) {
    Map<String, double[]> bounds =
        start.find(Flag.BOUNDS, text -> bounds(text, start)).orElse(Map.of());
    T fit = plain;
    for (String name : names) {
      double value = start.toNumber(name);
      double[] own = bounds.getOrDefault(name, UNBOUNDED);
      if (value < own[0] || value > own[1]) {
        messages.note(
            "the parameter "
                + Words.quote(name)
                + " lies outside its bounds, so it starts on the nearer one");
      }
      fit = adding.add(fit, name, value, own[0], own[1]);
    }
    return fit;
  }

  private String checkParameter(String name) {
    Set<String> known = settings.parameterTexts().keySet();
    if (!known.contains(name)) {
      throw new InvalidInputException(
          Words.unknown("parameter", name, known)
              + ". Give each its start under [param] or with --param, and use it in the model, as"
              + " in correlation = \"corr\"");
    }
    if (taken.contains(name)) {
      throw new InvalidInputException(
          "the result already has a row " + Words.quote(name) + "; rename the parameter");
    }
    return name;
  }

  private Map<String, double[]> bounds(String text, Settings start) {
    Map<String, double[]> bounds = new HashMap<>();
    for (String item : Settings.toList(text)) {
      String[] sides = item.split("=", 2);
      if (sides.length < 2) {
        throw new InvalidInputException(
            "expected NAME=A..B, as in H=0.05..0.3, but found " + Words.quote(item));
      }
      // A model file may bound parameters that this run does not fit.
      String name = checkParameter(sides[0].strip());
      bounds.put(name, range(sides[1], start));
    }
    return bounds;
  }

  /** Reads A..B, where an end that is left out is open. */
  static double[] range(String text, Settings start) {
    String[] ends = text.split("\\.\\.", -1);
    if (ends.length != 2) {
      throw new InvalidInputException(
          "expected a range such as 0.02..2, but found " + Words.quote(text));
    }
    double[] range = new double[2];
    Arrays.setAll(
        range,
        end ->
            ends[end].strip().matches("([+-]?inf)?") ? UNBOUNDED[end] : start.toNumber(ends[end]));
    if (range[0] > range[1]) {
      throw new InvalidInputException(
          "a range runs from low to high, but found " + Words.quote(text));
    }
    return range;
  }
}
