package dev.volterra.studies.internal.fitting;

import dev.volterra.studies.Estimate;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Judges the parameters at the end of a search, from the residuals and their slopes there.
 *
 * @param bounds one for each value of the point
 * @param imperceptible see {@link Residuals#imperceptible}
 * @param clusters the lengths of the runs of residuals that may lean the same way, in order; all
 *     ones give the sandwich error of independent residuals
 * @param modelErrors the numerical error of each residual
 * @param variance that of a residual, if the model says it
 */
public record Inference(
    BoundedLeastSquares.Position end,
    List<Range> bounds,
    double imperceptible,
    int[] clusters,
    double[] modelErrors,
    OptionalDouble variance) {

  /** A parameter is no more than a blend of the others if they leave this share of its effect. */
  private static final double ALIKE = 1e-3;

  /** The verdict on the parameter that is this value of the point. */
  public ParameterVerdict judge(Unknown unknown, int column) {
    double value = end.point()[column];
    Range range = bounds.get(column);
    double[] slopes = end.linear().column(column);
    double[] own = ownEffect(column);
    double error = standardError(own);
    double large = unknown.largeChange(value);
    boolean felt = large * Linearisation.rms(slopes) > imperceptible;
    boolean determined =
        large * Linearisation.rms(own) > imperceptible
            && Linearisation.rms(own) > ALIKE * Linearisation.rms(slopes)
            && error < large;
    Estimate estimate =
        new Estimate(value, determined && !range.endsAt(value) ? error : Double.NaN);
    return new ParameterVerdict(unknown, estimate, range, felt, determined);
  }

  /** What is left of a column once the other free ones have done their best to imitate it. */
  private double[] ownEffect(int column) {
    Linearisation linear = end.linear();
    int[] others =
        IntStream.range(0, bounds.size())
            .filter(other -> other != column && !bounds.get(other).endsAt(end.point()[other]))
            .toArray();
    double[] weights = linear.regress(linear.column(column), others, new double[bounds.size()]);
    weights[column] = -1;
    return linear.combine(weights);
  }

  /**
   * The larger of the textbook error and the sandwich error over the clusters. The model's own
   * errors are added, as if they lined up in the worst way.
   */
  private double standardError(double[] own) {
    double[] residuals = end.linear().residuals();
    double square = Linearisation.dot(own, own);
    double independent =
        square
            * variance.orElse(
                Linearisation.dot(residuals, residuals)
                    / Math.max(1, residuals.length - bounds.size()));
    double clustered = 0;
    int row = 0;
    for (int length : clusters) {
      double pull = 0;
      for (int last = row + length; row < last; row++) {
        pull += own[row] * residuals[row];
      }
      clustered += pull * pull * clusters.length / Math.max(1, clusters.length - 1);
    }
    double numerical =
        IntStream.range(0, own.length)
            .mapToDouble(index -> Math.abs(own[index]) * modelErrors[index])
            .sum();
    return Math.sqrt(Math.max(independent, clustered) + numerical * numerical) / square;
  }
}
