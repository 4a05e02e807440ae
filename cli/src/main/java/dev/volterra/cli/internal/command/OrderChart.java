package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Chart;
import dev.volterra.internal.Words;
import dev.volterra.studies.Estimate;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Errors against steps, for several schemes. The points that gave an order are filled. */
final class OrderChart {
  /** A line of the expected slope runs this far below the errors, so that both can be seen. */
  private static final double BELOW = 0.85;

  private final Chart chart;
  private final Set<Double> slopes = new HashSet<>();
  private int colour = -1;

  OrderChart(String title, String vertical) {
    chart = Chart.logLog(title + "; the filled points give the order", "steps", vertical);
  }

  /** Such as " on 256 to 1024 steps". */
  static String on(List<Integer> fittedSteps) {
    return " on " + fittedSteps.get(0) + " to " + Collections.max(fittedSteps) + " steps";
  }

  void addErrors(
      String scheme,
      List<Chart.Point> errors,
      Optional<Estimate> order,
      List<Integer> fittedSteps) {
    String name =
        scheme + order.map(fitted -> ": order " + Words.rounded(fitted.value(), 3)).orElse("");
    colour++;
    chart
        .add(name, Chart.Style.RINGS, colour, errors)
        .add(
            name,
            Chart.Style.MARKERS,
            colour,
            errors.stream().filter(point -> fittedSteps.contains((int) point.x())).toList());
  }

  /** Draws the slope beside the last scheme's errors, unless it is there already. */
  void addSlope(double slope, List<Chart.Point> errors, Chart.Point through) {
    if (errors.size() > 1 && slopes.add(slope)) {
      chart.add(
          "slope " + Words.rounded(slope, 3),
          Chart.Style.DASHED,
          colour,
          errors.stream()
              .map(
                  point ->
                      new Chart.Point(
                          point.x(),
                          BELOW * through.y() * Math.pow(through.x() / point.x(), slope)))
              .toList());
    }
  }

  Chart chart() {
    return chart;
  }
}
