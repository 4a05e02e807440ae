package dev.volterra.pricing.internal.fourier;

import dev.volterra.internal.Checks;
import dev.volterra.pricing.internal.Black;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The prices of European options at one maturity, for any strike. It is immutable, and a strike
 * costs under a microsecond.
 *
 * <p>A price is Black's, at the deviation that gives the same E √S, plus the Fourier integral of
 * the difference between the two laws along z = ½ + iu.
 */
public final class Smile {
  /** The first bands end at 1, 2, 4, … over the deviation. */
  private static final int FIRST_BANDS = 6;

  private static final int FURTHER_BANDS = 3;
  private static final int MOST_BANDS = 400;

  /** Frequencies are cheap beside cells, so their errors get a small share of the tolerance. */
  private static final double SHARE_OF_A_BAND = 0.01;

  /** A share of the deviation that all grids may miss alike, where the equation is very stiff. */
  private static final double UNSEEN = 5e-10;

  private static final double ROUNDING = 1e-15;

  private final List<Band> bands = new ArrayList<>();
  private final double deviation;
  private final double allowed;
  private final double error;
  private final Cells cells;

  /**
   * How the transform was discretised.
   *
   * @param fineness as in {@link GradedCells}, or 0 for the equal steps of the scheme
   */
  record Cells(int count, int fineness) {}

  private record Range(double from, double to) {}

  Smile(Transform transform, Cells cells, double tolerance) {
    this.cells = cells;
    deviation = Math.sqrt(-8 * transform.at(new double[1]).best().real()[0]);
    double scale = Math.min(deviation, 1);
    allowed = Math.max(tolerance, 2 * UNSEEN) * scale + 2 * ROUNDING;
    if (deviation > 0 && Double.isFinite(deviation)) {
      error = cover(transform) / Math.PI + UNSEEN * scale + ROUNDING;
    } else {
      error = deviation == 0 ? 0 : Double.NaN;
    }
  }

  /** That of a nearby transform, on the same frequencies. */
  Smile(Smile near, Transform transform) {
    cells = near.cells;
    deviation = near.deviation;
    allowed = near.allowed;
    error = near.error;
    List<Range> ranges =
        near.bands.stream().map(band -> new Range(band.from(), band.to())).toList();
    Transform.Values values = transform.at(frequencies(ranges));
    for (Range range : ranges) {
      bands.add(new Band(range.from, range.to, deviation, values, bands.size() * Band.POINTS));
    }
  }

  /**
   * The undiscounted price over the forward of the option that is out of the money: the call if the
   * log of strike over forward is at least 0, and else the put. It keeps within the bounds of no
   * arbitrage. A price below its {@link #error} is noise, and has no implied volatility.
   */
  public double price(double logStrike) {
    return bounded(unbounded(Checks.between("the log-strike", logStrike, -700, 700)), logStrike);
  }

  /**
   * An estimate of the most by which {@link #price} may be off. It is cautious: the true error is
   * usually ten times less.
   */
  public double error(double logStrike) {
    return error == 0 ? 0 : bounded(error * Math.exp(logStrike / 2), logStrike);
  }

  /** Whether the error at the money is within the pricer's tolerance. */
  public boolean meetsTolerance() {
    return error <= allowed;
  }

  /** The total volatility, σ√T, at which Black's model has the same E √S. */
  public double deviation() {
    return deviation;
  }

  /** The number of cells in time. */
  public int cells() {
    return cells.count;
  }

  Cells discretisation() {
    return cells;
  }

  /**
   * The error that the prices give a central difference in the log-strike. A frequency's error
   * grows with its power, up to the highest that the step lets through.
   */
  public double errorOfDifference(double logStrike, int derivative, double step) {
    double highest = Math.PI / step;
    double sum = 0;
    for (Band band : bands) {
      double own = band.interpolationError() + band.transformError();
      sum += own * Math.pow(Math.min(band.to() + 0.5, highest), derivative);
    }
    double rest = bands.isEmpty() ? 0 : last().tail() + ROUNDING;
    return Math.exp(logStrike / 2) * (sum + rest * Math.pow(highest, derivative)) / Math.PI;
  }

  /** The error at the money of the change to a {@link FourierPricer#smileLike smile like it}. */
  public double errorOfChange(Smile moved) {
    if (bands.isEmpty()) {
      return moved.price(0);
    }
    Band last = last();
    return IntStream.range(0, bands.size())
                .mapToDouble(
                    index ->
                        bands
                            .get(index)
                            .errorOfChange(moved.bands.get(index), bands.get(index).equals(last)))
                .sum()
            / Math.PI
        + ROUNDING;
  }

  private Band last() {
    return Collections.max(bands, Comparator.comparingDouble(Band::to));
  }

  private static double[] frequencies(List<Range> ranges) {
    double[] frequencies = new double[ranges.size() * Band.POINTS];
    for (int i = 0; i < frequencies.length; i++) {
      Range range = ranges.get(i / Band.POINTS);
      frequencies[i] = Band.frequency(range.from, range.to, i % Band.POINTS);
    }
    return frequencies;
  }

  private double unbounded(double logStrike) {

    double sum = 0;
    for (Band band : bands) {
      sum += band.integral(logStrike);
    }
    return Black.price(logStrike < 0 ? -1 : 1, 1, Math.exp(logStrike), -logStrike, deviation)
        + Math.exp(logStrike / 2) * sum / Math.PI;
  }

  private static double bounded(double price, double logStrike) {
    return Math.max(0, Math.min(price, Math.exp(Math.min(logStrike, 0))));
  }

  /** Adds and halves bands until they hold the integral, and returns its error. */
  private double cover(Transform transform) {
    double negligible = SHARE_OF_A_BAND * allowed;
    List<Range> pending = new ArrayList<>(List.of(new Range(0, 1 / deviation)));
    double reach = extend(pending, 1 / deviation, FIRST_BANDS - 1);
    double sum = 0;
    double tail = 0;
    while (!pending.isEmpty()) {
      List<Range> ranges = pending;
      pending = new ArrayList<>();
      Transform.Values values = transform.at(frequencies(ranges));
      for (int i = 0; i < ranges.size(); i++) {
        Range range = ranges.get(i);
        Band band = new Band(range.from, range.to, deviation, values, i * Band.POINTS);
        boolean hasRoom = bands.size() + pending.size() + ranges.size() - i < MOST_BANDS;
        if (hasRoom
            && band.interpolationError() > Math.max(negligible, band.transformError() / 4)) {
          double middle = (range.from + range.to) / 2;
          pending.add(new Range(range.from, middle));
          pending.add(new Range(middle, range.to));
        } else {
          bands.add(band);
          sum += band.interpolationError() + band.transformError();
        }
        if (range.to == reach) {
          tail = band.tail();
          if (hasRoom && tail > Math.max(negligible, sum / 8)) {
            reach = extend(pending, reach, FURTHER_BANDS);
          }
        }
      }
    }
    return sum + tail;
  }

  private static double extend(List<Range> ranges, double from, int octaves) {
    for (int octave = 0; octave < octaves; octave++) {
      ranges.add(new Range(Math.scalb(from, octave), Math.scalb(from, octave + 1)));
    }
    return Math.scalb(from, octaves);
  }
}
