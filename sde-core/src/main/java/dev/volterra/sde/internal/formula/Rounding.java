package dev.volterra.sde.internal.formula;

import dev.volterra.sde.Equation;
import dev.volterra.sde.PathBatch;
import java.util.Arrays;
import java.util.function.DoubleFunction;

/**
 * Chooses, for each path of a batch, the point that stands for a time between two; see {@link
 * Fixing}.
 */
public final class Rounding implements DoubleFunction<double[]> {
  private final PathBatch batch;
  private final int stream;
  private final boolean noisy;
  private double[] uniforms = {};

  /** Without noise a path is smooth, and a line between the points is the better guess. */
  public Rounding(PathBatch batch, int stream, boolean noisy) {
    this.batch = batch;
    this.stream = stream;
    this.noisy = noisy;
  }

  public static boolean isNoisy(Equation equation) {
    return equation.components().stream()
        .flatMap(component -> component.diffusions().values().stream())
        .anyMatch(diffusion -> diffusion.constantValue().orElse(1) != 0);
  }

  /** The weight of the cell's end. One uniform serves all times, so that they keep their order. */
  @Override
  public double[] apply(double passed) {
    if (uniforms.length == 0) {
      uniforms = new double[batch.paths()];
      if (noisy) {
        batch.drawNormals(stream, uniforms);
        Arrays.setAll(uniforms, path -> Op.NORMCDF.apply(uniforms[path], 0));
      }
    }
    return Arrays.stream(uniforms)
        .map(uniform -> noisy ? (uniform < passed ? 1 : 0) : passed)
        .toArray();
  }
}
