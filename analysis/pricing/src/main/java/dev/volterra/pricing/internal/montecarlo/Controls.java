package dev.volterra.pricing.internal.montecarlo;

import dev.volterra.pricing.internal.Driver;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.internal.Exponential;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.studies.Covariances;
import dev.volterra.studies.MonteCarlo;
import dev.volterra.studies.Sampling;
import dev.volterra.studies.Simulation;
import dev.volterra.studies.Statistic;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The control variates of one maturity. With I = Σ v ΔW and Q = Σ v² h, the variables I, I² − Q and
 * exp(cI − c²Q/2) − 1 have mean zero exactly, for every model and step.
 *
 * @param variance the mean of Q on a few paths
 * @param varies whether Q differs among those paths
 * @param slope the relative change of √Q for one deviation of I
 * @param steps those that the pilot took to follow the model
 */
public record Controls(double variance, boolean varies, double slope, int steps)
    implements Serializable {
  /** The first is the asset's own mean, which makes put–call parity exact. */
  public static final int ALL = 7;

  private static final int FIRST_EXPONENTIAL = 3;

  /**
   * The least c, in units of 1/√Q. Each further one is twice the last, so the four reach 1.7: they
   * follow a payoff that many deviations out, and beyond it their tails are too heavy to average.
   */
  private static final double LEAST_EXPONENT = 0.21;

  /** The {@link #slope} from which the full exponents are safe. */
  private static final double TAMING_SLOPE = 0.2;

  private static final int PILOT_PATHS = 512;

  /** Far below the noise of so few paths, and quick to plan for. */
  private static final double PILOT_TOLERANCE = 1e-4;

  /** Those of each maturity, which lie on the simulation's grid, from a pilot of a few paths. */
  public static List<Controls> of(
      Driver driver, List<Double> maturities, Simulation simulation, MonteCarlo monteCarlo) {
    long paths = Math.max(2, Math.min(PILOT_PATHS, simulation.paths()));
    // Another seed keeps these paths out of every estimate.
    Statistic.Result<Covariances> pilot =
        new Pilot(driver, maturities)
            .run(
                simulation
                    .withPaths(paths)
                    .withSeed(~simulation.seed())
                    .withTolerance(PILOT_TOLERANCE),
                monteCarlo);
    Covariances sums = pilot.sums();
    return IntStream.range(0, maturities.size())
        .mapToObj(
            index -> {
              int root = 2 * index + 1;
              double variance = sums.mean(root) * sums.mean(root) + sums.covariance(root, root);
              return new Controls(
                  variance,
                  sums.covariance(root, root) > 0,
                  variance > 0 ? sums.covariance(root - 1, root) / variance : 0,
                  simulation.grid().steps() * pilot.remarks().substeps());
            })
        .toList();
  }

  /** The controls for an I whose motion has this correlation with the pilot's. */
  public Controls correlated(double correlation) {
    return new Controls(variance, varies, correlation * slope, steps);
  }

  /** The first control is the asset's relative miss times this. */
  public double assetScale() {
    return Math.max(1, Math.abs(scale()));
  }

  /**
   * The first so many controls on each path, each with a variance of the order of 1.
   *
   * @param loading the c for which exp(cI − c²Q/2) is the asset over its forward, or its
   *     conditional mean
   */
  public double[][] values(int count, double[] integral, double[] quadratic, double loading) {
    double scale = scale();
    double assetScale = assetScale();
    double[][] rows = new double[count][integral.length];
    Arrays.setAll(
        rows[0],
        lane ->
            assetScale * Math.expm1(loading * (integral[lane] - loading * quadratic[lane] / 2)));
    if (count > 1) {
      int paths = integral.length;
      double[] square = new double[paths];
      Lanes.affine(rows[1], scale, integral, 0, paths);
      Lanes.affine(square, scale, quadratic, 0, paths);
      Lanes.affine(square, scale, square, 0, paths);
      Lanes.sumWithProduct(rows[2], -1, square, 1, rows[1], rows[1], paths);
      Exponential exponential = new Exponential(paths);
      for (int row = FIRST_EXPONENTIAL; row < count; row++) {
        double exponent = Math.scalb(LEAST_EXPONENT, row - FIRST_EXPONENTIAL);
        Lanes.scaleAdd(rows[row], -exponent / 2, square, rows[1], paths);
        Lanes.affine(rows[row], exponent, rows[row], 0, paths);
        exponential.apply(rows[row], rows[row], paths);
        Lanes.affine(rows[row], 1, rows[row], -1, paths);
      }
    }
    return rows;
  }

  /**
   * About 1/√Q, with the sign for which the volatility falls as cI grows: with the other sign the
   * exponentials' tails are too heavy. A volatility that hardly falls does not tame them, so they
   * are then made milder.
   */
  private double scale() {
    double strength = Math.min(1, 0.5 + Math.abs(slope) / TAMING_SLOPE / 2);
    return variance > 0 ? (slope > 0 ? -strength : strength) / Math.sqrt(variance) : 0;
  }

  /** The sums of I and √Q at each maturity. */
  private record Pilot(Driver driver, List<Double> maturities) implements Statistic<Covariances> {
    @Override
    public Sampling sampling() {
      return driver.sampling().readingOnly();
    }

    @Override
    public Covariances create() {
      return new Covariances(2 * maturities.size());
    }

    @Override
    public void observe(PathBatch batch, Covariances sums) {
      List<double[]> rows = new ArrayList<>();
      for (double maturity : maturities) {
        Claims.advanceTo(batch, maturity);
        rows.add(batch.stochasticIntegral(0).clone());
        rows.add(Arrays.stream(batch.quadraticVariation(0)).map(Math::sqrt).toArray());
      }
      sums.add(rows.toArray(double[][]::new));
    }

    @Override
    public void merge(Covariances sums, Covariances next) {
      sums.merge(next);
    }
  }
}
