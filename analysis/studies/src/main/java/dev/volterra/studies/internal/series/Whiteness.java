package dev.volterra.studies.internal.series;

import dev.volterra.internal.Words;
import dev.volterra.sde.internal.filter.Fourier;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The test of a fit to a series: its standardised residuals must have no period, and no
 * autocorrelation. Chance fails each part about once in 1,000 series.
 */
public final class Whiteness {
  private static final double CHANCE = 1e-3;
  private static final int LAGS = 10;

  /** The quantile of χ² with that many degrees of freedom at that chance. */
  private static final double CLEAR = 29.6;

  /** A smaller autocorrelation is of no account, however many points make it certain. */
  private static final double LEAST_CORRELATION = 0.05;

  /** A peak is held against the median of so many frequencies on each side. */
  private static final int NEIGHBOURS = 32;

  /** Fewer cycles may as well be a trend. */
  private static final int FEWEST_CYCLES = 5;

  private final double[] residuals;

  public Whiteness(double[] residuals) {
    this.residuals = residuals;
  }

  /** The autocorrelation about 0, so that a mean shows too. */
  public double correlation(int lag) {
    return products(lag).sum() / products(0).sum();
  }

  /**
   * What is left in them, as a noun with its figure. The portmanteau is robust to bursts of
   * volatility (Lobato, Nankervis and Savin, doi:10.1111/1468-2354.00106).
   */
  public Optional<String> flaw() {
    OptionalDouble frequency = peak();
    if (frequency.isPresent()) {
      return Optional.of("a period of " + period(frequency.getAsDouble()) + " rows");
    }
    double statistic = 0;
    int worst = 1;
    double[] sums = new double[LAGS + 1];
    for (int lag = 1; lag <= LAGS; lag++) {
      sums[lag] = products(lag).sum();
      statistic += Math.pow(sums[lag], 2) / products(lag).map(product -> product * product).sum();
      worst = Math.abs(sums[lag]) > Math.abs(sums[worst]) ? lag : worst;
    }
    double largest = correlation(worst);
    return statistic > CLEAR && Math.abs(largest) > LEAST_CORRELATION
        ? Optional.of("an autocorrelation of " + Words.rounded(largest, 2) + " at lag " + worst)
        : Optional.empty();
  }

  /** The period of a frequency in radians a row. */
  public static String period(double frequency) {
    return Words.rounded(2 * Math.PI / frequency, 3);
  }

  /** The frequency of the periodogram's clearest peak, to within a cycle over the whole series. */
  public OptionalDouble peak() {
    int length = 2 * Integer.highestOneBit(residuals.length);
    double[] packed = Arrays.copyOf(residuals, length);
    new Fourier(length).forward(packed);
    double[] power = new double[length / 2 + 1];
    for (int k = 1; k < length / 2; k++) {
      power[k] = packed[2 * k] * packed[2 * k] + packed[2 * k + 1] * packed[2 * k + 1];
    }
    // The last coefficient is real, which would give its square twice the tail.
    power[length / 2] = packed[1] * packed[1] / 2;
    double padding = (double) length / residuals.length;
    int width = (int) (NEIGHBOURS * padding);
    // The ratio of an exponential variable to the mean of so many others has Pareto's tail.
    double clearest = NEIGHBOURS * Math.expm1(Math.log(power.length / CHANCE) / NEIGHBOURS);
    OptionalDouble found = OptionalDouble.empty();
    for (int first = (int) Math.ceil(FEWEST_CYCLES * padding);
        first < power.length;
        first += width) {
      int top = first;
      for (int k = first; k < Math.min(power.length, first + width); k++) {
        top = power[k] > power[top] ? k : top;
      }
      double ratio =
          power[top]
              * Math.log(2)
              / Math.max(median(power, top - width, top), median(power, top + 1, top + 1 + width));
      if (ratio > clearest) {
        clearest = ratio;
        found = OptionalDouble.of(2 * Math.PI * top / length);
      }
    }
    return found;
  }

  private static double median(double[] values, int from, int to) {
    double[] sorted = Arrays.copyOfRange(values, Math.max(1, from), Math.min(values.length, to));
    Arrays.sort(sorted);
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }

  private DoubleStream products(int lag) {
    return IntStream.range(lag, residuals.length)
        .mapToDouble(row -> residuals[row] * residuals[row - lag]);
  }
}
