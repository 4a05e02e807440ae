package dev.volterra.pricing.internal.greeks;

import dev.volterra.pricing.internal.montecarlo.Derived;
import dev.volterra.sde.PathBatch;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.studies.Quantity;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Weighted sums of nearby prices, taken path by path, so that their standard errors are their own.
 * The numbers come by strike, and then by row.
 *
 * @param source prices by variant, and then by strike
 * @param rows for each sum, the weight of each variant
 * @param felt false if the variants are known to give the same prices
 */
record Differences(
    Quantity source, double[][] rows, List<String> names, List<String> places, boolean felt)
    implements Derived {
  /** Nearby models' controls differ by some percent, and should have a variance of about 1. */
  private static final double CONTROL_SCALE = 50;

  @Override
  public int count() {
    return places.size() * rows.length;
  }

  @Override
  public String name(int index) {
    return names.get(index % rows.length);
  }

  @Override
  public Optional<String> place(int index) {
    return Optional.of(places.get(index / rows.length));
  }

  @Override
  public boolean isRandom(int index, boolean randomPaths) {
    return felt && source.isRandom(0, randomPaths);
  }

  @Override
  public Values read(PathBatch batch) {
    Values prices = source.read(batch);
    int variants = rows[0].length;
    // The rows of one strike are asked for together, and share its prices.
    Map<List<Integer>, double[][]> ofStrike = new HashMap<>();
    return new Values() {
      @Override
      public double[] of(int index, int grid) {
        int strike = index / rows.length;
        ofStrike.keySet().removeIf(key -> key.get(0) != strike);
        double[][] known =
            ofStrike.computeIfAbsent(
                List.of(strike, grid),
                key ->
                    IntStream.range(0, variants)
                        .mapToObj(
                            variant -> prices.of(variant * places.size() + strike, grid).clone())
                        .toArray(double[][]::new));
        double[] sum = new double[batch.paths()];
        Lanes.addCombination(sum, rows[index % rows.length], known, variants, sum.length);
        return sum;
      }

      @Override
      public double[][] controls(int set, int grid) {
        return differencesControls() ? withDifferences(prices, grid) : prices.controls(0, grid);
      }
    };
  }

  @Override
  public int controls() {
    return (differencesControls() ? 2 : 1) * source.controls();
  }

  /**
   * Where each variant has its own controls, their difference explains most of that of the prices.
   */
  private boolean differencesControls() {
    return rows.length == 1 && source.controlSet(source.count() - 1) > 0;
  }

  private double[][] withDifferences(Values prices, int grid) {
    double[] weights = rows[0];
    double scale = CONTROL_SCALE / Arrays.stream(weights).map(Math::abs).sum();
    double[][] first = prices.controls(0, grid);
    double[][] all = Arrays.copyOf(first, 2 * first.length);
    Arrays.setAll(
        all, control -> control < first.length ? first[control] : new double[first[0].length]);
    for (int variant = 0; variant < weights.length; variant++) {
      double[][] own = variant == 0 ? first : prices.controls(variant, grid);
      for (int control = 0; control < own.length; control++) {
        double[] sum = all[own.length + control];
        Lanes.scaleAdd(sum, scale * weights[variant], own[control], sum, sum.length);
      }
    }
    return all;
  }
}
