package dev.volterra.pricing.internal.payoff;

import dev.volterra.pricing.PayoffPrices;
import dev.volterra.pricing.internal.AssetPrices;
import dev.volterra.pricing.internal.StoredAssetPath;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.formula.PathAccumulator;
import dev.volterra.sde.internal.formula.Scope;
import java.util.List;
import java.util.stream.IntStream;

/** A Java function of the path, which is stored for one batch at a time. */
public record FunctionPayoff(PayoffPrices.OfPath function) implements Payoff {

  @Override
  public Due due(Equation equation, double maturity, int dates) {
    List<String> variables = Scope.variablesOf(equation.componentNames());
    return new Stored(
        function,
        equation.components().size(),
        dates,
        IntStream.range(0, variables.size())
            .filter(slot -> slot % 2 == 0 || equation.components().get(slot / 2).hasMemory())
            .mapToObj(slot -> equation.formula(variables.get(slot)))
            .toList());
  }

  @Override
  public boolean isContinuous() {
    return false;
  }

  @Override
  public String toString() {
    return "a Java function";
  }

  private record Stored(
      PayoffPrices.OfPath function, int components, int dates, List<StateFunction> reads)
      implements Due {

    @Override
    public Follower follow(AssetPrices asset, Between between, List<Double> strikes) {
      TimeGrid grid = asset.view().grid();
      List<StoredAssetPath> paths =
          StoredAssetPath.forBatch(
              asset.batch(),
              dates == PathAccumulator.ALL_OF_TIME ? grid : new TimeGrid(grid.horizon(), dates));
      return new Follower() {
        @Override
        public void observe() {
          StoredAssetPath.store(paths, asset);
        }

        @Override
        public double[] value(int strike) {
          return paths.stream()
              .mapToDouble(path -> function.apply(path, strikes.get(strike)))
              .toArray();
        }
      };
    }

    @Override
    public Between.Wanted wanted() {
      return Between.Wanted.NOTHING;
    }

    @Override
    public long bytesPerPath(int points, int strikes) {
      return StoredAssetPath.bytes(components, points);
    }

    @Override
    public boolean readsAsset() {
      return true;
    }

    /** That of the asset's maximum. A function with a better one only converges sooner. */
    @Override
    public double highestOrder() {
      return dates == PathAccumulator.ALL_OF_TIME ? 0.5 : 1;
    }
  }
}
