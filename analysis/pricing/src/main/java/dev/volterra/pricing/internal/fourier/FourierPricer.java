package dev.volterra.pricing.internal.fourier;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Checks;
import dev.volterra.internal.Words;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.sde.internal.BalancedWeights;
import dev.volterra.sde.internal.VarianceCurve;
import dev.volterra.sde.internal.VolatilityScale;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;

/**
 * Prices European options under Volterra Heston from its characteristic function. It is immutable
 * and costs nothing to make; the work is in each {@link Smile}, which then serves all strikes.
 */
public final class FourierPricer {
  /** The default of {@link #withTolerance}. */
  public static final double TOLERANCE = 5e-7;

  /** The scheme's price takes time as the square of its steps, so beyond these it is too slow. */
  public static final int MOST_SCHEME_STEPS = 1024;

  private static final int FEWEST_CELLS = 40;
  private static final int FIRST_CELLS = 64;
  private static final int MOST_CELLS = 1024;

  /** A curve with many jumps needs cells between all of them, and so may take more. */
  private static final int MOST_CELLS_WITH_JUMPS = 2048;

  private final AffineAsset asset;
  private final double tolerance;
  private final OptionalInt fixedCells;

  private FourierPricer(AffineAsset asset, double tolerance, OptionalInt fixedCells) {
    this.asset = asset;
    this.tolerance = tolerance;
    this.fixedCells = fixedCells;
  }

  public static FourierPricer of(AffineAsset asset) {
    return new FourierPricer(asset, TOLERANCE, OptionalInt.empty());
  }

  /** The pricer for the volatility √V, whose noise has this correlation with that of V. */
  public static FourierPricer of(VolterraHeston model, double correlation) {
    return of(new AffineAsset(model, VolatilityScale.ONE, correlation));
  }

  /**
   * This pricer with another aim for the error at the money, as a share of the forward times σ√T
   * (or of the forward, if that is less). The relative error of the implied volatility there is 2.5
   * times that. Less than 1e-9 counts as 1e-9.
   */
  public FourierPricer withTolerance(double share) {
    return new FourierPricer(asset, Checks.positive("the tolerance", share), fixedCells);
  }

  /**
   * This pricer with a fixed number of cells in time, a multiple of 8 from 40 to 1024, in place of
   * doubling them until the tolerance is met. Prices are then smooth in the parameters, to a small
   * share of their error. Such cells do not stop where the volatility jumps.
   */
  public FourierPricer withCells(int cells) {
    Checks.count("the number of cells", cells, FEWEST_CELLS, MOST_CELLS);
    Checks.require(cells % 8 == 0, "the number of cells", "a multiple of 8", cells);
    return new FourierPricer(asset, tolerance, OptionalInt.of(cells));
  }

  /**
   * The model's prices. They may miss the tolerance, which their error then shows.
   *
   * @throws InvalidInputException if the variance is negative, or grows too fast to follow
   */
  public Smile smile(double maturity) {
    Checks.between("the maturity", Checks.positive("the maturity", maturity), 1e-30, 1e30);
    GradedCells first = firstCells(maturity);
    int most = fixedCells.orElse(first.isPlain() ? MOST_CELLS : MOST_CELLS_WITH_JUMPS);
    Smile best = null;
    for (GradedCells cells = first; cells.count() <= most; cells = cells.doubled()) {
      ModelTransform transform = new ModelTransform(asset, cells);
      if (transform.isStable()) {
        Smile smile =
            new Smile(transform, new Smile.Cells(cells.count(), cells.fineness()), tolerance);
        if (smile.meetsTolerance()) {
          return smile;
        }
        best = Double.isNaN(smile.error(0)) ? best : smile;
      }
    }
    if (best == null) {
      throw tooFast(maturity);
    }
    return best;
  }

  /**
   * The exact prices of the ivi scheme with equal steps up to the maturity. Less the model's, they
   * are its bias. They hold as long as the scheme never has to clamp its variance at zero. The work
   * grows as the square of the steps, and is about 0.1 s at 1,000.
   *
   * @throws InvalidInputException if the steps are too long for the asset to be a martingale
   */
  public Smile schemeSmile(double maturity, int steps) {
    Smile smile = new Smile(ofScheme(maturity, steps), new Smile.Cells(steps, 0), tolerance);
    if (Double.isNaN(smile.error(0))) {
      throw tooFast(maturity);
    }
    return smile;
  }

  /**
   * The smile on the cells and frequencies of a nearby model's, so that the two differ smoothly.
   */
  public Smile smileLike(Smile near, double maturity) {
    Smile.Cells cells = near.discretisation();
    if (near.deviation() == 0) {
      return smile(maturity);
    }
    return new Smile(
        near,
        cells.fineness() == 0
            ? ofScheme(maturity, cells.count())
            : new ModelTransform(
                asset, new GradedCells(firstCells(maturity).starts(), cells.fineness())));
  }

  private Transform ofScheme(double maturity, int steps) {
    VolterraHeston model = asset.variance();
    TimeGrid grid = new TimeGrid(maturity, steps);
    double step = grid.step();
    BalancedWeights balanced = BalancedWeights.of(model.equation().kernel(), step, steps);
    double[] held = asset.scale().held(grid);
    Arrays.stream(held)
        .distinct()
        .forEach(factor -> balanced.requireMartingale(model, asset.correlation() * factor));
    double[] weights = balanced.values();
    double[] means = new VarianceCurve(model.equation().initial()).means(grid);
    double[] loads = new double[steps];
    double[] reversed = new double[steps];
    double sum = 0;
    for (int lag = 0; lag < steps; lag++) {
      sum += weights[lag];
      loads[steps - 1 - lag] = step * (means[lag] + model.a() * sum);
      reversed[steps - 1 - lag] = weights[lag];
    }
    Riccati riccati =
        new Riccati(
            asset,
            new VolatilityScale.Means(held, Arrays.stream(held).map(c -> c * c).toArray()),
            cell -> Arrays.copyOfRange(reversed, steps - 1 - cell, steps),
            loads);
    return frequencies -> {
      Complexes values = riccati.logTransform(frequencies);
      return new Transform.Values(values, values);
    };
  }

  private GradedCells firstCells(double maturity) {
    double[] jumps = fixedCells.isPresent() ? new double[0] : asset.scale().breakpoints(maturity);
    if (jumps.length == 0) {
      return GradedCells.plain(maturity, fixedCells.orElse(FIRST_CELLS));
    }
    VarianceCurve curve = new VarianceCurve(asset.variance().equation().initial());
    return GradedCells.stoppingAt(
        DoubleStream.concat(Arrays.stream(jumps), Arrays.stream(curve.breakpoints(0, maturity))),
        maturity,
        FIRST_CELLS);
  }

  private InvalidInputException tooFast(double maturity) {
    VolterraHeston model = asset.variance();
    return new InvalidInputException(
        "the Fourier pricer cannot follow the variance up to the maturity %s: with lambda = %s and nu = %s it changes too fast%s"
            .formatted(
                Words.number(maturity),
                Words.number(model.lambda()),
                Words.number(model.nu()),
                model.lambda() < 0 ? ", as a negative lambda makes it explode" : ""));
  }
}
