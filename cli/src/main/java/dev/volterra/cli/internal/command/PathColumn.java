package dev.volterra.cli.internal.command;

import dev.volterra.io.internal.input.Settings;
import dev.volterra.pricing.AssetPath;
import dev.volterra.pricing.AssetPaths;
import dev.volterra.studies.SamplePath;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * One variable of simulated paths.
 *
 * @param title that of its chart
 * @param values of a path, by point
 */
record PathColumn(
    Variables.Variable variable, String title, Function<SamplePath, IntToDoubleFunction> values) {
  /** The process and then the memory of each component. */
  static List<PathColumn> ofState(Settings settings) {
    List<PathColumn> columns = new ArrayList<>();
    for (Variables.Variable x : Variables.all("x", settings)) {
      int index = columns.size() / 2;
      columns.add(
          new PathColumn(
              x, "Paths of the process" + x.owner(), path -> path.component(index)::process));
      columns.add(
          new PathColumn(
              new Variables.Variable("y", x.component()),
              "Their memory",
              path -> path.component(index)::memory));
    }
    return columns;
  }

  static PathColumn ofMotion(String name, int index) {
    return new PathColumn(
        new Variables.Variable("w", name),
        ("The Brownian motion " + name).strip(),
        path -> point -> path.brownian(index, point));
  }

  /** Only for the paths of {@link AssetPaths}. */
  static PathColumn ofAsset() {
    return new PathColumn(
        new Variables.Variable("s", ""), "The asset", path -> ((AssetPath) path)::asset);
  }

  boolean isState() {
    return variable.letter().equals("x") || variable.letter().equals("y");
  }
}
