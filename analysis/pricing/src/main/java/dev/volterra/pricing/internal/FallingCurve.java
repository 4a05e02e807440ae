package dev.volterra.pricing.internal;

import dev.volterra.internal.Words;
import dev.volterra.kernel.Kernel;
import dev.volterra.pricing.Asset;
import dev.volterra.pricing.internal.fourier.AffineAsset;
import dev.volterra.sde.Equation;
import dev.volterra.sde.Initial;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.VolterraHeston;
import dev.volterra.sde.internal.InitialTables;
import dev.volterra.studies.Remark;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An initial curve under which Volterra Heston does not exist. V stays non-negative if K̃ ⋆ g₀ + at
 * never falls: Abi Jaber and El Euch, "Markovian structure of the Volterra Heston model"
 * (arXiv:1803.00477).
 *
 * @param from the first time at which it is seen to have fallen
 */
public record FallingCurve(double from) {
  /** The memory is taken on four times as many points. */
  private static final int STEPS = 2048;

  /** A lack of this share of the variance moves a volatility of 20% by 0.001 points. */
  private static final double NEGLIGIBLE = 1e-4;

  /** V has a thinner lower tail than a normal, so from so many deviations it never nears 0. */
  private static final double SAFE_DEVIATIONS = 5;

  /** The fall, if the asset is Volterra Heston's and one of these rising maturities feels it. */
  public static Optional<FallingCurve> of(Asset asset, Equation equation, List<Double> maturities) {
    return Route.heston(asset, equation)
        .map(AffineAsset::variance)
        .filter(model -> model.equation().initial().isCurve())
        .flatMap(model -> of(model, maturities));
  }

  private static Optional<FallingCurve> of(VolterraHeston model, List<Double> maturities) {
    TimeGrid grid = new TimeGrid(maturities.get(maturities.size() - 1), STEPS);
    Initial initial = model.equation().initial();
    double[] curve = InitialTables.mean(initial, grid);
    if (IntStream.range(0, STEPS).allMatch(point -> curve[point + 1] >= curve[point])
        || staysClearOfZero(model, curve, grid.horizon())) {
      return Optional.empty();
    }
    Kernel kernel = model.equation().kernel();
    double[] memory = InitialTables.memoryOfCurve(initial, kernel, 0, 0, grid);
    double[] falls = new double[STEPS + 1];
    double peak = 0;
    for (int point = 0; point <= STEPS; point++) {
      double reached = memory[point] + model.a() * grid.time(point);
      peak = Math.max(peak, reached);
      falls[point] = peak - reached;
    }
    if (maturities.stream().noneMatch(maturity -> isFelt(kernel, curve, falls, grid, maturity))) {
      return Optional.empty();
    }
    // Rounding leaves falls too.
    double least = 1e-9 * peak;
    return IntStream.rangeClosed(1, STEPS)
        .filter(point -> falls[point] > least)
        .mapToObj(point -> new FallingCurve(grid.time(point)))
        .findFirst();
  }

  /** To mend the curve, its integral would have to gain K ⋆ falls. */
  private static boolean isFelt(
      Kernel kernel, double[] curve, double[] falls, TimeGrid grid, double maturity) {
    double lack = 0;
    double total = 0;
    for (int point = 0; point <= STEPS && grid.time(point) <= maturity; point++) {
      total += curve[point];
      if (falls[point] > 0) {
        lack += falls[point] * kernel.value(maturity - grid.time(point) + grid.step() / 2);
      }
    }
    return lack > NEGLIGIBLE * total;
  }

  /** By a lower bound on the mean of V, and an upper one on its variance. */
  private static boolean staysClearOfZero(VolterraHeston model, double[] curve, double horizon) {
    Kernel kernel = model.equation().kernel();
    DoubleSummaryStatistics range = Arrays.stream(curve).summaryStatistics();
    double mass = kernel.integral(0, horizon);
    double highest = range.getMax() + model.a() * mass;
    double lowest = range.getMin() + Math.min(0, model.a() - model.lambda() * highest) * mass;
    double deviation =
        Math.abs(model.nu()) * Math.sqrt(highest * kernel.squareIntegral(0, horizon));
    return model.nu() == 0 || (model.lambda() >= 0 && lowest > SAFE_DEVIATIONS * deviation);
  }

  public Remark warning() {
    return Remark.of(
            Remark.Kind.NEGATIVE_VARIANCE,
            "the model does not exist beyond t = "
                + Words.rounded(from, 3)
                + ": its initial curve falls so fast that the variance would turn negative. Later"
                + " prices differ between methods, and may admit arbitrage. Smooth the curve, or"
                + " put it outside the equation, as in initial = 1 with volatility ="
                + " \"sqrt(xi(t)*x)\" and nu divided by the usual volatility")
        .with("time", from);
  }
}
