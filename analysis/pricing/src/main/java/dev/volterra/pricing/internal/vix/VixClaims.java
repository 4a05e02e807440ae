package dev.volterra.pricing.internal.vix;

import dev.volterra.internal.Words;
import dev.volterra.pricing.internal.Black;
import dev.volterra.pricing.internal.montecarlo.Claims;
import dev.volterra.pricing.internal.montecarlo.Controls;
import dev.volterra.pricing.internal.montecarlo.Derived;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.studies.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * The future and the options of one maturity, undiscounted. The future is the first number, and
 * then each strike has one of each {@link Part}.
 *
 * @param guess the future as a pilot or the market has it, which decides what is out of the money
 * @param hedges for each strike, about Black's delta of the option that is out of the money
 */
public record VixClaims(
    VixPaths paths, double maturity, double guess, List<Double> strikes, List<Double> hedges)
    implements Claims, Derived {
  /** The future's accuracy is 0.02 points where the volatilities' is 0.005. */
  private static final double SCALE_OF_FUTURE = 0.04;

  /** What is averaged at a strike. */
  public enum Part {
    /** The option that is out of the money. */
    OPTION,
    /** The option of the other type, which differs by a future but has its own error. */
    OTHER,
    /** The first less its hedge in the future, whose error is that of the implied volatility. */
    HEDGED,
    /** The chance that it is exercised, which is its slope in the strike. */
    EXERCISED
  }

  private static final List<Part> PARTS = List.of(Part.values());

  public static VixClaims of(
      VixPaths paths, VixPilot pilot, double maturity, List<Double> strikes) {
    double future = pilot.future();
    List<Double> hedges = new ArrayList<>();
    for (double strike : strikes) {
      int sign = strike < future ? -1 : 1;
      double price =
          Arrays.stream(pilot.sample()).map(vix -> Math.max(sign * (vix - strike), 0)).sum()
              / pilot.sample().length;
      double logStrike = Math.log(strike / future);
      hedges.add(
          Black.impliedDeviation(logStrike, price / future).stream()
              .map(
                  deviation ->
                      sign
                          * Erfc.value(
                              sign * (logStrike / deviation - deviation / 2) / Math.sqrt(2))
                          / 2)
              .sum());
    }
    return new VixClaims(paths, maturity, future, strikes, List.copyOf(hedges));
  }

  /** The same claims under a nearby model. */
  public VixClaims on(VixPaths others) {
    return new VixClaims(others, maturity, guess, strikes, hedges);
  }

  public static int indexOf(int strike, Part part) {
    return 1 + strike * PARTS.size() + PARTS.indexOf(part);
  }

  /** 1 if the option at this strike is a call, and −1 for a put. */
  public int sign(int strike) {
    return strikes.get(strike) < guess ? -1 : 1;
  }

  /**
   * What an option at the strike is worth beyond its intrinsic value, from the means of the
   * numbers.
   */
  public double timeValue(IntToDoubleFunction means, int strike) {
    double intrinsic = Math.max(0, sign(strike) * (means.applyAsDouble(0) - strikes.get(strike)));
    return means.applyAsDouble(indexOf(strike, Part.OPTION)) - intrinsic;
  }

  @Override
  public Quantity source() {
    return paths;
  }

  @Override
  public int count() {
    return 1 + PARTS.size() * strikes.size();
  }

  @Override
  public double strike(int index) {
    return strikes.get(strikeOf(index));
  }

  @Override
  public double maturity(int index) {
    return maturity;
  }

  @Override
  public Controls controlsOf(int index) {
    return paths.control().first();
  }

  @Override
  public boolean hasAssetControl() {
    return false;
  }

  @Override
  public String name(int index) {
    return index == 0 ? "the future" : "the price";
  }

  @Override
  public Optional<String> place(int index) {
    return index == 0
        ? Optional.of("at maturity " + Words.rounded(maturity, 6))
        : Claims.super.place(index);
  }

  /** A hedged option's is its vega. The other parts are merely read along. */
  @Override
  public double errorScale(int index, double mean, double deviation) {
    if (index == 0 || partOf(index) != Part.HEDGED) {
      return index == 0 ? SCALE_OF_FUTURE : Double.POSITIVE_INFINITY;
    }
    double logStrike = Math.log(strike(index) / guess);
    double implied = Black.impliedDeviation(logStrike, mean / guess).orElse(Double.NaN);
    return guess * Math.exp(Black.logVega(logStrike, implied)) * Math.sqrt(maturity);
  }

  @Override
  public Values read(PathBatch batch) {
    Values vix = paths.read(batch);
    double[] values = new double[batch.paths()];
    return new Values() {
      @Override
      public double[] of(int index, int grid) {
        double[] levels = vix.of(0, grid);
        if (index == 0) {
          return levels;
        }
        int sign = (partOf(index) == Part.OTHER ? -1 : 1) * sign(strikeOf(index));
        Lanes.affine(values, sign, levels, -sign * strike(index), values.length);
        floor(values);
        if (partOf(index) == Part.HEDGED) {
          double hedge = hedges.get(strikeOf(index));
          Lanes.scaleAdd(values, -hedge, levels, values, values.length);
          Lanes.affine(values, 1, values, hedge * guess, values.length);
        } else if (partOf(index) == Part.EXERCISED) {
          Arrays.setAll(values, path -> Math.signum(values[path]));
        }
        return values;
      }

      @Override
      public double[][] controls(int set, int grid) {
        return vix.controls(set, grid);
      }
    };
  }

  /** Sets what is negative to 0. */
  public static void floor(double[] values) {
    for (int path = 0; path < values.length; path++) {
      values[path] = Math.max(values[path], 0);
    }
  }

  /** The chance of exercise is only a small correction, so few paths may carry it. */
  @Override
  public boolean isRandom(int index, boolean randomPaths) {
    return paths.random() && (index == 0 || partOf(index) != Part.EXERCISED);
  }

  private static int strikeOf(int index) {
    return (index - 1) / PARTS.size();
  }

  private static Part partOf(int index) {
    return PARTS.get((index - 1) % PARTS.size());
  }
}
