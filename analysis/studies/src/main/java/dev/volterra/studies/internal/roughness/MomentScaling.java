package dev.volterra.studies.internal.roughness;

import dev.volterra.InvalidInputException;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.studies.Estimate;
import dev.volterra.studies.Remarks;
import dev.volterra.studies.Roughness;
import dev.volterra.studies.internal.Estimates;
import dev.volterra.studies.internal.RemarksBuilder;
import dev.volterra.studies.internal.Slope;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/** The moments of increments, by power and lag, and the two regressions that turn them into H. */
public final class MomentScaling implements Serializable {
  static final String LOOKS_SMOOTH =
      "the series looks smooth (H near 1): a trend, an average or a running sum hides any"
          + " roughness";

  private static final long serialVersionUID = 1L;
  private static final int CHUNK = 512;
  static final double SMOOTH = 0.9;

  /** Receives the powers of a run of increments at one lag, the first of which starts at from. */
  @FunctionalInterface
  interface Visitor {
    void visit(int power, int lag, int from, double[] values, int count);
  }

  private final int lags;
  private final double[] powers;
  private final double[] lagWeights;

  public MomentScaling(int lags, double[] powers) {
    this.lags = lags;
    this.powers = powers;
    lagWeights = Slope.weights(IntStream.rangeClosed(1, lags).mapToDouble(Math::log).toArray());
  }

  public int lags() {
    return lags;
  }

  int powerCount() {
    return powers.length;
  }

  void requireLength(int points) {
    if (points <= 2 * lags) {
      throw new InvalidInputException(
          "a series of "
              + points
              + " points is too short for "
              + lags
              + " lags, which need more than "
              + 2 * lags
              + "; use fewer lags");
    }
  }

  /** The mean of |increment|^q, by power and by lag less one. */
  double[][] moments(double[] series) {
    double[][] moments = new double[powers.length][lags];
    visit(
        series,
        (power, lag, from, values, count) ->
            moments[power][lag - 1] += Lanes.sum(values, count) / (series.length - lag));
    return moments;
  }

  void visit(double[] series, Visitor visitor) {
    double[] sizes = new double[CHUNK];
    double[] roots = new double[CHUNK];
    double[] values = new double[CHUNK];
    for (int from = 0; from < series.length; from += CHUNK) {
      for (int lag = 1; lag <= lags && from + lag < series.length; lag++) {
        int count = Math.min(CHUNK, series.length - lag - from);
        System.arraycopy(series, from + lag, sizes, 0, count);
        System.arraycopy(series, from, roots, 0, count);
        for (int i = 0; i < count; i++) {
          sizes[i] = Math.abs(sizes[i] - roots[i]);
          roots[i] = Math.sqrt(sizes[i]);
        }
        for (int power = 0; power < powers.length; power++) {
          raise(values, sizes, roots, powers[power], count);
          visitor.visit(power, lag, from, values, count);
        }
      }
    }
  }

  /** The weight of one log moment in H. */
  double weight(int power, int lag) {
    return powers[power] * lagWeights[lag - 1] / Lanes.dot(powers, powers);
  }

  double hurst(double[][] moments) {
    double hurst = 0;
    for (int power = 0; power < powers.length; power++) {
      for (int lag = 1; lag <= lags; lag++) {
        if (moments[power][lag - 1] == 0) {
          throw new InvalidInputException(
              lag == 1
                  ? "the series is constant, so it has no roughness"
                  : "the series repeats itself every "
                      + lag
                      + " points, so its moments do not scale");
        }
        hurst += weight(power, lag) * Math.log(moments[power][lag - 1]);
      }
    }
    return hurst;
  }

  /** The power that gives the scale: the nearest to 2. */
  int scalePower() {
    return IntStream.range(0, powers.length)
        .boxed()
        .min(Comparator.comparingDouble(power -> Math.abs(powers[power] - 2)))
        .orElseThrow();
  }

  double power(int index) {
    return powers[index];
  }

  /** Log σ of one increment. A power other than 2 is converted as for a Gaussian. */
  double logDeviation(double[][] moments) {
    double power = powers[scalePower()];
    double ofNormal =
        power / 2 * Math.log(2) + LogGamma.value((power + 1) / 2) - Math.log(Math.PI) / 2;
    return (Math.log(moments[scalePower()][0]) - ofNormal) / power;
  }

  /**
   * The result for moments of a series that was divided by the unit.
   *
   * @param covariances of log σ and H
   */
  Roughness.Result result(
      double[][] moments, double unit, double[][] covariances, int points, RemarksBuilder remarks) {
    Estimate hurst = Estimates.finite(hurst(moments), Math.sqrt(covariances[1][1]));
    if (hurst.value() > SMOOTH) {
      remarks.warn(LOOKS_SMOOTH);
    }
    KernelScale scale =
        new KernelScale(
            hurst.value(),
            logDeviation(moments) + Math.log(unit),
            List.<double[][]>of(covariances));
    Remarks built = remarks.build();
    return new Roughness.Result() {
      @Override
      public String toString() {
        return "H = " + hurst() + "; " + remarks();
      }

      @Override
      public Estimate hurst() {
        return hurst;
      }

      @Override
      public Optional<Estimate> scale(double step) {
        return scale.at(step);
      }

      @Override
      public int points() {
        return points;
      }

      @Override
      public int lags() {
        return lags;
      }

      @Override
      public List<Double> powers() {
        return Arrays.stream(powers).boxed().toList();
      }

      @Override
      public double logMoment(int power, int lag) {
        return Math.log(moments[power][lag - 1]) + powers[power] * Math.log(unit);
      }

      @Override
      public double scaling(int power) {
        return Lanes.dot(lagWeights, Arrays.stream(moments[power]).map(Math::log).toArray());
      }

      @Override
      public Remarks remarks() {
        return built;
      }
    };
  }

  /** The usual powers are multiples of a half, which products give ten times faster than pow. */
  private static void raise(
      double[] values, double[] sizes, double[] roots, double power, int count) {
    if (2 * power != Math.rint(2 * power)) {
      for (int i = 0; i < count; i++) {
        values[i] = Math.pow(sizes[i], power);
      }
      return;
    }
    boolean whole = power == Math.rint(power);
    System.arraycopy(whole ? sizes : roots, 0, values, 0, count);
    for (int factor = whole ? 1 : 0; factor < (int) power; factor++) {
      Lanes.product(values, 1, values, sizes, count);
    }
  }
}
