package dev.volterra.studies.internal.fitting;

import dev.volterra.internal.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Maximises a Gaussian quasi-likelihood by Fisher's scoring, as least squares. A datum with the
 * standardised innovation z gives the two residuals z and (z² − 1)/√2. With slopes J of their
 * expected size, Jᵀr is the likelihood's gradient and JᵀJ its information, so the search and the
 * sandwich errors are those of any other fit.
 *
 * @param model may fail in any way that {@link Attempt} catches
 */
public record Scoring(
    Function<double[], Innovations> model, List<Unknown> unknowns, List<Range> bounds) {
  /**
   * Steps are measured in standard errors. The search stops at the first, and has converged within
   * the second.
   */
  private static final double NEGLIGIBLE = 1e-4;

  private static final double CONVERGED = 0.2;

  /**
   * A parameter whose large changes move the fit by less than so many standard errors is not felt.
   */
  private static final double IMPERCEPTIBLE = 0.1;

  private static final double BUMP = 1e-5;
  private static final int MOST_ROUNDS = 25;
  private static final int STEPS_PER_ROUND = 8;

  /**
   * Whitening spreads one shock over a few neighbours, so their scores are added before they are
   * squared.
   */
  private static final int BLOCK = 16;

  /**
   * The end of the search.
   *
   * @param failure why the model failed at the last point where it did, or nothing
   */
  public record Maximum(
      double[] point, List<ParameterVerdict> verdicts, boolean converged, String failure) {}

  /** Searches from the unknowns' starts, and throws if the model fails there. */
  public Maximum maximise() {
    double[] point = unknowns.stream().mapToDouble(Unknown::start).toArray();
    double move = Double.POSITIVE_INFINITY;
    String failure = "";
    for (int count = 0; count < MOST_ROUNDS && move > NEGLIGIBLE; count++) {
      Round round = new Round(this, point);
      BoundedLeastSquares search =
          new BoundedLeastSquares(
              round, unknowns, bounds, rmse -> round.imperceptible(), position -> {});
      BoundedLeastSquares.Position end = search.run(STEPS_PER_ROUND);
      move = NEGLIGIBLE * end.move() / round.imperceptible();
      failure = search.failure();
      if (Arrays.equals(point, end.point())) {
        break;
      }
      point = end.point();
    }
    return new Maximum(point, verdicts(point), move < CONVERGED, failure);
  }

  /** One step of scoring in the chosen parameters. */
  public double[] step(double[] point, int[] chosen) {
    Linearisation linear = linearised(point);
    return MathArrays.scale(
        -1, linear.regress(linear.residuals(), chosen, new double[point.length]));
  }

  private List<ParameterVerdict> verdicts(double[] point) {
    Linearisation linear = linearised(point);
    int count = linear.residuals().length;
    int block = 2 * Math.max(1, Math.min(BLOCK, count / (4 * BLOCK * BLOCK)));
    Inference inference =
        new Inference(
            new BoundedLeastSquares.Position(point, linear, 0),
            bounds,
            IMPERCEPTIBLE / Math.sqrt(count),
            IntStream.iterate(count, left -> left > 0, left -> left - block)
                .map(left -> Math.min(left, block))
                .toArray(),
            new double[count],
            OptionalDouble.of(1));
    return IntStream.range(0, point.length)
        .mapToObj(column -> inference.judge(unknowns.get(column), column))
        .toList();
  }

  private Linearisation linearised(double[] point) {
    Innovations here = model.apply(point);
    return new Linearisation(residuals(here), slopes(point, here));
  }

  private static double[] residuals(Innovations innovations) {
    double[] ratios = innovations.standardised();
    double[] residuals = new double[2 * ratios.length];
    for (int row = 0; row < ratios.length; row++) {
      residuals[2 * row] = ratios[row];
      residuals[2 * row + 1] = (ratios[row] * ratios[row] - 1) / Math.sqrt(2);
    }
    return residuals;
  }

  private double[][] slopes(double[] point, Innovations here) {
    double[][] columns = new double[point.length][2 * here.errors().length];
    for (int column = 0; column < point.length; column++) {
      for (int direction : new int[] {1, -1}) {
        double[] moved = point.clone();
        moved[column] += direction * BUMP * unknowns.get(column).scale(point[column]);
        Optional<Innovations> there =
            bounds.get(column).contains(moved[column])
                ? Attempt.of(() -> model.apply(moved)).value()
                : Optional.empty();
        if (there.isPresent()) {
          fill(columns[column], here, there.get(), moved[column] - point[column]);
          break;
        }
      }
    }
    return columns;
  }

  private static void fill(double[] column, Innovations here, Innovations there, double change) {
    for (int row = 0; row < here.errors().length; row++) {
      double unit = change * here.deviations()[row];
      column[2 * row] = (there.errors()[row] - here.errors()[row]) / unit;
      column[2 * row + 1] =
          Math.sqrt(2) * (here.deviations()[row] - there.deviations()[row]) / unit;
    }
  }

  /**
   * The residuals for a few steps. A last one, with no slope, makes up their sum of squares to
   * twice the negative log-likelihood and a constant, so that a step is judged by the likelihood
   * itself. Each round takes a new constant.
   */
  private static final class Round implements Residuals {
    private final Scoring scoring;
    private final double[] start;
    private final double logLikelihood;

    /** The root of the sum of squares at the start, in whose units the residuals are given. */
    private final double size;

    private final int count;

    Round(Scoring scoring, double[] start) {
      this.scoring = scoring;
      this.start = start;
      Innovations first = scoring.model.apply(start);
      double[] residuals = residuals(first);
      logLikelihood = first.logLikelihood();
      count = residuals.length + 1;
      size =
          Checks.finite(
              "the misfit at the starting values",
              Math.sqrt(2 * (Linearisation.dot(residuals, residuals) + count)));
    }

    @Override
    public double[] start() {
      return start.clone();
    }

    @Override
    public double[] at(double[] point) {
      Innovations here = scoring.model.apply(point);
      double[] residuals = Arrays.copyOf(residuals(here), count);
      MathArrays.scaleInPlace(1 / size, residuals);
      double rest =
          1
              + 2 * (logLikelihood - here.logLikelihood()) / (size * size)
              - Linearisation.dot(residuals, residuals);
      if (!(rest >= 0)) {
        // The step is too long for this round's constant.
        Arrays.fill(residuals, 1);
        return residuals;
      }
      residuals[count - 1] = Math.sqrt(rest);
      return residuals;
    }

    @Override
    public double[][] slopes(double[] point, double[] residuals, List<Range> bounds) {
      return Arrays.stream(scoring.slopes(point, scoring.model.apply(point)))
          .map(column -> Arrays.copyOf(MathArrays.scale(1 / size, column), count))
          .toArray(double[][]::new);
    }

    @Override
    public double imperceptible() {
      return NEGLIGIBLE / (size * Math.sqrt(count));
    }
  }
}
