package dev.volterra.sde.internal.engine;

import dev.volterra.internal.Words;
import dev.volterra.sde.SimulationException;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.internal.Lanes;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** One level of one batch: its components, which step together, and its volatilities' integrals. */
final class LevelState {
  /** Its place among the levels, from 0 for the finest. */
  final int index;

  final Plan.Stage stage;

  /** The coming cell's standard normals: ΔW/√h, then the factors of the noise within it. */
  final double[][] normals;

  final Component[] components;
  final Integrals[] integrals;
  int cell;
  int count;

  private final Noise noise;

  LevelState(
      int index,
      Plan.Stage stage,
      List<StateFunction> volatilities,
      double[][] normals,
      Noise noise,
      double[] initial) {
    this.index = index;
    this.stage = stage;
    this.normals = normals;
    this.noise = noise;
    components =
        stage.parts().stream()
            .map(part -> new Component(part, this, noise, initial))
            .toArray(Component[]::new);
    integrals =
        volatilities.stream().map(each -> new Integrals(each, this)).toArray(Integrals[]::new);
  }

  void reset(int paths) {
    count = paths;
    cell = 0;
    Arrays.stream(components).forEach(Component::reset);
    Arrays.stream(integrals).forEach(Integrals::reset);
  }

  /** Takes one step. When checking, it fails at the first value that is not finite. */
  void advance(boolean checking) {
    for (Component component : components) {
      component.prepare(checking);
    }
    for (Integrals each : integrals) {
      each.add(checking);
    }
    for (Component component : components) {
      component.apply();
    }
    cell++;
    if (checking) {
      Arrays.stream(components).forEach(Component::requireFinite);
    }
  }

  double time() {
    return stage.grid().time(cell);
  }

  int capacity() {
    return normals[0].length;
  }

  /** What sets its argument to the function's values at the present state. */
  Consumer<double[]> evaluator(StateFunction function) {
    StateFunction.Evaluator evaluator = function.evaluator(capacity());
    Component only = components[0];
    return values -> evaluator.evaluate(time(), only.process, only.memory, values, count);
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
    StringJoiner state = new StringJoiner(", ", " with ", "").setEmptyValue("");
    Arrays.stream(components).forEach(component -> component.describe(lane, showProcess, state));
    throw new SimulationException(
        what
            + " is "
            + values[lane]
            + " on "
            + noise.name(lane)
            + " at t = "
            + Words.rounded(time(), 6)
            + state
            + (Double.isNaN(values[lane])
                ? "; keep its argument in range, as in sqrt(max("
                    + (showProcess ? "x" : "y")
                    + ", 0))"
                : "; check it for a division by zero or for explosive growth, which more steps may"
                    + " cure"));
  }
}
