package dev.volterra.io.internal.input;

import dev.volterra.InvalidInputException;
import dev.volterra.sde.Curve;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A curve as it was given: its times and values are constant formulas.
 *
 * @param file where it was read from, if it is too long to be spelt out on a command line
 */
record CurveText(
    String name,
    boolean step,
    List<String> times,
    List<String> values,
    String place,
    Optional<String> file) {
  Stream<String> texts() {
    return Stream.concat(times.stream(), values.stream());
  }

  Curve evaluate(ToDoubleFunction<String> number) {
    try {
      double[] at = times.stream().mapToDouble(number).toArray();
      double[] heights = values.stream().mapToDouble(number).toArray();
      return step ? Curve.step(name, at, heights) : Curve.linear(name, at, heights);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(place + ": " + e.getMessage(), e);
    }
  }

  /** What gives this curve when it follows --curve. */
  String spelling() {
    String start = name + "=" + (step ? "step" : "linear");
    return file.isPresent()
        ? start + ":" + file.get()
        : IntStream.range(0, times.size())
            .mapToObj(point -> times.get(point) + ":" + values.get(point))
            .collect(Collectors.joining(",", start + "(", ")"));
  }
}
