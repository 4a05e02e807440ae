package dev.volterra.studies.internal;

import dev.volterra.sde.SimulationException;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.internal.sampling.Mergeable;
import java.util.Arrays;

/** The means and covariances of a few numbers per path, updated about their means. */
public final class Covariances implements Mergeable<Covariances> {
  private static final long serialVersionUID = 1L;

  /** Of a mean that counts as normal, by the rule in Cochran's "Sampling Techniques". */
  private static final double MOST_SKEWNESS = 0.2;

  private final double[] means;
  private final double[][] products;

  /** Of the deviations from each batch's mean, the sums of the positive ones and of the cubes. */
  private final double[] excesses;

  private final double[] cubes;

  private long count;

  public Covariances(int variables) {
    means = new double[variables];
    products = new double[variables][variables];
    excesses = new double[variables];
    cubes = new double[variables];
  }

  /** An estimate that has not overflowed. The standard error may be NaN, for a single path. */
  public static Estimate estimate(double value, double standardError) {
    if (!Double.isFinite(value) || Double.isInfinite(standardError)) {
      throw overflow();
    }
    return new Estimate(value, standardError);
  }

  public Estimate estimate(int variable) {
    return estimate(means[variable], Math.sqrt(covariance(variable, variable) / count));
  }

  public static SimulationException overflow() {
    return new SimulationException(
        "the values are too large for their moments to be summed; rescale the model, or use a lower"
            + " power");
  }

  /** Adds so many paths; the values are indexed by variable, then by path. */
  public void add(double[][] values, int paths) {
    Covariances batch = new Covariances(means.length);
    batch.count = paths;
    double[][] centred = new double[means.length][paths];
    for (int one = 0; one < means.length; one++) {
      // Centring on a value first makes the variance of equal values exactly zero.
      Lanes.affine(centred[one], 1, values[one], -values[one][0], paths);
      double shift = Lanes.sum(centred[one], paths) / paths;
      Lanes.affine(centred[one], 1, centred[one], -shift, paths);
      batch.means[one] = values[one][0] + shift;
      for (double deviation : centred[one]) {
        batch.excesses[one] += Math.abs(deviation) / 2;
        batch.cubes[one] += deviation * deviation * deviation;
      }
      for (int other = 0; other <= one; other++) {
        batch.products[one][other] = Lanes.dot(centred[one], centred[other]);
      }
    }
    merge(batch);
  }

  @Override
  public void merge(Covariances next) {
    double theirs = next.count / (double) (count + next.count);
    for (int one = 0; one < means.length; one++) {
      double gap = count * theirs * (next.means[one] - means[one]);
      for (int other = 0; other <= one; other++) {
        products[one][other] +=
            next.products[one][other] + gap * (next.means[other] - means[other]);
        if (!Double.isFinite(products[one][other])) {
          throw overflow();
        }
      }
    }
    Arrays.setAll(means, one -> means[one] + theirs * (next.means[one] - means[one]));
    Lanes.scaleAdd(excesses, 1, next.excesses, excesses, means.length);
    Lanes.scaleAdd(cubes, 1, next.cubes, cubes, means.length);
    count += next.count;
  }

  public long count() {
    return count;
  }

  public EffectivePaths effectivePaths(int variable) {
    double spread = Math.sqrt(products[variable][variable]);
    return new EffectivePaths(
        spread > 0 ? Math.pow(excesses[variable] / spread, 2) : 0,
        Math.abs(cubes[variable]) > MOST_SKEWNESS * Math.pow(spread, 3),
        count);
  }

  public double mean(int variable) {
    return means[variable];
  }

  public double meanSquare(int variable) {
    return means[variable] * means[variable] + products[variable][variable] / count;
  }

  /** NaN for a single path. */
  public double covariance(int one, int other) {
    return count > 1
        ? products[Math.max(one, other)][Math.min(one, other)] / (count - 1)
        : Double.NaN;
  }
}
