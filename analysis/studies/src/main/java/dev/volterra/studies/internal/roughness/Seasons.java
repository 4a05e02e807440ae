package dev.volterra.studies.internal.roughness;

import dev.volterra.sde.internal.Lanes;
import dev.volterra.studies.internal.series.Whiteness;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * A series less its cycles of fixed period. A cycle between two Fourier frequencies leaks into all
 * of them, so it is fitted and taken off, and not merely skipped.
 *
 * @param frequencies those of the cycles, in radians a row
 */
record Seasons(Observed rest, Spectral spectral, List<Double> frequencies) {
  /**
   * A sharp daily shape in hourly data has a dozen harmonics. With more than this, the series is no
   * path with cycles.
   */
  private static final int MOST_CYCLES = 32;

  /** A series of which no more power than this share is left was nothing but cycles. */
  private static final double NOTHING_LEFT = 1e-6;

  static Seasons of(Observed series, Spectral whole) {
    Seasons none = new Seasons(series, whole, List.of());
    Seasons found = none;
    while (found.frequencies.size() <= MOST_CYCLES) {
      OptionalDouble peak = found.spectral.plain.residuals().peak();
      if (peak.isEmpty()) {
        return found;
      }
      Optional<Seasons> next =
          found
              .without(peak.getAsDouble())
              .filter(less -> less.power() > NOTHING_LEFT * none.power());
      if (next.isEmpty()) {
        break;
      }
      found = next.get();
    }
    return none;
  }

  /** The periods, longest first. */
  Optional<String> note() {
    List<String> periods = frequencies.stream().sorted().map(Whiteness::period).distinct().toList();
    return periods.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "the series has a period of "
                + periods.get(0)
                + " rows"
                + (periods.size() == 1
                    ? ", whose frequency was"
                    : ", and shorter ones of "
                        + String.join(", ", periods.subList(1, periods.size()))
                        + "; their frequencies were")
                + " left out of the fit");
  }

  private double power() {
    return Lanes.dot(spectral.periodogram.increments, spectral.periodogram.increments);
  }

  private Optional<Seasons> without(double near) {
    double[] increments = spectral.periodogram.increments;
    double cycle = 2 * Math.PI / increments.length;
    double offset =
        new BrentOptimizer(1e-10, 1e-6)
            .optimize(
                MaxEval.unlimited(),
                new UnivariateObjectiveFunction(
                    shift -> Lanes.dot(increments, wave(increments, near + shift * cycle))),
                GoalType.MAXIMIZE,
                new SearchInterval(-1, 1, 0))
            .getPoint();
    double frequency = near + offset * cycle;
    double[] wave = wave(increments, frequency);
    for (int row = 1; row < wave.length; row++) {
      wave[row] += wave[row - 1];
    }
    double[] values = Arrays.copyOf(rest.values(), increments.length + 1);
    Arrays.setAll(values, row -> row == 0 ? values[0] : values[row] - wave[row - 1]);
    Observed less = new Observed(values, rest.unit());
    return Spectral.of(less, values.length, spectral.plain.fit().averaged())
        .map(
            fit ->
                new Seasons(
                    less, fit, Stream.concat(frequencies.stream(), Stream.of(frequency)).toList()));
  }

  /**
   * The nearest sinusoid of a frequency. About the middle row, its cosine and sine are orthogonal.
   */
  private static double[] wave(double[] values, double frequency) {
    double middle = (values.length - 1) / 2.0;
    double[] wave = new double[values.length];
    double[] basis = new double[values.length];
    for (double phase : new double[] {0, Math.PI / 2}) {
      Arrays.setAll(basis, row -> Math.cos(frequency * (row - middle) - phase));
      Lanes.scaleAdd(
          wave,
          Lanes.dot(values, basis) / Math.max(Lanes.dot(basis, basis), 1e-12),
          basis,
          wave,
          wave.length);
    }
    return wave;
  }
}
