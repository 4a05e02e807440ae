package dev.volterra.kernel;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The values of a kernel's parameters: within their ranges, and with defaults filled in. */
public final class KernelArguments {
  private final Map<String, Double> values = new HashMap<>();

  KernelArguments(List<KernelParameter> parameters, Map<String, Double> given) {
    List<String> names = new ArrayList<>();
    for (KernelParameter parameter : parameters) {
      String name = parameter.name();
      if (parameter.isNumbered()) {
        int number = 1;
        while (take(parameter, name + number, given)) {
          names.add(name + number++);
        }
        names.add(name + number);
      } else {
        names.add(name);
        if (!take(parameter, name, given)) {
          parameter.fallback().ifPresent(value -> values.put(name, value));
        }
      }
    }
    for (String key : given.keySet()) {
      if (!values.containsKey(key)) {
        throw new InvalidInputException(Words.unknown("parameter", key, names));
      }
    }
    for (KernelParameter parameter : parameters) {
      if (parameter.isRequired() && !values.containsKey(parameter.name())) {
        throw new InvalidInputException(
            "give a value for " + parameter + " (" + parameter.description() + ")");
      }
    }
  }

  /**
   * Returns the value of a parameter.
   *
   * @throws InvalidInputException if it has none
   */
  public double get(String name) {
    return find(name).orElseThrow(() -> new InvalidInputException("give a value for " + name));
  }

  /** Returns the value of an optional parameter, if it has one. */
  public OptionalDouble find(String name) {
    Double value = values.get(name);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** Returns the values of a numbered parameter, in order; there may be none. */
  public double[] list(String name) {
    return IntStream.iterate(1, number -> values.containsKey(name + number), number -> number + 1)
        .mapToDouble(number -> get(name + number))
        .toArray();
  }

  private boolean take(KernelParameter parameter, String key, Map<String, Double> given) {
    Double value = given.get(key);
    if (value != null) {
      values.put(key, parameter.check(key, value));
    }
    return value != null;
  }
}
