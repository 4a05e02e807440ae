package dev.volterra.pricing.internal.payoff;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.pricing.internal.AssetWalk;
import dev.volterra.sde.BatchView;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.formula.PathAccumulator;
import dev.volterra.sde.internal.formula.PathFormula;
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
  public Follower follow(AssetWalk walk, int grid, int dates, List<Double> strikes) {
    return new Accumulation(walk, grid, dates, strikes);
  }

  @Override
  public long bytesPerPath(int components, int points, int strikes) {
    // Beside its totals an accumulator holds the scratch rows of its formulas.
    return 8L * Double.BYTES * (1 + formula.aggregates().size()) * accumulators(strikes);
  }

  @Override
  public List<StateFunction> reads(Equation equation) {
    List<String> read = stateSlots().filter(formula::reads).mapToObj(variables::get).toList();
    if (!read.isEmpty() && !variables.equals(Scope.variablesOf(equation.names()))) {
      throw new InvalidInputException(
          "the payoff " + Words.quote(text) + " was made for another equation; give it this one");
    }
    return read.stream().map(equation::formula).toList();
  }

  @Override
  public boolean readsAsset() {
    return formula.reads(assetSlot());
  }

  /** Between two points a path goes beyond them by h^H, and the asset has H = ½. */
  @Override
  public double order(Equation equation) {
    double order = 1;
    for (PathFormula.Aggregate aggregate : formula.aggregates()) {
      if (aggregate.kind() != PathFormula.Kind.AVERAGE) {
        double roughest =
            stateSlots()
                .filter(slot -> slot % 2 == 0 && aggregate.inner().reads(slot))
                .mapToDouble(slot -> equation.components().get(slot / 2).hurst())
                .reduce(0.5, Math::min);
        order = Math.min(order, roughest);
      }
    }
    return order;
  }

  @Override
  public String toString() {
    return text;
  }

  private IntStream stateSlots() {
    return IntStream.range(0, variables.size());
  }

  private int assetSlot() {
    return variables.size();
  }

  private int strikeSlot() {
    return variables.size() + 1;
  }

  /** All strikes share one, unless an aggregate reads the strike. */
  private int accumulators(int strikes) {
    return formula.readsAlongPath(strikeSlot()) ? strikes : 1;
  }

  private final class Accumulation implements Follower {
    private final AssetWalk walk;
    private final int grid;
    private final BatchView view;
    private final List<Double> strikes;
    private final List<PathAccumulator> accumulators;
    private final double[][] state = new double[strikeSlot() + 1][0];

    Accumulation(AssetWalk walk, int grid, int dates, List<Double> strikes) {
      this.walk = walk;
      this.grid = grid;
      this.strikes = strikes;
      view = walk.view(grid);
      accumulators =
          Stream.generate(() -> new PathAccumulator(formula, view.grid(), dates, view.paths()))
              .limit(accumulators(strikes.size()))
              .toList();
      state[strikeSlot()] = new double[view.paths()];
    }

    @Override
    public void observe() {
      if (view.point() < view.grid().steps() && !accumulators.get(0).wants(view.point())) {
        return;
      }
      for (int slot = 0; slot < assetSlot(); slot++) {
        if (formula.reads(slot)) {
          state[slot] = slot % 2 == 0 ? view.process(slot / 2) : view.memory(slot / 2);
        }
      }
      state[assetSlot()] = walk.prices(grid);
      for (int strike = 0; strike < accumulators.size(); strike++) {
        Arrays.fill(state[strikeSlot()], strikes.get(strike));
        accumulators.get(strike).observe(view.point(), state);
      }
    }

    @Override
    public double[] value(int strike) {
      Arrays.fill(state[strikeSlot()], strikes.get(strike));
      return accumulators.get(Math.min(strike, accumulators.size() - 1)).value(state);
    }
  }
}
