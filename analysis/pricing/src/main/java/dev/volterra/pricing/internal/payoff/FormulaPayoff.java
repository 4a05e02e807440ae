package dev.volterra.pricing.internal.payoff;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.pricing.internal.AssetPrices;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.formula.Bridge;
import dev.volterra.sde.internal.formula.PathFormula;
import dev.volterra.sde.internal.formula.PathReader;
import dev.volterra.sde.internal.formula.PathSchedule;
import dev.volterra.sde.internal.formula.Rounding;
import dev.volterra.sde.internal.formula.Scope;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A formula in the state's variables, the asset s and the strike. It stores no path.
 *
 * @param variables the state's, whose slots come before those of s and the strike
 */
public record FormulaPayoff(String text, PathFormula formula, List<String> variables)
    implements Payoff {

  /** A formula for the system with these components, or for a single equation if there are none. */
  public static FormulaPayoff parse(String text, Scope scope, List<String> components) {
    List<String> variables = Scope.variablesOf(components);
    List<String> all = Stream.concat(variables.stream(), Stream.of("s", "strike")).toList();
    return new FormulaPayoff(text, PathFormula.parse(text, scope.withVariables(all)), variables);
  }

  @Override
  public Due due(Equation equation, double maturity, int dates) {
    int asset = variables.size();
    boolean own = variables.equals(Scope.variablesOf(equation.componentNames()));
    if (!own && IntStream.range(0, asset).anyMatch(formula::reads)) {
      throw new InvalidInputException(
          "the payoff " + Words.quote(text) + " was made for another equation; give it this one");
    }
    PathSchedule schedule = PathSchedule.of(formula, maturity, dates);
    Between.Wanted wanted =
        new Between.Wanted(
            schedule.timesOf(asset),
            schedule.needsExtreme(asset, true),
            schedule.needsExtreme(asset, false),
            Rounding.isNoisy(equation));
    // Within a cell the asset moves by √h, and the volatility that the bridge holds by h^H.
    double ofBridge = wanted.highest() || wanted.lowest() ? Math.max(0, equation.hurst()) + 0.5 : 1;
    return new Scheduled(
        schedule,
        asset,
        wanted,
        own ? formula.stateRead(equation) : List.of(),
        Math.min(ofBridge, own ? formula.highestOrder(equation, dates) : 1));
  }

  @Override
  public boolean isContinuous() {
    return !formula.jumps();
  }

  @Override
  public String toString() {
    return text;
  }

  /** The slot is the asset's, and the strike's comes next. */
  private record Scheduled(
      PathSchedule schedule,
      int slot,
      Between.Wanted wanted,
      List<StateFunction> reads,
      double highestOrder)
      implements Due {

    @Override
    public Follower follow(AssetPrices asset, Between between, List<Double> strikes) {
      Bridge bridge = between.bridge(asset, slot);
      List<PathReader> readers =
          Stream.generate(() -> new PathReader(schedule, asset.view(), between.rounding(), bridge))
              .limit(readers(strikes.size()))
              .toList();
      double[] strike = new double[asset.view().paths()];
      return new Follower() {
        @Override
        public void observe() {
          boolean due = readers.get(0).isDue();
          for (int index = 0; due && index < readers.size(); index++) {
            Arrays.fill(strike, strikes.get(index));
            readers.get(index).observe(asset.now(), strike);
          }
        }

        @Override
        public double[] value(int index) {
          Arrays.fill(strike, strikes.get(index));
          return readers.get(Math.min(index, readers.size() - 1)).value(asset.now(), strike);
        }
      };
    }

    @Override
    public long bytesPerPath(int points, int strikes) {
      // Beside its totals a reader holds the scratch rows of its formulas.
      return 8L * Double.BYTES * (1 + schedule.formula().aggregates().size()) * readers(strikes);
    }

    @Override
    public boolean readsAsset() {
      return schedule.formula().reads(slot);
    }

    /** All strikes share one, unless an aggregate reads the strike. */
    private int readers(int strikes) {
      return schedule.formula().readsAlongPath(slot + 1) ? strikes : 1;
    }
  }
}
