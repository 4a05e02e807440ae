package dev.volterra.sde.internal.engine;

import dev.volterra.internal.Words;
import dev.volterra.sde.Equation;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.Lanes;
import dev.volterra.sde.internal.RowPool;
import dev.volterra.sde.internal.formula.BoundFunction;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One level of one batch: its components, which step together, and its volatilities' integrals. */
final class LevelState {
  private static final int MOST_DESCRIBED = 8;

  /** Its place among the levels, from 0 for the finest. */
  final int index;

  final Plan.Stage stage;
  final RowPool pool;

  /**
   * The coming cell's standard normals, by component and motion: ΔW/√h, then the factors within it.
   */
  final double[][][][] normals;

  final Pieces pieces;
  final Component[] components;

  /** The process and the memory of each component, as formulas read them. */
  final double[][] state;

  final Integrals[] integrals;
  final @Nullable Forecasts forecasts;
  int cell;
  int count;

  /** The first so many paths take steps, and any others are their reflections. */
  int driven;

  private final Equation equation;
  private final Noise noise;

  /** The leader is the level whose memories this one repeats, if it does. */
  LevelState(
      Plan plan,
      int index,
      @Nullable LevelState leader,
      double[][][][] normals,
      double[][][][][] ofPieces,
      Noise noise,
      double[][] initial,
      RowPool pool) {
    this.pool = pool;
    this.index = index;
    this.normals = normals;
    this.noise = noise;
    stage = plan.stages.get(index);
    equation = plan.equation;
    pieces = new Pieces(this, ofPieces);
    components = new Component[normals.length];
    Arrays.setAll(
        components,
        each ->
            new Component(
                plan,
                each,
                this,
                leader == null ? null : leader.components[each],
                noise,
                initial[each]));
    state =
        Arrays.stream(components)
            .flatMap(each -> Stream.of(each.process, each.memory))
            .toArray(double[][]::new);
    integrals = new Integrals[plan.integrands.size()];
    Arrays.setAll(integrals, each -> new Integrals(plan, each, this));
    forecasts = plan.forecasts.isEmpty() ? null : new Forecasts(plan.forecasts.get(index), this);
  }

  void reset(int paths) {
    count = paths;
    driven = noise.driven(paths);
    cell = 0;
    Arrays.stream(components).forEach(Component::reset);
    Arrays.stream(integrals).forEach(Integrals::reset);
    if (forecasts != null) {
      forecasts.reset();
    }
  }

  /** Takes one step. When checking, it fails at the first value that is not finite. */
  void advance(boolean checking) {
    pieces.enter();
    for (Component component : components) {
      component.prepare(checking);
    }
    for (Integrals each : integrals) {
      each.add(checking);
    }
    if (forecasts != null) {
      forecasts.add();
    }
    for (Component component : components) {
      component.apply();
    }
    cell++;
    if (checking) {
      Arrays.stream(components).forEach(Component::requireFinite);
    }
  }

  void reflect(double[] row, double centre) {
    if (driven < count) {
      noise.reflect(row, centre);
    }
  }

  double time() {
    return stage.grid().time(cell);
  }

  /** For how many steps the coefficients have been held. */
  int held() {
    return stage.hold() == 1 ? 0 : cell % stage.hold();
  }

  int capacity() {
    return state[0].length;
  }

  /** What sets its argument to the function's values at the present state. */
  Consumer<double[]> evaluator(StateFunction function) {
    BoundFunction bound = BoundFunction.of(function, equation, capacity());
    return values -> bound.evaluate(time(), state, values, count);
  }

  boolean isFinite() {
    for (Component component : components) {
      if (!component.isFinite()) {
        return false;
      }
    }
    for (Integrals each : integrals) {
      if (!each.isFinite()) {
        return false;
      }
    }
    return true;
  }

  /** Fails, naming path, time and state, if one of the values is not finite. */
  void requireFinite(String what, double[] values, boolean showProcess) {
    int lane = Lanes.firstNotFinite(values, count);
    if (lane < 0) {
      return;
    }
    StringJoiner described = new StringJoiner(", ", " with ", "").setEmptyValue("");
    Arrays.stream(components)
        .limit(MOST_DESCRIBED)
        .forEach(component -> component.describe(lane, showProcess, described));
    throw new SimulationException(
        what
            + " is "
            + values[lane]
            + " on "
            + noise.name(lane)
            + " at t = "
            + Words.rounded(time(), 6)
            + described
            + (Double.isNaN(values[lane])
                ? "; keep its argument in range, as in sqrt(max("
                    + (showProcess ? "x" : "y")
                    + ", 0))"
                : "; check it for a division by zero or for explosive growth, which more steps or"
                    + " the tamed scheme may cure"));
  }
}
